import type { Problem } from "../model/problem.ts";
import { baselinePlan, pinnedCount } from "../model/progress.ts";

/** For each unit, the first unit that differs from it in nothing but its id. A unit that has begun is like no other. */
export function kindsOf({ units, progress }: Problem): number[] {
  const begun = new Set(progress?.begun);
  const firstOfKind = new Map<string, number>();
  return units.map(({ id: _, ...traits }, index) => {
    const key = begun.has(index) ? String(index) : JSON.stringify(traits);
    if (!firstOfKind.has(key)) firstOfKind.set(key, index);
    return firstOfKind.get(key)!;
  });
}

/** The same order with identical units in their listed sequence, so that a plan shuffles nothing for no gain. */
export function tidyOrder(order: ArrayLike<number>, kinds: number[]): number[] {
  const waiting = kinds.map((): number[] => []);
  for (let unit = kinds.length - 1; unit >= 0; unit--) waiting[kinds[unit]!]!.push(unit);
  return Array.from(order, (unit) => waiting[kinds[unit]!]!.pop()!);
}

/** The kinds of the units that a search may still order. */
export function freeKinds(problem: Problem): number[] {
  const kinds = kindsOf(problem);
  return baselinePlan(problem)
    .order.slice(pinnedCount(problem))
    .map((unit) => kinds[unit]!);
}

/** Orders that differ only among identical units count once. The count stops at 1e30. */
export function countPlans(problem: Problem): number {
  const seen = new Map<number, number>();
  let plans = problem.starts.length;
  for (const [index, kind] of freeKinds(problem).entries()) {
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
    plans = Math.min(1e30, (plans * (index + 1)) / seen.get(kind)!);
  }
  return Math.round(plans);
}
