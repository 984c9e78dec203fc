import * as z from "zod";
import { quoted } from "../basics/words.ts";
import { expecting, label } from "../input/values.ts";
import { byFactor } from "./coefficients.ts";
import { FACTORS } from "./hazards.ts";
import { STATION_SOURCES } from "./station-ids.ts";
import { tableSchema } from "./table-schema.ts";
import { UNIT_SYSTEMS } from "./units.ts";

export const stoppedBySchema = z.array(z.enum(FACTORS)).default([]).describe("The weather in which this work stops.");

export const limitsSchema = z
  .strictObject({
    windMs: z
      .number()
      .positive()
      .max(100)
      .optional()
      .describe("Stops at this sustained wind, in m/s at working height."),
    workingHeightM: z.number().positive().max(1000).optional().describe("10 by default, where stations measure."),
    windShear: z.number().min(0).max(1).optional().describe("How wind grows with height: an exponent, 0.2 by default."),
    coldC: z.number().min(-90).max(60).optional().describe("Stops when the day's mean temperature is this or lower."),
    heatC: z
      .number()
      .min(-90)
      .max(65)
      .optional()
      .describe("Stops when the day's highest temperature is this or higher."),
    rainMm: z.number().positive().max(2000).optional().describe("Stops at this much precipitation in a day."),
  })
  .describe("The activity's own limits. Each replaces the standard factor of its kind, and needs a weather history.");

const YEARS_ADVICE = "Write a range of up to 100 years, such as 2015-2024.";

const years = z
  .union([z.string(), z.int(), z.tuple([z.int(), z.int()])], expecting(YEARS_ADVICE))
  .transform((value) => {
    const [, first, last = first] = /^(\d{4})(?:\s*[-–,]\s*(\d{4}))?$/.exec(String(value).trim()) ?? [];
    return { first: Number(first), last: Number(last) };
  })
  .refine(({ first, last }) => first >= 1900 && first <= last && last < first + 100, YEARS_ADVICE);

const LOCATION_ADVICE = "Write decimal degrees, north and east positive, as { latitude: 54.2, longitude: 16.15 }.";

const coordinates = z.strictObject({ latitude: z.number().min(-90).max(90), longitude: z.number().min(-180).max(180) });

const location = z
  .union(
    [z.looseObject({ latitude: z.number(), longitude: z.number() }), z.tuple([z.number(), z.number()]), z.string()],
    expecting(LOCATION_ADVICE),
  )
  .transform((value, context) => {
    if (typeof value === "object" && !Array.isArray(value)) return value;
    const [, latitude, longitude] = /^\s*([+-]?\d+\.?\d*)\s*,\s*([+-]?\d+\.?\d*)\s*$/.exec(String(value)) ?? [];
    if (!latitude) context.addIssue({ code: "custom", message: `Found ${quoted(value)}. ${LOCATION_ADVICE}` });
    return { latitude: Number(latitude), longitude: Number(longitude) };
  })
  .pipe(coordinates);

export const weatherSchema = z.strictObject({
  station: label
    .optional()
    .describe("A NOAA GHCNh id such as PLM00012105, an 11-digit GSOD id, or a WMO number for Ogimet."),
  source: z.enum(STATION_SOURCES).optional().describe("Where to fetch the station from. NOAA by default."),
  location: location
    .optional()
    .describe("The site. Its history comes from Open-Meteo, unless there are files or a station."),
  years: years.optional().describe("Such as 2015-2024. By default, the last ten whole years that the source has."),
  forecast: z.boolean().optional().describe("Plan the next 16 days on the forecast for the location."),
  units: z.enum(UNIT_SYSTEMS).optional().describe("Of files from GHCN-Daily or Meteostat, which do not state theirs."),
  table: tableSchema.optional().describe("The columns and units of files in no known format."),
  files: z
    .array(z.string().min(1))
    .min(1)
    .max(1000)
    .optional()
    .describe("Daily or hourly weather, relative to the project file."),
  combine: z.enum(["product", "joint"]).default("product").describe("joint counts days free of all factors at once."),
  coefficients: z
    .strictObject(byFactor(() => z.array(z.number().min(0).max(1)).length(12).optional()))
    .optional()
    .describe("The share of good days from January to December. Alone, or overriding the history."),
});

export type WeatherSettings = z.output<typeof weatherSchema>;
