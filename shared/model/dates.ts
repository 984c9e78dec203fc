/** A calendar date, as days since 1970-01-01. Dates have no time zone. */
export type Day = number;

export const DAY_MS = 86_400_000;
export const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const;
export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

export const toDate = (day: Day): Date => new Date(day * DAY_MS);
export const formatDay = (day: Day): string => toDate(day).toISOString().slice(0, 10);
export const yearOf = (day: Day): number => toDate(day).getUTCFullYear();
/** 0 for Monday. */
export const weekdayOf = (day: Day): number => (((day + 3) % 7) + 7) % 7;
export const newYearsDay = (year: number): Day => Date.UTC(year, 0, 1) / DAY_MS;

/** A `formatDay` that spells each day once, since a large plan has the same few on many tasks. */
export function dayFormatter(): (day: Day) => string {
  const spelt = new Map<Day, string>();
  return (day) => spelt.get(day) ?? spelt.set(day, formatDay(day)).get(day)!;
}

/** 0 for January. Tables ask this of every day, so it makes no Date. */
export function monthOf(day: Day): number {
  // The calendar repeats every 400 years, counted here from 1 March of the year 0, so that leap days come last.
  const inCycle = (day + 719_468) % 146_097;
  const inCentury = inCycle - 36_524 * Math.min(3, Math.floor(inCycle / 36_524));
  const inLeapCycle = inCentury % 1461;
  const inYear = inLeapCycle - 365 * Math.min(3, Math.floor(inLeapCycle / 365));
  return (Math.floor((5 * inYear + 2) / 153) + 2) % 12;
}

/** The day with this year, month (1 to 12) and day of the month, if there is one. */
export function dayOf(year: number, month: number, dayOfMonth: number): Day | undefined {
  const date = new Date(Date.UTC(year, month - 1, dayOfMonth));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === dayOfMonth;
  return exists ? date.getTime() / DAY_MS : undefined;
}

/** Reads YYYY-MM-DD. */
export function parseDay(text: string): Day | undefined {
  const match = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  return match ? dayOf(Number(match[1]), Number(match[2]), Number(match[3])) : undefined;
}

/** Reads a YYYY-MM-DD that has been validated. */
export const day = (text: string): Day => Date.parse(text) / DAY_MS;

export function firstOfNextMonth(after: Day): Day {
  const date = toDate(after);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1, 1) / DAY_MS;
}
