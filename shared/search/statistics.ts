import type { Plan, Problem } from "../model/problem.ts";
import { admit, beats } from "./elite.ts";
import { kindsOf, tidyOrder } from "./kinds.ts";
import type { Control, Found, Outcome, SearchTask } from "./task.ts";

/** Keeps a task's budget and what it has found. */
export class Statistics {
  /** Counted by the method. */
  iterations = 0;
  bestProfit = -Infinity;
  readonly kinds: number[];
  readonly #problem: Problem;
  readonly #task: SearchTask;
  readonly #control: Control;
  readonly #byStart: (Found | undefined)[];
  readonly #elite: Found[] = [];
  readonly #trace: Outcome["trace"] = [];
  #bestStart = 0;
  #cutShort = false;

  constructor(problem: Problem, task: SearchTask, control: Control) {
    this.#problem = problem;
    this.#task = task;
    this.#control = control;
    this.#byStart = problem.starts.map(() => undefined);
    this.kinds = kindsOf(problem);
  }

  /** The share of the budget that is spent. At 1 the method must return. */
  spent(): number {
    if (this.#control.stopped?.()) return 1;
    const { iterations, seconds, limitSeconds = Infinity } = this.#task;
    if (iterations === undefined) return this.#control.elapsed() / Math.min(seconds!, limitSeconds);
    this.#cutShort ||=
      this.iterations < iterations && limitSeconds < Infinity && this.#control.elapsed() >= limitSeconds;
    return this.#cutShort ? 1 : this.iterations / iterations;
  }

  /** Iterations to do before asking `spent` again: few enough to keep to the budget, and enough to save on the clock. */
  stride(): number {
    return this.kinds.length > 200 || this.#task.iterations !== undefined ? 1 : 8;
  }

  best(): (Found & { startIndex: number }) | undefined {
    const found = this.#byStart[this.#bestStart];
    return found && { ...found, startIndex: this.#bestStart };
  }

  bestFrom(startIndex: number): Found | undefined {
    return this.#byStart[startIndex];
  }

  /** Records a plan if it is the best so far from its start. `plan` is only called then. */
  offer(startIndex: number, profit: number, plan: () => Plan): void {
    if (!beats(profit, this.#byStart[startIndex]?.profit ?? -Infinity)) return;
    this.#byStart[startIndex] = { plan: plan(), profit };
    if (!beats(profit, this.bestProfit)) return;
    this.bestProfit = profit;
    this.#bestStart = startIndex;
    this.#control.improved?.(profit);
    const seconds = this.#control.elapsed();
    // A point for every tenth more time is enough to draw the curve.
    if (seconds < (this.#trace.at(-2)?.seconds ?? 0) * 1.1) this.#trace.pop();
    this.#trace.push({ seconds, profit });
  }

  /** Records a plan that is worth comparing on other grounds, though it may not be the best. */
  keep({ plan, profit }: Found): void {
    if (profit > -Infinity) admit(this.#elite, { profit, plan: { ...plan, order: tidyOrder(plan.order, this.kinds) } });
  }

  outcome(evaluations: number): Outcome {
    for (const found of this.#byStart) if (found) this.keep(found);
    return {
      best: this.#elite,
      profitByStart: this.#problem.starts.map((_, index) => this.#byStart[index]?.profit ?? null),
      trace: this.#trace,
      evaluations,
      seconds: this.#control.elapsed(),
      cutShort: this.#cutShort,
    };
  }
}
