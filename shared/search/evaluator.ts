import { LIMITS } from "../limits.ts";
import type { Plan, Problem } from "../model/problem.ts";
import { upload } from "./upload.ts";
import { type Address, instantiate, type Kernel, type ProofHost } from "./wasm.ts";

const NO_PROOF: ProofHost = { foundBetter() {}, mustStop: () => true };

/** The fast evaluator: a problem inside the WebAssembly kernel, and the one plan on which it stands. */
export class Evaluator {
  readonly kernel: Kernel;
  readonly problem: Problem;
  /** Views of the kernel's memory. */
  readonly order: Int32Array;
  readonly estimates: Float64Array;
  /** Plans worked out or estimated. Those who call the kernel directly add their own. */
  evaluations = 0;
  /** Into `problem.starts`. */
  startIndex = -1;

  /** @param proof Makes room for a proof over this many kinds of unit. */
  constructor(problem: Problem, proof?: ProofHost & { kinds: number }) {
    this.problem = problem;
    this.kernel = instantiate(proof ?? NO_PROOF);
    upload(this.kernel, problem);
    // Views come last, since an allocation may move the memory.
    if (proof) this.kernel.allocateProof(proof.kinds);
    this.order = this.integers("order", problem.units.length);
    this.estimates = new Float64Array(this.kernel.memory.buffer, this.kernel.estimates.value, problem.units.length);
  }

  integers(address: Address, length: number): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, this.kernel[address].value, length);
  }

  /** Stands on a plan, ready for moves, and returns its profit: -Infinity if it runs past the limit. */
  load(startIndex: number, order: ArrayLike<number>): number {
    this.#moveTo(startIndex, order);
    return this.kernel.loadOrder();
  }

  /** As `load`, but only for the profit. A prefix shared with the last plan is not worked out again. */
  profit(startIndex: number, order: ArrayLike<number>): number {
    let shared = 0;
    if (startIndex === this.startIndex) while (shared < order.length && order[shared] === this.order[shared]) shared++;
    this.#moveTo(startIndex, order);
    return this.kernel.profitOfOrder(shared);
  }

  readonly plan = (): Plan => ({ start: this.problem.starts[this.startIndex]!, order: Array.from(this.order) });

  #moveTo(startIndex: number, order: ArrayLike<number>): void {
    const { starts } = this.problem;
    if (startIndex !== this.startIndex) this.kernel.setStart(starts[startIndex]! - starts[0]!, LIMITS.scheduleDays);
    this.startIndex = startIndex;
    this.order.set(order);
    this.evaluations++;
  }
}
