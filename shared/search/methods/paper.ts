// The four methods of Podolski, Rosłon and Sroka (2025), for comparison. The paper describes its tabu search, and only
// names the other three, so those are the textbook forms on its neighbourhood. An iteration is seven plans in each.

import { range } from "../../model/numbers.ts";
import { baselinePlan } from "../../model/progress.ts";
import type { Random } from "../../model/random.ts";
import type { Evaluator } from "../kernel/evaluator.ts";
import type { Statistics } from "../statistics.ts";
import { shuffledOrder } from "./first-orders.ts";

const NEIGHBOURS = 7;
const TABU_LENGTH = 10;

interface Point {
  start: number;
  order: number[];
}

class Landscape {
  readonly #evaluator: Evaluator;
  readonly #statistics: Statistics;
  readonly random: Random;
  readonly baseline: Point;

  constructor(evaluator: Evaluator, statistics: Statistics, random: Random) {
    this.#evaluator = evaluator;
    this.#statistics = statistics;
    this.random = random;
    this.baseline = { start: 0, order: baselinePlan(evaluator.problem).order };
  }

  /** Yields the share of the budget that is spent, once per iteration. */
  *iterations(): Iterable<number> {
    for (
      let spent = this.#statistics.spent();
      spent < 1;
      this.#statistics.iterations++, spent = this.#statistics.spent()
    )
      yield spent;
  }

  profit({ start, order }: Point): number {
    const profit = this.#evaluator.profit(start, order);
    this.#statistics.offer(start, profit, this.#evaluator.plan);
    return profit;
  }

  anywhere(): Point {
    return {
      start: this.random.below(this.#evaluator.problem.starts.length),
      order: shuffledOrder(this.#evaluator.problem, this.random),
    };
  }

  /** Neighbours 0 and 1 start a month earlier and later. The other five swap two random units. */
  neighbour({ start, order }: Point, which: number): Point {
    const starts = this.#evaluator.problem.starts.length;
    if (which < 2) return { start: (start + starts + 2 * which - 1) % starts, order };
    const { pinned } = this.#evaluator;
    const free = order.length - pinned;
    if (free < 2) return { start, order };
    const offset = this.random.below(free);
    const [first, second] = [pinned + offset, pinned + ((offset + 1 + this.random.below(free - 1)) % free)];
    return { start, order: order.with(first, order[second]!).with(second, order[first]!) };
  }

  bestNeighbour(point: Point, isAllowed: (neighbour: Point) => boolean): { point: Point; profit: number } {
    let best = { point, profit: -Infinity };
    for (const neighbour of range(NEIGHBOURS)
      .map((which) => this.neighbour(point, which))
      .filter(isAllowed)) {
      const profit = this.profit(neighbour);
      if (profit > best.profit) best = { point: neighbour, profit };
    }
    return best;
  }
}

function paperTabu(landscape: Landscape): void {
  const key = ({ start, order }: Point) => `${start} ${order}`;
  let point = landscape.baseline;
  let tabu = [key(point)];
  for (const _ of landscape.iterations()) {
    point = landscape.bestNeighbour(point, (neighbour) => !tabu.includes(key(neighbour))).point;
    tabu = [...tabu, key(point)].slice(-TABU_LENGTH);
  }
}

function randomSearch(landscape: Landscape): void {
  for (const _ of landscape.iterations())
    for (let draw = 0; draw < NEIGHBOURS; draw++) landscape.profit(landscape.anywhere());
}

function climbing(landscape: Landscape): void {
  let current = { point: landscape.baseline, profit: landscape.profit(landscape.baseline) };
  for (const _ of landscape.iterations()) {
    const best = landscape.bestNeighbour(current.point, () => true);
    if (best.profit > current.profit) current = best;
  }
}

/** Cools from the mean change of a move so far to a hundredth of it. */
function annealing(landscape: Landscape): void {
  const { random } = landscape;
  let current = { point: landscape.baseline, profit: landscape.profit(landscape.baseline) };
  let [totalChange, moves] = [0, 0];
  for (const spent of landscape.iterations()) {
    for (let draw = 0; draw < NEIGHBOURS; draw++) {
      const point = landscape.neighbour(current.point, random.below(NEIGHBOURS));
      const profit = landscape.profit(point);
      if (profit === -Infinity) continue;
      totalChange += Math.abs(profit - current.profit);
      const temperature = (totalChange / ++moves) * 0.01 ** spent;
      if (profit >= current.profit + temperature * Math.log(random.next())) current = { point, profit };
    }
  }
}

const on =
  (method: (landscape: Landscape) => void) => (evaluator: Evaluator, statistics: Statistics, random: Random) => {
    const landscape = new Landscape(evaluator, statistics, random);
    landscape.profit(landscape.baseline);
    method(landscape);
  };

export const PAPER_METHODS = {
  "paper-tabu": on(paperTabu),
  random: on(randomSearch),
  climbing: on(climbing),
  annealing: on(annealing),
};
