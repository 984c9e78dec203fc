import { range, sum } from "../../model/numbers.ts";
import { type Problem, timeOf, type Unit, weatherFreeCost } from "../../model/problem.ts";
import type { Random } from "../../model/random.ts";
import type { Orders } from "../orders.ts";

/** The listed order, and those of a few rules of thumb. The search begins with whichever earns most. */
export function firstOrders(problem: Problem, orders: Orders): number[][] {
  const [start, order] = [problem.starts[0]!, orders.baseline];
  const by = (key: (unit: Unit) => number) => {
    const keys = problem.units.map(key);
    return orders.repaired(order.toSorted((a, b) => keys[a]! - keys[b]!));
  };
  return [
    order,
    by((unit) => (unit.due ? timeOf(unit.due.deadline, start) : Number.MAX_VALUE)),
    by((unit) => timeOf(unit.availableFrom, start)),
    // The most turnover per day first, which discounting favours.
    by((unit) => -sum(unit.days.map((_, activity) => weatherFreeCost(unit, activity))) / sum(unit.days)),
    // Palmer's rule: units whose work comes late go first, so that later crews are fed early.
    by((unit) => -sum(unit.days.map((days, activity) => days * (2 * activity + 1 - unit.days.length)))),
  ];
}

export function shuffledOrder(orders: Orders, random: Random): number[] {
  return orders.repaired(random.shuffle(range(orders.baseline.length)));
}
