import type { Random } from "../../model/random.ts";
import { beats } from "../elite.ts";
import type { Evaluator } from "../kernel/evaluator.ts";
import type { Found } from "../task.ts";

/** Changes the day on which one crew, or several, are called in. The caller tries the result, and may put the days back. */
export function proposeCallIns(evaluator: Evaluator, random: Random): void {
  const { kernel, order, callInDays } = evaluator;
  const activity = random.below(callInDays.length);
  // A crew that is on site is past calling in.
  if (evaluator.activitiesBegun.has(activity)) return;
  const choice = random.next();
  if (choice < 0.3) {
    // Take up the crew's slack: come just late enough to work without a break up to some unit, often the last.
    const position = random.below(2) ? order.length - 1 : random.below(order.length);
    callInDays[activity] = Math.max(0, Math.floor(kernel.unbrokenStart(activity, position)));
  } else if (choice < 0.35) {
    callInDays[activity] = 0;
  } else {
    // From one day to two months, short steps as often as long ones.
    const days = Math.floor(60 ** (random.next() ** 1.5)) * (random.below(2) ? 1 : -1);
    const shift = (other: number) => {
      callInDays[other] = Math.max(0, Math.floor(kernel.firstStart(other)) + days);
    };
    shift(activity);
    // A crew that is held back feeds those after it, so they often have to move as one.
    const together = choice < 0.7 ? 0 : 1 + random.below(callInDays.length);
    for (let other = activity + 1; other <= activity + together; other++) if (callInDays[other]! > 0) shift(other);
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
