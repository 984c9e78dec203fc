import { refuse } from "../../basics/errors.ts";
import { listed, quoted } from "../../basics/words.ts";
import { type Cell, cellText, looseName, type Table } from "../../files/table.ts";
import { type DateOrder, learnDateOrder, parseDate, spreadsheetDay } from "../../files/typed-dates.ts";
import { parseNumber } from "../../files/typed-numbers.ts";
import type { Day } from "../../model/dates.ts";
import { isSameId } from "../merge.ts";
import type { DailyWeather, Station } from "../record.ts";

const ROWS_ABOVE_HEADER = 50;
const NO_VALUE = /^(|-+|–|—|nan|n\/?a|#n\/a|null|none|\/+)$/i;

/** Nothing on Earth lies outside these, so such a value is a code for "missing" or is in other units. */
const POSSIBLE: [keyof DailyWeather, string, number, number][] = [
  ["meanC", "°C", -90, 60],
  ["minC", "°C", -95, 60],
  ["maxC", "°C", -90, 65],
  ["precipitationMm", "mm", 0, 1900],
  ["windKmh", "km/h", 0, 410],
];

function checkPossible(day: DailyWeather, place: () => string, advice: string): DailyWeather {
  for (const [key, unit, low, high] of POSSIBLE) {
    const value = day[key] as number | undefined;
    if (value !== undefined && !(value >= low && value <= high)) {
      refuse(place(), `A value comes to ${value} ${unit}, which is not possible. ${advice}`);
    }
  }
  return day;
}

interface DateHints {
  order?: DateOrder;
  /** For a format that has its own way of writing a date as a number. */
  fromNumber?(value: number): Day | undefined;
}

/** The first row near the top that has all these columns; -1 if none has. */
export function findHeader(table: Table, columns: string[]): number {
  const wanted = columns.map(looseName);
  return table.rows.slice(0, ROWS_ABOVE_HEADER).findIndex((row) => {
    const names = row.map(looseName);
    return wanted.every((name) => names.includes(name));
  });
}

/** A cursor over the rows below a header, each one day, with cells found by their column's name. */
export class DailyRows {
  readonly header: string[];
  readonly #table: Table;
  readonly #headerRow: number;
  readonly #columns = new Map<string, number>();
  #row = 0;

  constructor(table: Table, headerRow: number) {
    this.#table = table;
    this.#headerRow = headerRow;
    this.header = table.rows[headerRow]!.map(cellText);
  }

  /** Moves to a row, for a table that is not one of days. */
  at(row: number): this {
    this.#row = row;
    return this;
  }

  has(name: string): boolean {
    return this.#column(name) >= 0;
  }

  text(name: string): string {
    return cellText(this.#cell(name));
  }

  /** Undefined for an empty cell, a word for "missing" or one of the `missing` codes. */
  number(name: string, ...missing: (number | string)[]): number | undefined {
    const text = this.text(name);
    if (NO_VALUE.test(text) || missing.includes(text)) return undefined;
    // No weather value reaches a thousand, so 1,234 has a decimal comma, unless it is a code such as -9,999.
    if (missing.includes(Number(text.replace(/^(-?\d)[.,](999)$/, "$1$2")))) return undefined;
    const value = parseNumber(text, { ",": "decimal", ".": "decimal" });
    if (typeof value !== "number") this.refuse(name, `${quoted(text)} is not a number. Correct it, or empty the cell.`);
    return missing.includes(value) ? undefined : value;
  }

  refuse(name: string, message: string): never {
    return refuse(`${this.#table.place(this.#row, this.#column(name))}, column ${name}`, message);
  }

  /** Reads every dated row. Rows with no number (blanks, units, a repeated header) and notes below the data are passed over. */
  read(
    dateColumn: string,
    advice: string,
    values: () => Omit<DailyWeather, "day">,
    dates: DateHints = {},
  ): DailyWeather[] {
    const column = this.#column(dateColumn);
    const rows = this.#table.rows;
    const order = dates.order ?? learnDateOrder(rows.map((row) => cellText(row[column])));
    const days: DailyWeather[] = [];
    const repeats: number[] = [];
    const seen = new Set<Day>();
    const lastDated = rows.findLastIndex((row) => /^\W?(\d|\p{L}{3,9}\.? \d\d?,)/u.test(cellText(row[column])));
    for (this.#row = this.#headerRow + 1; this.#row <= lastDated; this.#row++) {
      const row = rows[this.#row]!;
      if (this.#isFiller(row, column)) continue;
      const day = dates.fromNumber?.(Number(this.text(dateColumn))) ?? this.#date(dateColumn, order);
      if (seen.has(day) && /\d:\d\d/.test(this.text(dateColumn))) repeats.push(this.#row);
      seen.add(day);
      days.push(checkPossible({ day, ...values() }, () => this.#table.place(this.#row), advice));
    }
    if (repeats.length > seen.size) {
      refuse(this.#table.place(repeats[0]!), "This file holds hourly values. Download daily ones instead.");
    }
    return days;
  }

  /** The one station that the rows are from, if they name any. */
  station(columns: { id: string; name?: string }): Station | undefined {
    const stations: Station[] = [];
    for (this.#row = this.#headerRow + 1; this.#row < this.#table.rows.length; this.#row++) {
      const id = this.text(columns.id);
      const isData = /\d/.test(id) && this.#table.rows[this.#row]!.filter((cell) => cell !== "").length > 1;
      if (!isData || stations.some((station) => isSameId(station.id, id))) continue;
      const name = (columns.name && this.text(columns.name)) || undefined;
      stations.push({ id, name, latitude: this.number("latitude"), longitude: this.number("longitude") });
      if (stations.length > 1) {
        const ids = listed(stations.map((station) => station.id));
        refuse(this.#table.place(this.#row), `This file holds several stations (${ids}). Keep the rows of one.`);
      }
    }
    return stations[0];
  }

  #isFiller(row: Cell[], dateColumn: number): boolean {
    const date = cellText(row[dateColumn]);
    if (/\d/.test(date) && !date.startsWith("#")) return false;
    return cellText(row[0]).startsWith("#") || !row.some((cell) => /^[-+]?[\d.,]+$/.test(cellText(cell)));
  }

  #date(name: string, order: DateOrder | undefined): Day {
    const text = this.text(name);
    const day = parseDate(text, order) ?? spreadsheetDay(Number(text));
    if (day === "ambiguous")
      this.refuse(name, `${quoted(text)} could be day-first or month-first. Write dates as YYYY-MM-DD.`);
    return day ?? this.refuse(name, `${quoted(text)} is not a date. Write dates as YYYY-MM-DD.`);
  }

  #cell(name: string): Cell | undefined {
    return this.#table.rows[this.#row]![this.#column(name)];
  }

  #column(name: string): number {
    let column = this.#columns.get(name);
    if (column === undefined) {
      const exact = this.header.indexOf(name);
      column = exact >= 0 ? exact : this.header.map(looseName).indexOf(looseName(name));
      this.#columns.set(name, column);
    }
    return column;
  }
}
