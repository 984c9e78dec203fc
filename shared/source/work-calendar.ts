import { type Day, weekdayOf } from "../model/dates.ts";
import { dayAt, dayEnding, EPSILON, sum } from "../model/numbers.ts";
import type { RunningTotal } from "../model/running-total.ts";

/** Minutes since 1970 on the site's clock. */
export type Instant = number;
/** The spells of work in a day, in minutes from midnight. */
export type Hours = [from: number, to: number][];

export const MINUTES_IN_DAY = 1440;
export const OFFICE_HOURS: Hours = [
  [480, 720],
  [780, 1020],
];
/** Monday first. */
export const FIVE_DAY_WEEK: Hours[] = [...Array(5).fill(OFFICE_HOURS), [], []];

const minutesIn = (hours: Hours) => sum(hours.map(([from, to]) => to - from));

/** In order, with no overlap. A spell that runs past midnight is taken as the two ends of one day. */
export function tidyHours(spells: Hours): Hours {
  const split = spells.flatMap(
    ([from, to]): Hours =>
      to > from
        ? [[from, to]]
        : [
            [from, MINUTES_IN_DAY],
            [0, to],
          ],
  );
  let reached = 0;
  return split
    .sort(([a], [b]) => a - b)
    .flatMap(([from, to]): Hours => {
      const begins = Math.max(from, reached);
      reached = Math.max(reached, to);
      return to > begins ? [[begins, to]] : [];
    });
}

/** A calendar with hours. The model has only days, so a time of day stands for the share of that day's work that is past. */
export class WorkCalendar {
  readonly name: string;
  /** Monday first. */
  readonly week: Hours[];
  readonly exceptions: Map<Day, Hours>;
  /** The mean over the week's working days. The program's own setting is only for display, and is often wrong. */
  readonly minutesPerDay: number;
  readonly #usual: Hours;

  constructor(name: string, week: Hours[], exceptions = new Map<Day, Hours>()) {
    const usualDays = week.some((hours) => hours.length > 0) ? week : [...exceptions.values()];
    const worked = usualDays.filter((hours) => hours.length > 0);
    this.name = name;
    this.week = week;
    this.exceptions = exceptions;
    this.#usual = worked[0] ?? OFFICE_HOURS;
    this.minutesPerDay = sum(worked.map(minutesIn)) / worked.length || minutesIn(OFFICE_HOURS);
  }

  hoursOn(day: Day): Hours {
    return this.exceptions.get(day) ?? this.week[weekdayOf(day)]!;
  }

  /** True for a working day that is longer or shorter than the mean. */
  isOdd(day: Day): boolean {
    const minutes = minutesIn(this.hoursOn(day));
    return minutes > 0 && Math.abs(minutes - this.minutesPerDay) > 1;
  }

  /** An instant as days since 1970. */
  daysAt(instant: Instant): number {
    const day = Math.floor(instant / MINUTES_IN_DAY);
    const [hours, minute] = [this.#shapeOf(day), instant - day * MINUTES_IN_DAY];
    return day + sum(hours.map(([from, to]) => Math.max(0, Math.min(to, minute) - from))) / minutesIn(hours);
  }

  /** The reverse, in whole minutes. At a break or at night, a start comes after it and a finish before. */
  instantAt(days: number, side: "start" | "finish"): Instant {
    const day = side === "start" ? dayAt(days) : dayEnding(days);
    const hours = this.#shapeOf(day);
    let left = wholeMinutes(days - day, minutesIn(hours));
    for (const [from, to] of hours) {
      if (left < to - from || (left === to - from && side === "finish")) return day * MINUTES_IN_DAY + from + left;
      left -= to - from;
    }
    return day * MINUTES_IN_DAY + hours.at(-1)![1];
  }

  #shapeOf(day: Day): Hours {
    const hours = this.hoursOn(day);
    return hours.length > 0 ? hours : this.#usual;
  }
}

/** Days as minutes. A time inside a day is never rounded onto its edge, which would change its date. */
export function wholeMinutes(time: number, minutesPerDay: number): number {
  const day = dayAt(time);
  const into =
    time - day > EPSILON ? Math.min(minutesPerDay - 1, Math.max(1, Math.round((time - day) * minutesPerDay))) : 0;
  return day * minutesPerDay + into;
}

/** Both ends are rounded, not their difference, so that errors do not add up along a chain of tasks. */
export function minutesBetween(calendar: RunningTotal, from: number, to: number, minutesPerDay: number): number {
  return wholeMinutes(calendar.upTo(to), minutesPerDay) - wholeMinutes(calendar.upTo(from), minutesPerDay);
}

export const formatInstant = (instant: Instant): string =>
  new Date(instant * 60_000).toISOString().slice(0, 16).replace("T", " ");
