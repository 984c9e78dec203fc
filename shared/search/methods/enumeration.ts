import { beats } from "../elite.ts";
import type { Evaluator, ProofHost, Prover } from "../evaluator.ts";
import type { Orders } from "../orders.ts";

/** A proof that needs no bound, and so holds for any rule: it works out every order, depth first. */
export class Enumeration implements Prover {
  placements = 0;
  readonly #evaluator: Evaluator;
  readonly #orders: Orders;
  readonly #host: ProofHost;
  readonly #order: number[];
  /** By kind, its units that are not in the order yet. */
  #left: number[] = [];
  #startIndex = 0;
  #toBeat = 0;

  constructor(evaluator: Evaluator, orders: Orders, host: ProofHost) {
    this.#evaluator = evaluator;
    this.#orders = orders;
    this.#host = host;
    this.#order = [...orders.baseline];
  }

  prepare(startIndex: number): void {
    this.#startIndex = startIndex;
  }

  explore(prefix: number[], toBeat: number): boolean {
    const { kinds, pinned } = this.#orders;
    this.#toBeat = toBeat;
    this.#left = kinds.map(({ units }) => units.length);
    for (const [position, kind] of prefix.entries()) this.#put(kind, pinned + position);
    return this.#complete(pinned + prefix.length);
  }

  #put(kind: number, position: number): void {
    const { units } = this.#orders.kinds[kind]!;
    this.#order[position] = units[units.length - this.#left[kind]!--]!;
  }

  #complete(position: number): boolean {
    if (position === this.#order.length) return this.#judge();
    for (const kind of this.#orders.nextKinds(this.#left)) {
      this.#put(kind, position);
      if (!this.#complete(position + 1)) return false;
      this.#left[kind]!++;
    }
    return true;
  }

  #judge(): boolean {
    if (this.#host.mustStop()) return false;
    const profit = this.#evaluator.profit(this.#startIndex, this.#order);
    this.placements += Math.max(1, this.#order.length);
    if (!beats(profit, this.#toBeat)) return true;
    this.#toBeat = profit;
    this.#host.foundBetter(profit, this.#order);
    return true;
  }
}
