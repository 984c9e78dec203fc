import { beats } from "../elite.ts";
import type { Evaluator, ProofHost, Prover } from "../evaluator.ts";
import type { Orders } from "../orders.ts";

/** A proof that needs no bound, and so holds for any rule: it works out every order. */
export class Enumeration implements Prover {
  placements = 0;
  readonly #evaluator: Evaluator;
  readonly #orders: Orders;
  readonly #host: ProofHost;
  #startIndex = 0;

  constructor(evaluator: Evaluator, orders: Orders, host: ProofHost) {
    this.#evaluator = evaluator;
    this.#orders = orders;
    this.#host = host;
  }

  prepare(startIndex: number): void {
    this.#startIndex = startIndex;
  }

  explore(prefix: number[], toBeat: number): boolean {
    let best = toBeat;
    for (const order of this.#orders.beginningWith(prefix)) {
      if (this.#host.mustStop()) return false;
      const profit = this.#evaluator.profit(this.#startIndex, order);
      this.placements += Math.max(1, order.length);
      if (!beats(profit, best)) continue;
      best = profit;
      this.#host.foundBetter(profit, order);
    }
    return true;
  }
}
