import { workdayTest } from "../../model/calendar.ts";
import { DAY_MS, type Day, dayFormatter, formatDay, weekdayOf } from "../../model/dates.ts";
import { range } from "../../model/numbers.ts";
import type { Calendar, Problem } from "../../model/problem.ts";
import type { RunningTotal } from "../../model/running-total.ts";
import type { Task } from "../../model/task.ts";
import { minutesBetween, wholeMinutes } from "../../source/work-calendar.ts";

export const MINUTES_PER_DAY = 480;
export const [DAY_BEGINS, DAY_ENDS] = ["08:00:00", "16:00:00"];

/** By minute, as they follow a date. */
const TIMES_OF_DAY = range(24 * 60).map((minute) => new Date(minute * 60_000).toISOString().slice(10, 19));

/** A time on the edge of a day is the morning after for a start, and the evening before for an end. */
export type Side = "start" | "end";

/** The model's times as MS Project's: a day's work is eight hours without a break, in whole minutes. */
export class ProjectClock {
  readonly #start: Day;
  readonly #formatDay = dayFormatter();

  constructor(start: Day) {
    this.#start = start;
  }

  /** Epoch milliseconds. */
  instant(time: number, side: Side): number {
    const minutes = wholeMinutes(time, MINUTES_PER_DAY);
    const day = Math.floor((side === "end" ? minutes - 1 : minutes) / MINUTES_PER_DAY);
    const into = minutes - day * MINUTES_PER_DAY;
    return (this.#start + day) * DAY_MS + (8 * 60 + into) * 60_000;
  }

  stamp(time: number, side: Side): string {
    const instant = this.instant(time, side);
    const day = Math.floor(instant / DAY_MS);
    return this.#formatDay(day) + TIMES_OF_DAY[(instant - day * DAY_MS) / 60_000];
  }
}

export const workingMinutes = (calendar: RunningTotal, from: number, to: number): number =>
  minutesBetween(calendar, from, to, MINUTES_PER_DAY);

/** A task's working time up to the status date, and from when it starts or goes on. */
export function minutesOf({ calendar, start, finish, past, isFinished }: Task, { progress }: Problem) {
  return {
    minutesDone: past ? workingMinutes(calendar, past.start, past.finish ?? progress!.asOf) : 0,
    minutesLeft: isFinished ? 0 : workingMinutes(calendar, start, finish),
  };
}

export const duration = (minutes: number): string => `PT${Math.floor(minutes / 60)}H${minutes % 60}M0S`;

/** Each day that breaks the weekly pattern is a day of type 0, the form that every version of MS Project reads. */
export function calendarElement(calendar: Calendar, uid: number, name: string, first: Day, last: Day) {
  const working = (isWorked: boolean) => ({
    DayWorking: Number(isWorked),
    hours: isWorked && { WorkingTimes: { WorkingTime: { FromTime: DAY_BEGINS, ToTime: DAY_ENDS } } },
  });
  // MS Project's week begins on Sunday.
  const week = [6, 0, 1, 2, 3, 4, 5].map((weekday, index) => {
    const { DayWorking, hours } = working(calendar.workdays[weekday]!);
    return { DayType: index + 1, DayWorking, ...hours };
  });
  const isWorkday = workdayTest(calendar);
  const exceptions = range(last - first + 1).flatMap((offset) => {
    const day = first + offset;
    if (isWorkday(day) === calendar.workdays[weekdayOf(day)]) return [];
    const { DayWorking, hours } = working(isWorkday(day));
    const TimePeriod = { FromDate: `${formatDay(day)}T00:00:00`, ToDate: `${formatDay(day)}T23:59:00` };
    return { DayType: 0, DayWorking, TimePeriod, ...hours };
  });
  return {
    UID: uid,
    Name: name,
    IsBaseCalendar: 1,
    BaseCalendarUID: -1,
    WeekDays: { WeekDay: [...week, ...exceptions] },
  };
}
