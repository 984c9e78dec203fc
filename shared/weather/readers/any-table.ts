import { refuse } from "../../basics/errors.ts";
import { listed, quoted, suggest } from "../../basics/words.ts";
import { cellText, looseName, type Table } from "../../files/table.ts";
import type { Observations } from "../record.ts";
import type { TableLayout } from "../schema.ts";
import { type Convert, TO_CELSIUS, TO_KMH, TO_MM } from "../units.ts";
import { DailyRows, findHeader } from "./daily-rows.ts";
import { withMidrangeMeans } from "./midrange.ts";

const YES = /^(yes|y|true|x|t|trace)$/i;
const NO = /^(no|n|false)$/i;
const TRACE = /^(t|tr|trace)$/i;
const STATION_COLUMNS = ["station", "stations_id", "station_id"];

/** What to know about the exports that people bring most often, each told by some of its columns. */
const HINTS: [string[], string][] = [
  [
    ["STATION", "DATE", "PRCP"],
    "This looks like a GHCN-Daily export, which does not state its units: they are those chosen when it was ordered.",
  ],
  [["MESS_DATUM", "RSK"], "This looks like a DWD daily file, which does not state its units."],
  [["tavg", "prcp", "wspd"], "This looks like a Meteostat export, which does not state its units."],
];

/** The widest of the first rows, which is the header of any ordinary table. */
function likelyHeader(table: Table): string[] {
  const words = table.rows.slice(0, 20).map((row) => row.map(cellText).filter((cell) => /^\W*\p{L}/u.test(cell)));
  return words.toSorted((a, b) => b.length - a.length)[0] ?? [];
}

/** Says why a table in no known format cannot be read as it stands. */
export function refuseUnknownTable(table: Table, file: string): never {
  if (findHeader(table, ["GHCN_ID", "LATITUDE"]) >= 0) {
    refuse(file, "This is a list of stations, with no observations. Give one of its ids as the station.");
  }
  const header = likelyHeader(table);
  if (header.length < 2 || table.rows.length < 2) {
    refuse(file, "This is not a table of daily weather. See docs/weather.md for the formats that can be read.");
  }
  const hint = HINTS.find(([columns]) => findHeader(table, columns) >= 0)?.[1] ?? "This table is in no known format.";
  return refuse(
    file,
    `${hint} Name its columns and their units in the project's weather.table (see docs/weather.md). It has ${listed(header, 30)}.`,
  );
}

export function columnsOf(layout: TableLayout): string[] {
  const named = Object.values(layout).flatMap((value) =>
    typeof value === "object" && "column" in value ? [value.column] : [],
  );
  return [layout.date, ...named, ...(layout.station ? [layout.station] : [])];
}

/** Reads a table whose columns and units the project names. */
export function readAnyTable(table: Table, layout: TableLayout, origin: string): Observations {
  const header = findHeader(table, columnsOf(layout));
  if (header < 0) {
    const present = likelyHeader(table);
    const absent = columnsOf(layout).find((name) => !present.map(looseName).includes(looseName(name))) ?? layout.date;
    refuse(
      origin,
      `weather.table names a column ${quoted(absent)}, which this file lacks. ${suggest(absent, present)}`,
    );
  }
  const rows = new DailyRows(table, header);
  const codes = [layout.missing ?? []].flat();
  const missing = [...codes, ...codes.map(Number).filter((code) => !Number.isNaN(code))];

  const measure = <Unit extends string>(
    spec: { column: string; unit: Unit; scale: number } | undefined,
    units: Record<Unit, Convert>,
  ) => {
    if (spec && (units as unknown) === TO_MM && TRACE.test(rows.text(spec.column))) return 0;
    const value = spec && rows.number(spec.column, ...missing);
    return spec && value !== undefined ? units[spec.unit](value * spec.scale) : undefined;
  };
  const happened = (spec: TableLayout["snow"]) => {
    if (!spec) return undefined;
    const text = rows.text(spec.column);
    if (text === "") return spec.blank === "none" ? false : undefined;
    if (missing.includes(text) || missing.includes(Number(text))) return undefined;
    if (spec.values)
      return spec.values.some((code) => code.toLowerCase() === text.toLowerCase() || Number(code) === Number(text));
    if (YES.test(text) || NO.test(text)) return YES.test(text);
    const amount = rows.number(spec.column, ...missing);
    if (amount !== undefined && amount < 0)
      rows.refuse(spec.column, `Found ${amount}. If that means no value, add it to weather.table.missing.`);
    return amount === undefined ? undefined : amount > 0;
  };

  const stationColumn = layout.station ?? STATION_COLUMNS.find((name) => rows.has(name));
  const station = stationColumn ? rows.station({ id: stationColumn, name: "name" }) : undefined;
  const values = () => ({
    meanC: measure(layout.meanTemperature, TO_CELSIUS),
    minC: measure(layout.minTemperature, TO_CELSIUS),
    maxC: measure(layout.maxTemperature, TO_CELSIUS),
    precipitationMm: measure(layout.precipitation, TO_MM),
    windKmh: measure(layout.wind, TO_KMH),
    snow: happened(layout.snow),
    thunder: happened(layout.thunder),
  });
  const advice = "Check the unit in weather.table; if the value means none, add it to weather.table.missing.";
  const days = rows.read(layout.date, advice, values, { order: layout.dateOrder });
  return withMidrangeMeans({ origin, source: "table", station, days });
}
