import type { Day } from "../../model/dates.ts";
import { range, sum } from "../../model/numbers.ts";
import type { DailyWeather } from "../record.ts";
import { type Reports, rainByDay } from "./rain-days.ts";
import type { Events } from "./report.ts";

/** A day's values of one kind, if there are enough to speak for it: four, in at least three of its quarters. */
function enough<T>(byHour: (T | undefined)[]): T[] | undefined {
  const values: T[] = [];
  const quarters = [0, 0, 0, 0];
  byHour.forEach((value, hour) => {
    if (value === undefined) return;
    values.push(value);
    quarters[Math.floor(hour / 6)] = 1;
  });
  return values.length >= 4 && sum(quarters) >= 3 ? values : undefined;
}

function summarizeDay(reports: Reports, day: Day): DailyWeather {
  const hourly = range(24).map((hour) => reports.get(day * 24 + hour));
  const temperatures = enough(hourly.map((report) => report?.temperatureC));
  const winds = enough(hourly.map((report) => report?.windKmh));
  const present = hourly.map((report) => report?.present);
  // Past weather belongs to the hours before its report, so midnight's is the old day's.
  const past = [...hourly.slice(1), reports.get(day * 24 + 24)].map((report) => report?.past);
  const seen = present.concat(past).filter((events) => events !== undefined);
  const otherwise = enough(present) ? false : undefined;
  const happened = (event: keyof Events) => seen.some((events) => events[event]) || otherwise;
  return {
    day,
    meanC: temperatures && Math.round((sum(temperatures) / temperatures.length) * 100) / 100,
    minC: temperatures && Math.min(...temperatures),
    maxC: temperatures && Math.max(...temperatures),
    windKmh: winds && Math.max(...winds),
    snow: happened("snow"),
    thunder: happened("thunder"),
    wet: happened("wet"),
  };
}

/** One station's reports as UTC days. */
export function summarizeReports(reports: Reports): DailyWeather[] {
  const days = [...new Set([...reports.keys()].flatMap((hour) => [Math.floor(hour / 24) - 1, Math.floor(hour / 24)]))];
  const rain = rainByDay(reports, days);
  return days
    .sort((a, b) => a - b)
    .map((day) => ({ ...summarizeDay(reports, day), precipitationMm: rain.get(day) }))
    .filter(({ day: _, ...values }) => Object.values(values).some((value) => value !== undefined));
}
