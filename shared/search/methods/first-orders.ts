import { range, sum } from "../../model/numbers.ts";
import { type Problem, timeOf, type Unit, weatherFreeCostOfUnit } from "../../model/problem.ts";
import type { Random } from "../../model/random.ts";
import type { Orders } from "../orders.ts";
import type { Context } from "./context.ts";
import type { LocalSearch } from "./local-search.ts";
import { randomRoute } from "./routes.ts";

/** Routes are tried for this share of the budget, and every so many of them the best is tried from each start. */
const ROUTES = { most: 100, share: 0.1, betweenStarts: 5 };

/** The listed order, and those of a few rules of thumb. */
function firstOrders(problem: Problem, orders: Orders): number[][] {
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
    by((unit) => -weatherFreeCostOfUnit(unit) / sum(unit.days)),
    // Palmer's rule: units whose work comes late go first, so that later crews are fed early.
    by((unit) => -sum(unit.days.map((days, activity) => days * (2 * activity + 1 - unit.days.length)))),
  ];
}

export function shuffledOrder(orders: Orders, random: Random): number[] {
  return orders.repaired(random.shuffle(range(orders.baseline.length)));
}

/** Tries the plans from the best of which a search begins: rules of thumb, and routes that follow the map. */
export function tryFirstPlans(context: Context, localSearch: LocalSearch): void {
  const { evaluator, orders, travel, statistics, stop, random } = context;
  const { problem } = evaluator;
  const startIndex = random.below(problem.starts.length);
  for (const order of firstOrders(problem, orders)) localSearch.load(startIndex, { order });
  // With estimates, the race of the starts is quick enough to need no head start.
  if (evaluator.estimate) return;
  const tryEachStart = () => {
    const solution = statistics.best()?.plan ?? { order: orders.baseline };
    for (const index of problem.starts.keys()) if (stop.spent() < 1) localSearch.load(index, solution);
  };
  tryEachStart();
  if (!travel || orders.free < 3) return;
  const until = stop.spent() + ROUTES.share;
  for (let tried = 1; tried <= ROUTES.most && stop.spent() < until; tried++) {
    const route = randomRoute(context);
    for (const order of [route, orders.repaired(route.toReversed())])
      localSearch.load(statistics.best()?.startIndex ?? 0, { order });
    if (tried % ROUTES.betweenStarts === 0) tryEachStart();
  }
}
