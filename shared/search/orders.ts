import type { Problem } from "../model/problem.ts";
import { baselinePlan, pinnedCount } from "../model/progress.ts";

/** Units that differ in nothing but their ids. */
export interface Kind {
  /** As listed. */
  units: number[];
}

const BEYOND_ANY_PROOF = 1e30;

/** The orders among which a search may choose. */
export class Orders {
  /** The listed order, after any units that have begun. */
  readonly baseline: number[];
  /** So many units lead every order, and no move touches them. */
  readonly pinned: number;
  /** Of the units that are not pinned. */
  readonly kinds: Kind[] = [];
  /** By unit, an index into `kinds`; -1 if it is pinned. */
  readonly kindOf: Int32Array;

  constructor(problem: Problem) {
    this.baseline = baselinePlan(problem).order;
    this.pinned = pinnedCount(problem);
    this.kindOf = new Int32Array(problem.units.length).fill(-1);
    const kindByTraits = new Map<string, number>();
    for (const unit of this.baseline.slice(this.pinned)) {
      const traits = JSON.stringify({ ...problem.units[unit], id: undefined });
      if (!kindByTraits.has(traits)) kindByTraits.set(traits, this.kinds.push({ units: [] }) - 1);
      this.kindOf[unit] = kindByTraits.get(traits)!;
      this.kinds[this.kindOf[unit]!]!.units.push(unit);
    }
  }

  get free(): number {
    return this.baseline.length - this.pinned;
  }

  /** The allowed order that is nearest to this one. */
  repaired(order: number[]): number[] {
    return [...this.baseline.slice(0, this.pinned), ...order.filter((unit) => this.kindOf[unit]! >= 0)];
  }

  /** The same order with identical units in their listed sequence, so that a plan shuffles nothing for no gain. */
  tidied(order: ArrayLike<number>): number[] {
    const taken = this.kinds.map(() => 0);
    return Array.from(order, (unit) => {
      const kind = this.kindOf[unit]!;
      return kind < 0 ? unit : this.kinds[kind]!.units[taken[kind]!++]!;
    });
  }

  /** Orders that differ only among identical units count once. */
  count(): number {
    let [orders, placed] = [1, 0];
    for (const { units } of this.kinds)
      for (const copy of units.keys()) orders = Math.min(BEYOND_ANY_PROOF, (orders * ++placed) / (copy + 1));
    return Math.round(orders);
  }
}
