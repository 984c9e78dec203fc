import { parseDelimited } from "../../files/table.ts";
import { readNoaa } from "../readers/noaa.ts";
import { type Observations, SOURCES } from "../record.ts";
import type { Access } from "./access.ts";
import type { Archive } from "./archive.ts";
import { BadReply, request, type Service } from "./http.ts";

/** NOAA states no limit for these files. This is a courtesy. */
export const NOAA: Service = { name: "NOAA", pace: { key: "noaa", requests: 5, perMs: 1000 } };

/** GSOD was retired in August 2025. */
const LAST_GSOD_YEAR = 2024;

function readReply(text: string, origin: string): Observations {
  const table = parseDelimited(text.trim(), origin);
  const last = table.rows.at(-1) ?? [];
  // The last field is the six-digit events, whose leading digits alone would read as other events.
  if (last.length < (table.rows[0]?.length ?? 1) || (!text.endsWith("\n") && String(last.at(-1)).length < 6)) {
    throw new BadReply("its reply was cut short");
  }
  const observations = readNoaa(table, origin);
  if (!observations) throw new BadReply("its reply was not a daily summary");
  return observations;
}

export function noaaArchive(access: Access, source: "gsod" | "ssod", station: string): Archive {
  const id = (source === "gsod" ? station.replace("-", "") : station).toUpperCase();
  const name = `${SOURCES[source].name} station ${id}`;
  const path = (year: number) => (source === "gsod" ? `${year}/${id}.csv` : `${year}/csv/SSOD_${id}_${year}.csv`);
  return {
    name,
    key: `${source}/${id}`,
    firstYear: 1929,
    lastYear: source === "gsod" ? LAST_GSOD_YEAR : undefined,
    patience: 10,
    fetchYear: (year) =>
      request(access, NOAA, `${access.urls[source]}/${path(year)}`, (text) => readReply(text, `${name}, ${year}`)),
  };
}
