import { DAY_MS, type Day, formatDay } from "../model/dates.ts";
import { dayAt, EPSILON } from "../model/numbers.ts";
import type { Problem } from "../model/problem.ts";
import { Timeline } from "../model/timeline.ts";

export const MINUTES_PER_DAY = 480;
export const [DAY_BEGINS, DAY_ENDS] = ["08:00:00", "16:00:00"];

/** A time inside a day is never rounded onto its edge, which would change its date. */
function minutesOf(time: number): number {
  const day = dayAt(time);
  const into =
    time - day > EPSILON ? Math.min(MINUTES_PER_DAY - 1, Math.max(1, Math.round((time - day) * MINUTES_PER_DAY))) : 0;
  return day * MINUTES_PER_DAY + into;
}

/** The model's times as MS Project's: a day's work is eight hours without a break, in whole minutes. */
export class ProjectClock {
  readonly #timeline: Timeline;

  constructor(problem: Problem, start: Day) {
    this.#timeline = new Timeline(problem, start);
  }

  /** Epoch milliseconds. A time on the edge of a day is the morning after for a start, and the evening before for an end. */
  instant(time: number, side: "start" | "end"): number {
    const minutes = minutesOf(time);
    const day = Math.floor((side === "end" ? minutes - 1 : minutes) / MINUTES_PER_DAY);
    const into = minutes - day * MINUTES_PER_DAY;
    return (this.#timeline.start + day) * DAY_MS + (8 * 60 + into) * 60_000;
  }

  stamp(time: number, side: "start" | "end"): string {
    return new Date(this.instant(time, side)).toISOString().slice(0, 19);
  }

  /** Both ends are rounded, not their difference, so that errors do not add up along a chain of tasks. */
  workingMinutes(from: number, to: number): number {
    const worked = (time: number) => minutesOf(this.#timeline.calendar.upTo(time));
    return worked(to) - worked(from);
  }
}

export const duration = (minutes: number): string => `PT${Math.floor(minutes / 60)}H${minutes % 60}M0S`;

/** Holidays are days of type 0, the form that every version of MS Project reads. */
export function calendarElement({ calendar }: Problem, first: Day, last: Day) {
  const hours = { WorkingTimes: { WorkingTime: { FromTime: DAY_BEGINS, ToTime: DAY_ENDS } } };
  // MS Project's week begins on Sunday.
  const week = [6, 0, 1, 2, 3, 4, 5].map((weekday, index) => ({
    DayType: index + 1,
    DayWorking: Number(calendar.workdays[weekday]),
    ...(calendar.workdays[weekday] && hours),
  }));
  const holidays = [...new Set(calendar.holidays)]
    .filter((day) => day >= first && day <= last)
    .sort((a, b) => a - b)
    .map((day) => ({
      DayType: 0,
      DayWorking: 0,
      TimePeriod: { FromDate: `${formatDay(day)}T00:00:00`, ToDate: `${formatDay(day)}T23:59:00` },
    }));
  return {
    UID: 1,
    Name: "Site",
    IsBaseCalendar: 1,
    BaseCalendarUID: -1,
    WeekDays: { WeekDay: [...week, ...holidays] },
  };
}
