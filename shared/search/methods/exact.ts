import { sum } from "../../model/numbers.ts";
import type { Problem } from "../../model/problem.ts";
import { pinOrder } from "../../model/progress.ts";
import { Evaluator } from "../kernel/evaluator.ts";
import { freeKinds } from "../kinds.ts";
import type { Statistics } from "../statistics.ts";
import type { Outcome, Shard } from "../task.ts";

/** The orders are cut at the depth that gives each shard about this many pieces from each start. */
const PIECES = 200;
const MOST_PIECES = 20_000;
/** One piece in so many is done first, to see whether the rest will fit the budget. */
const SAMPLE = 16;
/** An iteration of a proof is this many units placed, which takes about as long as one of the tabu search. */
const PLACEMENTS_PER_ITERATION = 10;

/** The beginnings of orders, as lists of kinds. Together they cover every order once. */
function prefixes(counts: number[], wanted: number): number[][] {
  let level: number[][] = [[]];
  for (let left = sum(counts); left > 3 && level.length < wanted && level[0]!.length < 12; left--) {
    level = level.flatMap((prefix) =>
      counts.flatMap((count, kind) =>
        prefix.filter((used) => used === kind).length < count ? [[...prefix, kind]] : [],
      ),
    );
  }
  return level;
}

/** Looks at every plan in one shard for one that beats the shard's `toBeat`. Shards share nothing, so a proof is reproducible. */
export function prove(problem: Problem, statistics: Statistics, shard: Shard): Outcome {
  const kinds = freeKinds(problem);
  const kindUnits = [...new Set(kinds)];
  const counts = kindUnits.map((unit) => kinds.filter((kind) => kind === unit).length);
  let toBeat = shard.toBeat.profit;
  let mostSpent = 1;
  const evaluator: Evaluator = new Evaluator(problem, {
    proof: {
      kinds: kindUnits.length,
      foundBetter(profit) {
        toBeat = profit;
        statistics.offer(evaluator.startIndex, profit, evaluator.plan);
      },
      mustStop() {
        statistics.iterations = evaluator.kernel.placements.value / PLACEMENTS_PER_ITERATION;
        return statistics.spent() >= mostSpent;
      },
    },
  });
  const { kernel, pinned } = evaluator;
  evaluator.integers("kindUnit", kindUnits.length).set(kindUnits);
  const kindLeft = evaluator.integers("kindLeft", kindUnits.length);
  const pieces = prefixes(counts, Math.min(MOST_PIECES, PIECES * shard.of));

  const pass = (isIncluded: (turn: number) => boolean): boolean => {
    for (const startIndex of problem.starts.keys()) {
      const own = pieces.filter((_, piece) => {
        // A multiplicative hash deals the pieces out, since any stride would follow the pattern of their last units.
        const draw = Math.imul(startIndex * pieces.length + piece + 1, 0x9e3779b1) >>> 12;
        return draw % shard.of === shard.index && isIncluded(Math.floor(draw / shard.of));
      });
      if (own.length === 0) continue;
      // Any pattern of overdrafts gives a sound bound. That of the best order gives a tight one.
      evaluator.load(startIndex, { order: pinOrder(problem, shard.toBeat.plan.order) });
      kernel.prepareProof();
      for (const prefix of own) {
        kindLeft.set(counts);
        for (const [position, kind] of prefix.entries()) {
          evaluator.order[pinned + position] = kindUnits[kind]!;
          kindLeft[kind]!--;
        }
        if (!kernel.prove(pinned + prefix.length, toBeat)) return false;
      }
    }
    return true;
  };

  mostSpent = shard.mayGiveUp ? 0.05 + 1.3 / SAMPLE : 1;
  const fits = pass((turn) => turn % SAMPLE === 0);
  mostSpent = 1;
  const isWhole = fits && pass((turn) => turn % SAMPLE !== 0);
  return { ...statistics.outcome(Math.ceil(kernel.placements.value / problem.units.length)), isWhole };
}
