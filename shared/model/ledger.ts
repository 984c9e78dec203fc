import type { Gang } from "./gang.ts";
import { dayAt, dayEnding, EPSILON } from "./numbers.ts";
import type { Periods } from "./periods.ts";
import { type Due, type Problem, pricePerCost, timeOf } from "./problem.ts";
import type { RunningTotal } from "./running-total.ts";
import type { Schedule } from "./schedule.ts";
import type { Site } from "./site.ts";
import type { Task } from "./task.ts";

/** What a schedule costs and earns: undiscounted amounts by billing period, from 1. It is cleared and used again. */
export class Ledger {
  readonly direct: number[] = [];
  readonly indirect: number[] = [];
  /** Shares of a fixed price; 0 under cost-plus. */
  readonly earned: number[] = [];
  readonly late: number[] = [];
  readonly idle: number[] = [];
  readonly moves: number[] = [];
  /** The one in which work ends (14). */
  lastPeriod = 0;
  readonly #problem: Problem;
  readonly #start: number;
  readonly #periods: Periods;
  readonly #site: Site;
  readonly #pricePerCost: number;

  constructor({ problem, timeline, site }: Schedule) {
    this.#problem = problem;
    this.#start = timeline.start;
    this.#periods = timeline.periods;
    this.#site = site;
    this.#pricePerCost = pricePerCost(problem);
  }

  /** Clears the accounts for work that ends at this time. */
  open(end: number): void {
    this.lastPeriod = this.#periods.holding(dayEnding(end));
    for (let period = 0; period <= this.lastPeriod + 1; period++) {
      this.direct[period] = this.indirect[period] = this.earned[period] = 0;
      this.late[period] = this.idle[period] = this.moves[period] = 0;
    }
  }

  /** Its cost in step with its work, and its day rate for each working day (19). */
  bookTask(task: Task): void {
    if (task.days === 0) return;
    if (task.past) this.#bookPast(task);
    if (task.past?.finish !== undefined) return;
    const periods = this.#periods;
    let time = task.past ? this.#problem.progress!.asOf : task.start;
    let shareLeft = task.past ? 1 - task.past.done : 1;
    let period = periods.holding(dayAt(time));
    for (let until = periods.end(period); until < task.finish - EPSILON; until = periods.end(++period)) {
      const share = task.pace.between(time, until) / task.days;
      this.#bookWork(task, period, share, task.calendar.between(time, until));
      shareLeft -= share;
      time = until;
    }
    this.#bookWork(task, period, shareLeft, task.calendar.between(time, task.finish));
  }

  /** Each gap between two of its tasks is idle time (21), and may hold a move. */
  bookGang({ crew, calendar, tasks }: Gang): void {
    const { idleCostPerDay, move } = crew;
    let free = 0;
    for (let slot = 1; slot < tasks.length; slot++) {
      const before = tasks[slot - 1]!;
      const task = tasks[slot]!;
      free = Math.max(free, before.finish);
      this.#accrue(this.idle, free, task.start, idleCostPerDay, calendar);
      if (move)
        this.moves[this.#periods.holding(dayEnding(free))]! += this.#site.moveCost(move, before.unit, task.unit);
    }
  }

  bookLateness({ deadline, penaltyPerDay }: Due, finish: number): void {
    this.#accrue(this.late, timeOf(deadline, this.#start), finish, penaltyPerDay, undefined);
  }

  /** (18) */
  bookOverheads(end: number): void {
    this.#accrue(this.indirect, 0, end, this.#problem.finance.indirectCostPerDay, undefined);
  }

  /** Reported work is spread evenly over the working days between its dates, or over all of them if it was done on days off. */
  #bookPast(task: Task): void {
    const { start, finish = this.#problem.progress!.asOf, done } = task.past!;
    const workingDays = task.calendar.between(start, finish);
    for (let day = start; day < finish; day++) {
      if (workingDays === 0 || task.calendar.rateOn(day) > 0)
        this.#bookWork(task, this.#periods.holding(day), done / (workingDays || finish - start), 1);
    }
  }

  #bookWork({ cost, costPerDay, days }: Task, period: number, share: number, workingDays: number): void {
    this.direct[period]! += cost * share + costPerDay * workingDays;
    this.earned[period]! += (cost + costPerDay * days) * this.#pricePerCost * share;
  }

  /** Books `perDay` for the time between two instants: working time if there is a calendar, and otherwise all of it. */
  #accrue(account: number[], from: number, to: number, perDay: number, calendar: RunningTotal | undefined): void {
    if (perDay === 0 || from >= to - EPSILON) return;
    for (let time = from, period = this.#periods.holding(dayAt(from)); time < to - EPSILON; period++) {
      const until = Math.min(to, this.#periods.end(period));
      account[period]! += (calendar ? calendar.between(time, until) : until - time) * perDay;
      time = until;
    }
  }
}
