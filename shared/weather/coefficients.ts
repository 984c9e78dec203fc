import { monthOf } from "../model/dates.ts";
import { range } from "../model/numbers.ts";
import { FACTORS, type Factor, type Hazard, STANDARD_HAZARDS } from "./hazards.ts";
import type { DailyWeather } from "./record.ts";

/** January to December. A month is null if the factor was known on none of its days. */
export type Monthly = (number | null)[];

export function byFactor<T>(value: (factor: Factor) => T): Record<Factor, T> {
  return Object.fromEntries(FACTORS.map((factor) => [factor, value(factor)])) as Record<Factor, T>;
}

export function isObserved(hazard: Hazard, days: DailyWeather[]): boolean {
  return days.some((day) => hazard.loses(day) !== undefined);
}

/** By month, the share of days free of all these hazards, out of the days on which all of them are known. */
export function shareFree(hazards: Hazard[], days: DailyWeather[]): Monthly {
  const known = range(12).fill(0);
  const free = range(12).fill(0);
  for (const day of days) {
    const verdicts = hazards.map((hazard) => hazard.loses(day));
    if (verdicts.includes(undefined)) continue;
    const month = monthOf(day.day);
    known[month]!++;
    if (!verdicts.includes(true)) free[month]!++;
  }
  return known.map((total, month) => (total > 0 ? free[month]! / total : null));
}

/** Null for a factor that was never observed. */
export function coefficientsOf(days: DailyWeather[]): Record<Factor, Monthly | null> {
  return byFactor((factor) => {
    const hazard = STANDARD_HAZARDS[factor];
    return isObserved(hazard, days) ? shareFree([hazard], days) : null;
  });
}

/** The share of days, from the first on record to the last, on which a hazard is known. */
export function coverageOf(hazard: Hazard, days: DailyWeather[]): number {
  const span = days.at(-1)!.day - days[0]!.day + 1;
  return days.filter((day) => hazard.loses(day) !== undefined).length / span;
}
