import { type Day, firstOfNextMonth, monthOf, weekdayOf } from "./dates.ts";
import { EPSILON } from "./numbers.ts";
import type { Calendar, Finance } from "./problem.ts";

/** The working days, months and billing periods that follow one start date. Days count from 0 at the start. */
export class Timeline {
  readonly start: Day;
  readonly #workdays: boolean[];
  readonly #holidays: Set<Day>;
  readonly #billing: Finance["billing"];
  readonly #working: boolean[] = [];
  readonly #months: number[] = [];
  readonly #workedBefore = [0];
  readonly #monthsPassed: number[] = [];
  readonly #monthEnds: number[] = [];

  constructor({ calendar, finance }: { calendar: Calendar; finance: Pick<Finance, "billing"> }, start: Day) {
    this.start = start;
    this.#workdays = calendar.workdays;
    this.#holidays = new Set(calendar.holidays);
    this.#billing = finance.billing;
  }

  isWorking(day: number): boolean {
    this.#cover(day);
    return this.#working[day]!;
  }

  /** 0 for January. */
  month(day: number): number {
    this.#cover(day);
    return this.#months[day]!;
  }

  /** The working time between the start and `time`. */
  workingTime(time: number): number {
    const day = Math.floor(time);
    return (this.isWorking(day) ? time - day : 0) + this.#workedBefore[day]!;
  }

  /** The billing period that holds a day, from 1. Days before the start count in the first. */
  period(day: number): number {
    if (day < 0) return 1;
    if (this.#billing !== "monthly") return Math.floor(day / this.#billing) + 1;
    this.#cover(day);
    return this.#monthsPassed[day]! + 1;
  }

  /** The time at which a billing period ends; 0 for period 0. */
  periodEnd(period: number): number {
    if (this.#billing !== "monthly") return period * this.#billing;
    while (this.#monthEnds.length < period) this.#addMonth();
    return this.#monthEnds[period - 1] ?? 0;
  }

  #cover(day: number): void {
    while (day >= this.#working.length) this.#addMonth();
  }

  #addMonth(): void {
    const first = this.start + this.#working.length;
    const end = firstOfNextMonth(first);
    const month = monthOf(first);
    for (let date = first; date < end; date++) {
      const working = this.#workdays[weekdayOf(date)]! && !this.#holidays.has(date);
      this.#workedBefore.push(this.#workedBefore[this.#working.length]! + Number(working));
      this.#working.push(working);
      this.#months.push(month);
      this.#monthsPassed.push(this.#monthEnds.length);
    }
    this.#monthEnds.push(end - this.start);
  }
}

/** The day in which an instant lies. */
export const dayAt = (time: number): number => Math.floor(time + EPSILON);

/** The last day used by something that ends at `time`: a finish at midnight belongs to the day before. */
export const dayEnding = (time: number): number => Math.ceil(time - EPSILON) - 1;
