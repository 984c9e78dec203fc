import { collectFaults, refuse } from "../errors.ts";
import type { Storage } from "../files/storage.ts";
import { Allowance, TooLarge } from "../files/unpack.ts";
import { LIMITS, MEGABYTE } from "../limits.ts";
import type { WeatherSettings } from "../project/weather-schema.ts";
import { mergeObservations } from "./merge.ts";
import { readObservations } from "./readers/index.ts";
import type { WeatherHistory } from "./record.ts";
import type { Access } from "./services/access.ts";
import type { Archive } from "./services/archive.ts";
import { fetchHistory } from "./services/history.ts";
import { noaaArchive } from "./services/noaa.ts";
import { ogimetArchive } from "./services/ogimet.ts";
import { openMeteoArchive } from "./services/open-meteo.ts";
import { serviceFor } from "./services/station-ids.ts";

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
