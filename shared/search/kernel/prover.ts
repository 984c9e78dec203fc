import type { Problem } from "../../model/problem.ts";
import type { ProofHost, Prover, Solution } from "../evaluator.ts";
import type { Orders } from "../orders.ts";
import type { Standing } from "../standing.ts";
import type { Kernel } from "./binding.ts";
import { KernelEvaluator } from "./evaluator.ts";
import { upload } from "./upload.ts";

/** Branch and bound, in assembly/proof.ts. */
export class KernelProver implements Prover {
  readonly #kernel: Kernel;
  readonly #evaluator: KernelEvaluator;
  readonly #orders: Orders;

  constructor(problem: Problem, orders: Orders, host: ProofHost) {
    this.#orders = orders;
    const uploaded = upload(problem, false, {
      foundBetter: (profit) => host.foundBetter({ profit }, this.#evaluator.order),
      mustStop: host.mustStop,
    });
    this.#kernel = uploaded.kernel;
    this.#kernel.allocateProof(orders.kinds.length);
    this.#evaluator = new KernelEvaluator(problem, false, uploaded);
    this.#integers("kindUnit").set(orders.kinds.map(({ units }) => units[0]!));
    const kindAfter = this.#integers("kindAfter");
    for (const [kind, { after }] of orders.kinds.entries())
      for (const earlier of after) kindAfter[kind * orders.kinds.length + earlier] = 1;
  }

  get placements(): number {
    return this.#kernel.placements.value;
  }

  prepare(startIndex: number, solution: Solution): void {
    // Any pattern of overdrafts gives a sound bound. That of a good order gives a tight one.
    this.#evaluator.load(startIndex, solution);
    this.#kernel.prepareProof();
  }

  explore(prefix: number[], toBeat: Standing): boolean {
    const { kinds, pinned } = this.#orders;
    const left = this.#integers("kindLeft");
    for (const [kind, { units }] of kinds.entries()) left[kind] = units.length;
    for (const [position, kind] of prefix.entries()) {
      this.#evaluator.order[pinned + position] = kinds[kind]!.units[0]!;
      left[kind]!--;
    }
    return Boolean(this.#kernel.prove(pinned + prefix.length, toBeat.profit));
  }

  #integers(address: "kindUnit" | "kindLeft" | "kindAfter"): Int32Array {
    return new Int32Array(this.#kernel.memory.buffer, this.#kernel[address].value);
  }
}
