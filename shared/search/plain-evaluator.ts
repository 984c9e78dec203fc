import { evaluatePlan } from "../model/evaluate.ts";
import type { Problem } from "../model/problem.ts";
import { ScheduleTooLong } from "../model/schedule.ts";
import { Timeline } from "../model/timeline.ts";
import type { Evaluator, Solution } from "./evaluator.ts";

/** The model itself, as a search sees it. It takes every project. */
export class PlainEvaluator implements Evaluator {
  readonly problem: Problem;
  readonly searchesCallIns: boolean;
  readonly order: Int32Array;
  readonly callInDays: Float64Array;
  readonly trial: Int32Array;
  readonly #trialCallIns: Float64Array;
  readonly #timelines: Timeline[];
  startIndex = -1;
  value = 0;
  evaluations = 0;
  #trialValue = 0;

  constructor(problem: Problem, searchesCallIns = false) {
    this.problem = problem;
    this.searchesCallIns = searchesCallIns;
    this.order = new Int32Array(problem.units.length);
    this.trial = this.order.slice();
    this.callInDays = new Float64Array(problem.activities.length);
    this.#trialCallIns = this.callInDays.slice();
    this.#timelines = problem.starts.map((start) => new Timeline(problem, start));
  }

  load(startIndex: number, { order, callInDays }: Solution): number {
    this.startIndex = startIndex;
    this.trial.set(order);
    if (callInDays && this.searchesCallIns) this.#trialCallIns.set(callInDays);
    else this.#trialCallIns.fill(0);
    this.#try();
    this.adopt();
    return this.value;
  }

  profit(startIndex: number, order: ArrayLike<number>): number {
    return this.load(startIndex, { order });
  }

  tryOrder(first: number, last: number): number {
    const { order, trial } = this;
    for (let position = 0; position < order.length; position++)
      if (position < first || position > last) trial[position] = order[position]!;
    this.#trialCallIns.set(this.callInDays);
    return this.#try();
  }

  tryCallIns(callInDays: Float64Array): number {
    this.trial.set(this.order);
    this.#trialCallIns.set(callInDays);
    return this.#try();
  }

  adopt(): void {
    this.order.set(this.trial);
    this.callInDays.set(this.#trialCallIns);
    this.value = this.#trialValue;
  }

  settle(): number {
    return this.value;
  }

  startOf(position: number, activity: number): number {
    const { tasks } = this.#evaluate(this.order, this.callInDays);
    return tasks.find((task) => task.unit === this.order[position] && task.activity === activity)!.start;
  }

  #evaluate(order: Int32Array, callInDays: Float64Array) {
    const timeline = this.#timelines[this.startIndex]!;
    return evaluatePlan(
      this.problem,
      { start: timeline.start, order: [...order], callInDays: [...callInDays] },
      timeline,
    );
  }

  #try(): number {
    this.evaluations++;
    try {
      this.#trialValue = this.#evaluate(this.trial, this.#trialCallIns).profit;
    } catch (error) {
      if (!(error instanceof ScheduleTooLong)) throw error;
      this.#trialValue = -Infinity;
    }
    return this.#trialValue - this.value;
  }
}
