import * as z from "zod";
import { refuse } from "../../basics/errors.ts";
import { quoted } from "../../basics/words.ts";
import { type Cell, cellText, looseName, type Table } from "../../files/table.ts";
import type { DailyWeather, Observations, Station } from "../record.ts";
import { type Convert, TO_CELSIUS, TO_KMH, TO_MM } from "../units.ts";
import { DailyRows, findHeader } from "./daily-rows.ts";
import { withMidrangeMeans } from "./midrange.ts";

const TEMPERATURE = { c: TO_CELSIUS.C, f: TO_CELSIUS.F };
const DEPTH = { mm: TO_MM.mm, cm: TO_MM.cm, inch: TO_MM.in };
const SPEED = { kmh: TO_KMH["km/h"], ms: TO_KMH["m/s"], mph: TO_KMH.mph, kn: TO_KMH.kn };

const VARIABLES = {
  temperature_2m_mean: TEMPERATURE,
  temperature_2m_min: TEMPERATURE,
  temperature_2m_max: TEMPERATURE,
  precipitation_sum: DEPTH,
  snowfall_sum: DEPTH,
  wind_speed_10m_max: SPEED,
} satisfies Record<string, Record<string, Convert>>;

export const DAILY_VARIABLES = Object.keys(VARIABLES);

const WANTED = "temperature_2m_mean, precipitation_sum, snowfall_sum and wind_speed_10m_max";
const HOURLY_ONLY = `This Open-Meteo file holds hourly values only. Download it again with the daily variables ${WANTED}.`;
const THUNDERSTORM_CODES = [95, 96, 99];

/** A header such as "precipitation_sum (inch)". Older files spell wind_speed as windspeed. */
function findColumn(header: string[], variable: string): { name: string; unit: string } | undefined {
  for (const name of header) {
    const [, stem = "", unit = ""] = /^([^(]*)(?:\((.*)\))?/.exec(name.normalize("NFKC"))!;
    if (looseName(stem) === looseName(variable)) return { name, unit: unit.toLowerCase().replace(/[^a-z]/g, "") };
  }
  return undefined;
}

const hasDailyVariables = (row: Cell[]) => DAILY_VARIABLES.some((variable) => findColumn(row.map(cellText), variable));

interface Context {
  origin: string;
  station?: Station;
  utcOffsetSeconds: number;
  /** Only a forecast's weather code can tell of thunder. The archive's never does, whatever happened. */
  isForecast?: boolean;
}

function readDaily(rows: DailyRows, { origin, station, utcOffsetSeconds, isForecast }: Context): Observations {
  const reader = (variable: keyof typeof VARIABLES) => {
    const column = findColumn(rows.header, variable);
    if (!column) return () => undefined;
    const convert = new Map<string, Convert>(Object.entries(VARIABLES[variable])).get(column.unit);
    // Open-Meteo gives "undefined" as the unit of a variable that its model lacks.
    if (column.unit === "undefined") return () => undefined;
    if (!convert)
      refuse(origin, `The units of ${quoted(column.name)} are not stated, or not known. Download the file again.`);
    return () => {
      const value = rows.number(column.name);
      return value === undefined ? undefined : convert(value);
    };
  };
  const [mean, min, max] = [reader("temperature_2m_mean"), reader("temperature_2m_min"), reader("temperature_2m_max")];
  const [precipitation, snowfall, wind] = [
    reader("precipitation_sum"),
    reader("snowfall_sum"),
    reader("wind_speed_10m_max"),
  ];
  const codeColumn = isForecast ? findColumn(rows.header, "weather_code") : undefined;
  const values = (): Omit<DailyWeather, "day"> => {
    const [snowMm, code] = [snowfall(), codeColumn && rows.number(codeColumn.name)];
    return {
      ...{ meanC: mean(), minC: min(), maxC: max(), precipitationMm: precipitation(), windKmh: wind() },
      snow: snowMm === undefined ? undefined : snowMm > 0,
      thunder: code === undefined ? undefined : THUNDERSTORM_CODES.includes(code),
    };
  };
  // With timeformat=unixtime a day is its local midnight, which summer time moves by an hour.
  const fromNumber = (seconds: number) =>
    Math.abs(seconds) > 1e8 ? Math.round((seconds + utcOffsetSeconds) / 86_400) : undefined;
  const days = rows.read("time", "If the file was edited, download it again.", values, { fromNumber });
  return withMidrangeMeans({ origin, source: "open-meteo", station, days });
}

function place(latitude: unknown, longitude: unknown): Station | undefined {
  if (typeof latitude !== "number" || typeof longitude !== "number") return undefined;
  return { id: `at ${latitude.toFixed(2)}, ${longitude.toFixed(2)}`, latitude, longitude };
}

const severalPlaces = (places: number) =>
  `This file holds ${places} locations. Download the site's own, or keep only one.`;

/** Undefined if the table is not Open-Meteo's. Its CSV is a table of places, then one for each time step. */
export function readOpenMeteoCsv(table: Table, origin: string): Observations | undefined {
  const header = table.rows.findIndex((row) => hasColumn(row, "time") && hasDailyVariables(row));
  const placesHeader = findHeader(table, ["latitude", "longitude", "utc_offset_seconds"]);
  if (header < 0 && placesHeader < 0) return undefined;
  if (header < 0) {
    const isHourly = table.rows.some((row) => row.slice(0, 2).some((cell) => /\d[T ]\d\d?:\d\d/.test(cellText(cell))));
    refuse(origin, isHourly ? HOURLY_ONLY : `This Open-Meteo file has none of ${WANTED}. Download it again with them.`);
  }
  const context: Context = { origin, utcOffsetSeconds: 0 };
  if (placesHeader >= 0) {
    const isPlace = (row: Cell[]) => row.filter((cell) => /^-?\d/.test(cellText(cell))).length >= 3;
    const end = table.rows.findIndex((row) => hasColumn(row, "time"));
    const below = table.rows.slice(placesHeader + 1, end);
    const places = below.filter(isPlace).length;
    if (places > 1) refuse(origin, severalPlaces(places));
    const first = new DailyRows(table, placesHeader).at(placesHeader + 1 + Math.max(0, below.findIndex(isPlace)));
    context.station = place(first.number("latitude"), first.number("longitude"));
    context.utcOffsetSeconds = Number(first.text("utc_offset_seconds").replace(/[^\d-]/g, ""));
  }
  return readDaily(new DailyRows(table, header), context);
}

function hasColumn(row: Cell[], name: string): boolean {
  return row.some((cell) => typeof cell === "string" && cell.length < 12 && cell.trim().toLowerCase() === name);
}

const replySchema = z.object({
  latitude: z.unknown().optional(),
  longitude: z.unknown().optional(),
  utc_offset_seconds: z.number().catch(0),
  reason: z.string().optional(),
  hourly: z.unknown().optional(),
  daily_units: z.record(z.string(), z.string()).catch({}),
  daily: z.record(z.string(), z.array(z.union([z.number(), z.string(), z.null()]))).optional(),
});

export function readOpenMeteoJson(data: unknown, origin: string, isForecast = false): Observations {
  const replies = [data].flat().map((reply) => replySchema.safeParse(reply).data);
  const reply = replies[0];
  if (reply?.reason)
    refuse(origin, `This is Open-Meteo's error message, not data: ${quoted(reply.reason)}. Download it again.`);
  if (!reply?.daily)
    refuse(
      origin,
      reply?.hourly ? HOURLY_ONLY : "This JSON is not Open-Meteo's daily weather. Save other data as CSV.",
    );
  if (replies.length > 1) refuse(origin, severalPlaces(replies.length));
  const { time = [], ...series } = reply.daily;
  const names = Object.keys(series);
  const uneven = names.find((name) => series[name]!.length !== time.length);
  if (uneven) refuse(origin, `daily.${uneven} is not as long as daily.time. Download the file again.`);
  const header = ["time", ...names.map((name) => `${name} (${reply.daily_units[name] ?? ""})`)];
  if (!hasDailyVariables(header))
    refuse(origin, `This Open-Meteo file has none of ${WANTED}. Download it again with them.`);
  const rows = [header, ...time.map((date, index) => [date ?? "", ...names.map((name) => series[name]![index] ?? "")])];
  const station = place(reply.latitude, reply.longitude);
  const table: Table = { rows, place: (row) => `${origin}, day ${row}` };
  return readDaily(new DailyRows(table, 0), {
    origin,
    station,
    utcOffsetSeconds: reply.utc_offset_seconds,
    isForecast,
  });
}
