import { range } from "../model/numbers.ts";
import type { Plan, Problem } from "../model/problem.ts";
import type { Random } from "../model/random.ts";
import { FastEvaluator } from "./fast-evaluator.ts";
import type { Logbook } from "./logbook.ts";

const CANDIDATES = 12;
const MOVES_PER_VISIT = 40;

/** Tabu search over orders, visiting the start dates in turn and the best one more often. Returns its evaluations. */
export function tabuSearch(problem: Problem, log: Logbook, random: Random, from?: Plan): number {
  const units = problem.units.length;
  const evaluators: FastEvaluator[] = [];
  const order = new Int32Array(units);
  const trial = new Int32Array(units);
  const chosen = new Int32Array(units);
  const tabuUntil = new Float64Array(units);
  let bestStart = 0;
  for (let visit = 0; log.spent() < 1; visit++) {
    const index = visit % 2 === 0 ? (visit / 2) % problem.starts.length : bestStart;
    const start = problem.starts[index]!;
    evaluators[index] ??= new FastEvaluator(problem, start);
    const evaluator = evaluators[index];
    const known = log.bestFrom(index) ?? log.bestFrom(bestStart);
    order.set(
      random.below(4) === 0 && units < 20
        ? random.shuffle(range(units))
        : (known?.plan.order ?? from?.order ?? range(units)),
    );
    const plan = () => ({ start, order: Array.from(order) });
    log.offer(index, evaluator.profit(order, 0, true), plan);
    for (let move = 0; move < MOVES_PER_VISIT && log.spent() < 1; move++) {
      log.iterations++;
      let best = -Infinity;
      let moved = 0;
      let shared = 0;
      for (let candidate = 0; candidate < CANDIDATES; candidate++) {
        const [from, to] = [random.below(units), random.below(units)];
        const unit = order[from]!;
        if (log.kinds[unit] === log.kinds[order[to]!]) continue;
        trial.set(order);
        if (random.below(3) === 0) trial[from] = order[to]!;
        else if (from < to) trial.copyWithin(from, from + 1, to + 1);
        else trial.copyWithin(to + 1, to, from);
        trial[to] = unit;
        const profit = evaluator.profit(trial, Math.min(from, to));
        if (profit <= best || (tabuUntil[unit]! > log.iterations && profit <= log.bestProfit)) continue;
        [best, moved, shared] = [profit, unit, Math.min(from, to)];
        chosen.set(trial);
      }
      if (best === -Infinity) continue;
      order.set(chosen);
      tabuUntil[moved] = log.iterations + 2 + random.below(3);
      log.offer(index, evaluator.profit(order, shared, true), plan);
    }
    if (log.bestFrom(index)?.profit === log.bestProfit) bestStart = index;
  }
  return evaluators.reduce((total, { evaluations }) => total + evaluations, 0);
}
