import { quoted } from "../basics/words.ts";

export const STATION_SOURCES = ["noaa", "ssod", "gsod", "ogimet"] as const;
type StationSource = (typeof STATION_SOURCES)[number];

const FORMS = {
  ssod: { pattern: /^[A-Z]{2}[\w-]{9}$/i, advice: "a GHCNh id such as PLM00012105" },
  // The first character of a few US stations' ids is an A.
  gsod: { pattern: /^[\dA]\d{5}-?\d{5}$/i, advice: "an 11-digit GSOD id such as 12105099999, with any leading zeros" },
  ogimet: { pattern: /^\d{5}$/, advice: "a five-digit WMO number such as 12105, with any leading zero" },
};

export function serviceFor(id: string, source: StationSource = "noaa"): keyof typeof FORMS {
  if (source !== "noaa") return source;
  return FORMS.gsod.pattern.test(id) ? "gsod" : "ssod";
}

/** Undefined if the id has the form that its source uses. Ids become part of addresses and cache keys. */
export function stationProblem(id: string, source: StationSource = "noaa"): string | undefined {
  const { pattern, advice } = FORMS[serviceFor(id, source)];
  if (pattern.test(id)) return undefined;
  if (source !== "noaa") return `Found ${quoted(id)}. Give ${advice}.`;
  const wmo = FORMS.ogimet.pattern.test(id) ? " For a WMO number, set the source to ogimet." : "";
  return `Found ${quoted(id)}. Give ${advice}, or ${FORMS.gsod.advice}.${wmo} To find one: fairweather weather --location LAT,LON --stations`;
}
