import { LIMITS } from "../../basics/limits.ts";
import type { Plan, Problem } from "../../model/problem.ts";
import { pinnedCount } from "../../model/progress.ts";
import type { Address, Kernel, ProofHost } from "./binding.ts";
import { upload } from "./upload.ts";

const NO_PROOF: ProofHost = { foundBetter() {}, mustStop: () => true };

interface Options {
  /** Makes room for a proof over this many kinds of unit. */
  proof?: ProofHost & { kinds: number };
  /** Plans have crew starts. */
  searchesCallIns?: boolean;
}

/** A plan as the evaluator takes it. */
export interface Solution {
  order: ArrayLike<number>;
  callInDays?: ArrayLike<number>;
}

/** The fast evaluator: a problem inside the WebAssembly kernel, and the one plan on which it stands. */
export class Evaluator {
  readonly kernel: Kernel;
  readonly problem: Problem;
  readonly searchesCallIns: boolean;
  /** The units that have begun lead every order, and no move touches them. */
  readonly pinned: number;
  readonly activitiesBegun: Set<number>;
  /** Views of the kernel's memory. */
  readonly order: Int32Array;
  readonly callInDays: Float64Array;
  readonly estimates: Float64Array;
  /** Plans worked out or estimated. Those who call the kernel directly add their own. */
  evaluations = 0;
  /** Into `problem.starts`. */
  startIndex = -1;

  constructor(problem: Problem, { proof, searchesCallIns = false }: Options = {}) {
    this.searchesCallIns = searchesCallIns;
    this.problem = problem;
    this.pinned = pinnedCount(problem);
    this.activitiesBegun = new Set(problem.progress?.tasks.map(({ activity }) => activity));
    this.kernel = upload(problem, searchesCallIns, proof ?? NO_PROOF);
    // Views come last, since an allocation may move the memory.
    if (proof) this.kernel.allocateProof(proof.kinds);
    this.order = this.integers("order", problem.units.length);
    this.callInDays = new Float64Array(
      this.kernel.memory.buffer,
      this.kernel.callInDays.value,
      problem.activities.length,
    );
    this.estimates = new Float64Array(this.kernel.memory.buffer, this.kernel.estimates.value, problem.units.length);
  }

  integers(address: Address, length: number): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, this.kernel[address].value, length);
  }

  /** Stands on a plan, ready for moves, and returns its profit: -Infinity if it runs past the limit. */
  load(startIndex: number, { order, callInDays }: Solution): number {
    this.#moveTo(startIndex, order);
    if (callInDays && this.searchesCallIns) this.callInDays.set(callInDays);
    else this.callInDays.fill(0);
    return this.kernel.loadOrder();
  }

  /** As `load`, but only for the profit. A prefix shared with the last plan is not worked out again. */
  profit(startIndex: number, order: ArrayLike<number>): number {
    let shared = 0;
    if (startIndex === this.startIndex) while (shared < order.length && order[shared] === this.order[shared]) shared++;
    this.#moveTo(startIndex, order);
    return this.kernel.profitOfOrder(shared);
  }

  readonly plan = (): Plan => ({
    start: this.problem.starts[this.startIndex]!,
    order: Array.from(this.order),
    ...(this.searchesCallIns && { callInDays: Array.from(this.callInDays) }),
  });

  #moveTo(startIndex: number, order: ArrayLike<number>): void {
    const { starts } = this.problem;
    if (startIndex !== this.startIndex) this.kernel.setStart(starts[startIndex]! - starts[0]!, LIMITS.scheduleDays);
    this.startIndex = startIndex;
    this.order.set(order);
    this.evaluations++;
  }
}
