import { workdayTest } from "./calendar.ts";
import { type Day, firstOfNextMonth, monthOf } from "./dates.ts";
import type { Problem } from "./problem.ts";
import { RunningTotal } from "./running-total.ts";

/** The days of work that an activity gets out of a working day. */
export type Weather = (activity: number, date: Day) => number;

/** The billing periods that follow a start date. They count from 1, and days from 0. */
export class Periods {
  readonly #start: Day;
  readonly #billing: number | "monthly";
  readonly #ofDay: number[] = [];
  readonly #ends = [0];

  constructor(billing: number | "monthly", start: Day) {
    this.#start = start;
    this.#billing = billing;
  }

  /** Days before the start count in the first. */
  holding(day: number): number {
    while (day >= this.#ofDay.length) this.#add();
    return day > 0 ? this.#ofDay[day]! : 1;
  }

  /** The time at which a period ends; 0 for period 0. */
  end(period: number): number {
    if (this.#billing !== "monthly") return period * this.#billing;
    while (period >= this.#ends.length) this.#add();
    return this.#ends[period]!;
  }

  #add(): void {
    const from = this.#ofDay.length;
    const end = this.#billing === "monthly" ? firstOfNextMonth(this.#start + from) - this.#start : from + this.#billing;
    while (this.#ofDay.length < end) this.#ofDay.push(this.#ends.length);
    this.#ends.push(end);
  }
}

/** The forecast where there is one, and otherwise the month's productivity. */
function expectedWeather({ activities, forecast }: Problem): Weather {
  return (activity, date) => forecast?.[date]?.[activity] ?? activities[activity]!.productivity[monthOf(date)]!;
}

/** The working time, weather and billing periods that follow one start date. Days count from 0 at the start. */
export class Timeline {
  readonly start: Day;
  readonly periods: Periods;
  readonly calendar: RunningTotal;
  /** By activity, the work that it can do. */
  readonly paces: RunningTotal[];

  constructor(problem: Problem, start: Day, weather = expectedWeather(problem)) {
    const isWorkday = workdayTest(problem.calendar);
    this.start = start;
    this.periods = new Periods(problem.finance.billing, start);
    this.calendar = new RunningTotal((day) => Number(isWorkday(start + day)));
    this.paces = problem.activities.map(
      (_, activity) => new RunningTotal((day) => this.calendar.rateOn(day) && weather(activity, start + day)),
    );
  }
}
