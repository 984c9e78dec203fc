import { collectFaults, refuse } from "../basics/errors.ts";
import { LIMITS, MEGABYTE } from "../basics/limits.ts";
import type { Storage } from "../files/storage.ts";
import { Allowance, TooLarge } from "../files/unpack.ts";
import { mergeObservations } from "../weather/merge.ts";
import { readObservations } from "../weather/readers/index.ts";
import type { WeatherHistory } from "../weather/record.ts";
import type { WeatherSettings } from "../weather/schema.ts";
import type { Access } from "../weather/services/access.ts";
import type { Archive } from "../weather/services/archive.ts";
import { fetchHistory } from "../weather/services/history.ts";
import { noaaArchive } from "../weather/services/noaa.ts";
import { ogimetArchive } from "../weather/services/ogimet.ts";
import { openMeteoArchive } from "../weather/services/open-meteo.ts";
import { serviceFor } from "../weather/station-ids.ts";

export const NO_SUCH_FILE = "There is no such weather file. Check the name.";

async function readFiles(
  input: Pick<Storage, "read">,
  { files = [], table, years }: WeatherSettings,
): Promise<WeatherHistory> {
  const allowance = new Allowance(LIMITS.weatherBytes);
  try {
    const parts = await collectFaults(files, async (file) => {
      const bytes = (await input.read(file, allowance.left)) ?? refuse(file, NO_SUCH_FILE);
      return readObservations(bytes, file, allowance, table);
    });
    return mergeObservations(parts, years);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return refuse(
      "weather.files",
      `Unpacked, these hold more than the limit of ${LIMITS.weatherBytes / MEGABYTE} MB. Use fewer years or columns.`,
    );
  }
}

function archiveOf(access: Access, { station, source, location }: WeatherSettings): Archive | undefined {
  if (station === undefined) return location && openMeteoArchive(access, location);
  const service = serviceFor(station, source);
  return service === "ogimet" ? ogimetArchive(access, station) : noaaArchive(access, service, station);
}

/** The history that the settings name, if any. Without `access`, only files are read. */
export async function loadHistory(
  settings: WeatherSettings,
  input: Pick<Storage, "read">,
  access?: Access,
): Promise<WeatherHistory | undefined> {
  if (settings.files) return readFiles(input, settings);
  const archive = access && archiveOf(access, settings);
  return archive && fetchHistory(access, archive, settings.years);
}
