import { LIMITS } from "../basics/limits.ts";
import { Ledger } from "./ledger.ts";
import { dayAt, EPSILON } from "./numbers.ts";
import { type Plan, type Problem, type Progress, pricePerCost, timeOf, weatherFreeCost } from "./problem.ts";
import type { Timeline } from "./timeline.ts";

export interface Task {
  unit: number;
  activity: number;
  /** From 0. */
  crew: number;
  start: number;
  finish: number;
  /** The share of its work that was reported done, if it had begun by the status date. */
  done?: number;
}

export class ScheduleTooLong extends Error {
  readonly unit: number;
  readonly activity: number;

  constructor(unit: number, activity: number) {
    super("The schedule runs past 100 years.");
    this.unit = unit;
    this.activity = activity;
  }
}

/** Lays a plan's tasks on the calendar (the paper's equation 2), and books what they cost and earn. */
export class Schedule {
  readonly tasks: Task[] = [];
  /** By index into `Problem.units`. */
  readonly unitFinishes: number[];
  /** The activities whose crew start delays a task. */
  readonly heldBack = new Set<number>();
  readonly ledger: Ledger;
  readonly #problem: Problem;
  readonly #timeline: Timeline;
  readonly #pricePerCost: number;
  /** When each crew of each activity finished its last task; undefined until it has had one. */
  readonly freeAt: (number | undefined)[][];
  /** By unit, the time before which its next task cannot start. */
  readonly readyAt: number[];
  /** By unit, the days of each task that has yet to begin. */
  readonly daysLeft: number[][];

  constructor(problem: Problem, plan: Plan, timeline: Timeline) {
    this.#problem = problem;
    this.#timeline = timeline;
    this.#pricePerCost = pricePerCost(problem);
    this.freeAt = problem.activities.map(({ crews }) => Array.from({ length: crews }));
    this.ledger = new Ledger(timeline);
    this.unitFinishes = problem.units.map(() => 0);
    this.readyAt = problem.units.map(({ availableFrom }) =>
      Math.max(problem.progress?.asOf ?? 0, timeOf(availableFrom, plan.start)),
    );
    this.daysLeft = problem.units.map(({ days }) => (problem.progress ? [...days] : days));
    if (problem.progress) this.#placePast(problem.progress);
    for (const unit of plan.order) this.#placeUnit(unit, plan);
  }

  /** Reported tasks keep their dates, and what is left of them runs from the status date. */
  #placePast({ asOf, tasks }: Progress): void {
    for (const { unit, activity } of tasks) this.daysLeft[unit]![activity] = 0;
    for (const { unit, activity, crew, start, finish: reported, done } of tasks) {
      const days = this.#problem.units[unit]!.days[activity]!;
      this.#bookPast(unit, activity, start, reported ?? asOf, days * done);
      const finish = reported ?? this.#work(unit, activity, asOf, days * (1 - done));
      this.#record({ unit, activity, crew, start, finish, done });
      const waits = this.daysLeft[unit]!.some((left, later) => left > 0 && later > activity);
      this.readyAt[unit] = Math.max(
        this.readyAt[unit]!,
        finish + (waits ? this.#problem.activities[activity]!.waitAfterDays : 0),
      );
    }
  }

  /** Spreads work evenly over the working days between two dates, or over all of them if it was done on days off. */
  #bookPast(unit: number, activity: number, from: number, to: number, work: number): void {
    const workingDays = this.#timeline.calendar.between(from, to);
    for (let day = from; day < to; day++) {
      if (workingDays === 0 || this.#timeline.calendar.rateOn(day) > 0)
        this.#bookDay(unit, activity, day, work / (workingDays || to - from), 1);
    }
  }

  #placeUnit(unit: number, plan: Plan): void {
    const days = this.daysLeft[unit]!;
    let ready = this.readyAt[unit]!;
    this.#problem.activities.forEach(({ waitAfterDays }, activity) => {
      if (days[activity] === 0) return;
      const crew = this.#firstFreeCrew(activity);
      const possible = this.#timeline.calendar.resume(Math.max(ready, this.freeAt[activity]![crew] ?? 0));
      const start = this.#timeline.calendar.resume(Math.max(possible, plan.callInDays?.[activity] ?? 0));
      if (start > possible + EPSILON) this.heldBack.add(activity);
      const finish = this.#work(unit, activity, start, days[activity]!);
      this.#record({ unit, activity, crew, start, finish });
      ready = finish + waitAfterDays;
    });
  }

  #firstFreeCrew(activity: number): number {
    const crews = this.freeAt[activity]!;
    let first = 0;
    for (let crew = 1; crew < crews.length; crew++) {
      if ((crews[crew] ?? 0) < (crews[first] ?? 0) - EPSILON) first = crew;
    }
    return first;
  }

  /** Does `work` weather-free days of a task from an instant on, and returns the instant at which they are done. */
  #work(unit: number, activity: number, from: number, work: number): number {
    const { calendar, paces, periods } = this.#timeline;
    const finish = paces[activity]!.advance(from, work);
    if (finish > LIMITS.scheduleDays) throw new ScheduleTooLong(unit, activity);
    for (let time = from, period = periods.holding(dayAt(from)); time < finish - EPSILON; period++) {
      const until = Math.min(finish, periods.end(period));
      this.#bookDay(unit, activity, dayAt(time), paces[activity]!.between(time, until), calendar.between(time, until));
      time = until;
    }
    return finish;
  }

  #bookDay(unitIndex: number, activity: number, day: number, workDone: number, workingTime: number): void {
    const unit = this.#problem.units[unitIndex]!;
    const period = this.#timeline.periods.holding(day);
    const share = workDone / unit.days[activity]!;
    this.ledger.book("direct", period, unit.cost[activity]! * share + unit.costPerDay[activity]! * workingTime);
    this.ledger.book("earned", period, weatherFreeCost(unit, activity) * this.#pricePerCost * share);
  }

  #record(task: Task): void {
    const crews = this.freeAt[task.activity]!;
    const freeAt = crews[task.crew];
    const { idleCostPerDay } = this.#problem.activities[task.activity]!;
    if (freeAt !== undefined) this.ledger.accrue("idle", "working", freeAt, task.start, idleCostPerDay);
    crews[task.crew] = Math.max(freeAt ?? 0, task.finish);
    this.unitFinishes[task.unit] = Math.max(this.unitFinishes[task.unit]!, task.finish);
    this.tasks.push(task);
  }
}

/** The state that every plan from a start goes on from: the reported progress, and nothing else. */
export function scheduleOfPast(problem: Problem, timeline: Timeline): Schedule {
  return new Schedule(problem, { start: timeline.start, order: [] }, timeline);
}
