import { begunActivities } from "../../model/progress.ts";
import { Timeline } from "../../model/timeline.ts";
import { beats } from "../elite.ts";
import type { Evaluator } from "../evaluator.ts";
import type { Found } from "../task.ts";
import type { Context } from "./context.ts";

/** Changes to the day on which one crew, or several, are called in. */
export class CallInMoves {
  readonly #context: Context;
  readonly #days: Float64Array;
  readonly #timelines: Timeline[] = [];
  /** A crew that is on site is past calling in. */
  readonly #begun: Set<number>;

  constructor(context: Context) {
    const { callInDays, problem } = context.evaluator;
    this.#context = context;
    this.#days = callInDays.slice();
    this.#begun = begunActivities(problem);
  }

  propose(): Float64Array {
    const { evaluator, random } = this.#context;
    const [days, units] = [this.#days, evaluator.order.length];
    days.set(evaluator.callInDays);
    const activity = random.below(days.length);
    if (this.#begun.has(activity)) return days;
    const choice = random.next();
    if (choice < 0.3) {
      // Take up the crew's slack: come just late enough to work without a break up to some unit, often the last.
      days[activity] = Math.floor(this.#unbrokenStart(activity, random.below(2) ? units - 1 : random.below(units)));
    } else if (choice < 0.35) {
      days[activity] = 0;
    } else {
      // From one day to two months, short steps as often as long ones.
      const step = Math.floor(60 ** (random.next() ** 1.5)) * (random.below(2) ? 1 : -1);
      // A crew that is held back feeds those after it, so they often have to move as one.
      const together = choice < 0.7 ? 0 : 1 + random.below(days.length);
      for (let other = activity; other <= Math.min(days.length - 1, activity + together); other++) {
        if (other === activity || (days[other]! > 0 && !this.#begun.has(other)))
          days[other] = Math.max(0, Math.floor(this.#firstStart(other)) + step);
      }
    }
    return days;
  }

  #firstStart(activity: number): number {
    const { evaluator } = this.#context;
    const position = evaluator.order.findIndex((unit) => evaluator.problem.units[unit]!.days[activity]! > 0);
    return position < 0 ? 0 : evaluator.startOf(position, activity);
  }

  /** The latest time from which an activity's crews, never idle, would still reach its task at a position on time. */
  #unbrokenStart(activity: number, upTo: number): number {
    const { evaluator } = this.#context;
    const { problem, order, startIndex } = evaluator;
    let [last, workBefore, work] = [-1, 0, 0];
    for (let position = 0; position <= upTo; position++) {
      const days = problem.units[order[position]!]!.days[activity]!;
      if (days > 0) [last, workBefore, work] = [position, work, work + days];
    }
    if (last < 0) return 0;
    this.#timelines[startIndex] ??= new Timeline(problem, problem.starts[startIndex]!);
    const own = problem.activities[activity]!;
    const gangs = own.crew === undefined ? Infinity : problem.crews[own.crew]!.gangs;
    return this.#timelines[startIndex].paceOf(own).retreat(evaluator.startOf(last, activity), workBefore / gangs);
  }
}

/** The same plan without the crew starts that gain nothing. */
export function withoutNeedlessCallIns(evaluator: Evaluator, found: Found): Found {
  const startIndex = evaluator.problem.starts.indexOf(found.plan.start);
  let kept = found;
  for (const [activity, day] of (found.plan.callInDays ?? []).entries()) {
    const plan = { ...kept.plan, callInDays: kept.plan.callInDays!.with(activity, 0) };
    const profit = day > 0 ? evaluator.load(startIndex, plan) : -Infinity;
    if (!beats(found.profit, profit)) kept = { plan, profit };
  }
  return kept;
}
