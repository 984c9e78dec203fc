import { range } from "./numbers.ts";
import type { Plan, Problem } from "./problem.ts";

/** How many units lead every order that a search tries. */
export const pinnedCount = ({ progress, keepOrder, units }: Problem): number =>
  keepOrder ? units.length : (progress?.begun.length ?? 0);

/** The units that have begun first, in the site's order, and the rest as they were. */
function pinOrder({ progress }: Problem, order: number[]): number[] {
  const begun = new Set(progress?.begun);
  return [...begun, ...order.filter((unit) => !begun.has(unit))];
}

/** True if every lone crew has taken the units in this order so far, passing none over. */
export function isFollowed({ progress, activities, units, crews }: Problem, order: number[]): boolean {
  const starts = new Map(
    progress?.tasks.map(({ unit, activity, start }) => [unit * activities.length + activity, start]),
  );
  return activities.every(({ crew }, activity) => {
    const times = order.flatMap((unit) =>
      units[unit]!.days[activity]! > 0 ? (starts.get(unit * activities.length + activity) ?? Infinity) : [],
    );
    return crews[crew!]!.gangs > 1 || times.every((time, position) => time >= (times[position - 1] ?? 0));
  });
}

/** The listed order from the earliest start, after any units that have begun. */
export function baselinePlan(problem: Problem): Plan {
  return { start: problem.starts[0]!, order: pinOrder(problem, range(problem.units.length)) };
}
