import { LIMITS } from "../basics/limits.ts";
import { EPSILON } from "./numbers.ts";

const LAST_DAY = LIMITS.scheduleDays;
const DAYS_AT_A_TIME = 128;

/**
 * Something that accrues evenly through each day, at a rate from 0 to 1: a calendar's working time, or the work that
 * the weather allows on it. Each question is a look-up in tables that grow as they are needed. An answer that lies
 * past the limit of a schedule is Infinity.
 */
export class RunningTotal {
  readonly #rateOn: (day: number) => number;
  /** The days that the tables cover. */
  #days = 0;
  /** By day: the total before it, and its rate. */
  #before = new Float64Array(1);
  #rate = new Float64Array(0);
  /** By whole amount, the first day by whose end it has accrued. */
  #dayReaching = new Int32Array(1);

  constructor(rateOn: (day: number) => number) {
    this.#rateOn = rateOn;
  }

  /** For when the rates have changed. */
  forget(): void {
    this.#days = 0;
  }

  rateOn(day: number): number {
    while (day >= this.#days) if (!this.#extend()) return 0;
    return this.#rate[day]!;
  }

  /** What accrues from 0 to an instant. */
  upTo(time: number): number {
    while (time >= this.#days) if (!this.#extend()) return this.#before[this.#days]!;
    const day = time | 0;
    return this.#before[day]! + this.#rate[day]! * (time - day);
  }

  between(from: number, to: number): number {
    return this.upTo(to) - this.upTo(from);
  }

  /** The first instant, from this one on, at which anything accrues. */
  resume(time: number): number {
    if (time > LAST_DAY) return Infinity;
    let day = (time + EPSILON) | 0;
    if (this.rateOn(day) > 0) return time;
    while (++day <= LAST_DAY) if (this.rateOn(day) > 0) return day;
    return Infinity;
  }

  /** The first instant by which `amount` has accrued since `from`. */
  advance(from: number, amount: number): number {
    if (amount <= EPSILON) return from;
    const total = this.upTo(from) + amount;
    const enough = total - EPSILON;
    while (this.#before[this.#days]! < enough) if (!this.#extend()) return Infinity;
    const before = this.#before;
    let day = this.#dayReaching[enough | 0]!;
    while (before[day + 1]! < enough) day++;
    const share = (total - before[day]!) / this.#rate[day]!;
    return share < 1 ? day + share : day + 1;
  }

  /** The last instant from which `amount` accrues by `until`, or 0 if there is none. */
  retreat(until: number, amount: number): number {
    if (amount <= EPSILON || until > LAST_DAY) return until;
    const total = this.upTo(until) - amount;
    if (total < -EPSILON) return 0;
    const before = this.#before;
    let day = this.#dayReaching[(total + EPSILON) | 0]!;
    while (before[day + 1]! <= total + EPSILON) day++;
    return day + Math.max(0, (total - before[day]!) / this.#rate[day]!);
  }

  /** False at the limit. */
  #extend(): boolean {
    if (this.#days > LAST_DAY) return false;
    const days = this.#days + DAYS_AT_A_TIME;
    if (days > this.#rate.length) {
      const room = Math.min(2 * days, LAST_DAY) + 2 * DAYS_AT_A_TIME;
      this.#before = enlarged(this.#before, new Float64Array(room + 1));
      this.#rate = enlarged(this.#rate, new Float64Array(room));
      this.#dayReaching = enlarged(this.#dayReaching, new Int32Array(room + 1));
    }
    for (let day = this.#days; day < days; day++) {
      const before = this.#before[day]!;
      const rate = this.#rateOn(day);
      this.#rate[day] = rate;
      this.#before[day + 1] = before + rate;
      for (let whole = (before | 0) + 1; whole <= before + rate; whole++) this.#dayReaching[whole] = day;
    }
    this.#days = days;
    return true;
  }
}

function enlarged<Table extends Float64Array | Int32Array>(table: Table, larger: Table): Table {
  larger.set(table);
  return larger;
}
