import type { Context, Neighbourhood } from "./context.ts";
import { insertOrSwap } from "./stretches.ts";

/** For an evaluator with no estimates: one move, drawn at random, gets a true trial. */
export class SampledMoves implements Neighbourhood {
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  tryMove(from: number, least: number): boolean {
    const { evaluator, orders, random } = this.#context;
    const to = orders.pinned + random.below(orders.free);
    insertOrSwap(evaluator, from, to, random.below(2) === 0);
    return (
      to !== from &&
      orders.allows(evaluator.trial, Math.min(from, to), Math.max(from, to)) &&
      evaluator.tryOrder(Math.min(from, to), Math.max(from, to), least) >= least
    );
  }
}
