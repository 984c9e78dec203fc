import type { Random } from "../model/random.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Logbook } from "./logbook.ts";

export const P = Object.assign(
  {
    swap: 0.3,
    window: 12,
    far: 0.1,
    tries: 2,
    margin: 0,
    tenure: 2,
    hot: 0.4,
    cold: 0.02,
    warm: 0.05,
    last: 0.3,
    L: 300,
    reheat: 1,
    blind: 0.01,
    sw: 25,
  },
  JSON.parse(process.env.P ?? "{}"),
);

/** The weighted sum may stray from the true profit, so it is checked after this many moves at most. */
const MOVES_BETWEEN_CHECKS = 20;

/**
 * The moves of the tabu search, from one start date. Each iteration takes a unit, estimates all its insertions or
 * swaps nearby, and makes the best of them that truly loses less than a random threshold. A unit that has moved is
 * tabu for a few moves, unless moving it again would give the best plan yet.
 */
export class Walk {
  readonly #evaluator: Evaluator;
  readonly #log: Logbook;
  readonly #random: Random;
  readonly #tabuUntil: Float64Array;
  #moves = 0;
  #nextCheck = 0;
  /** The weighted sum of the current plan, and the best true profit from its start. */
  #value = 0;
  #record = 0;

  constructor(evaluator: Evaluator, log: Logbook, random: Random) {
    this.#evaluator = evaluator;
    this.#log = log;
    this.#random = random;
    this.#tabuUntil = new Float64Array(evaluator.order.length);
  }

  /** Returns the plan's profit. */
  standOn(startIndex: number, order: ArrayLike<number>): number {
    this.#note(this.#evaluator.load(startIndex, order));
    return this.#value;
  }

  /** What it typically costs to exchange two neighbours: the scale of the thresholds. */
  typicalLoss(): number {
    const { kernel, order } = this.#evaluator;
    let [total, losses] = [0, 0];
    for (let sample = 0; sample < Math.min(200, 2 * order.length); sample++) {
      const position = this.#random.below(order.length - 1);
      const loss = Math.abs(kernel.tryMove(position, position + 1, 0, -Infinity));
      if (!(loss > 1e-9 && loss < Infinity)) continue;
      total += loss;
      losses++;
    }
    return losses > 0 ? total / losses : Math.abs(this.#value) * 1e-4;
  }

  step(temperature: number): void {
    const { kernel, order, estimates } = this.#evaluator;
    const random = this.#random;
    const { kinds } = this.#log;
    const from = random.below(order.length);
    const unit = order[from]!;
    const threshold = temperature * Math.log(random.next());
    const aspiration = Math.max(threshold, this.#record - this.#value + 1e-7);
    const least = this.#tabuUntil[unit]! > this.#moves ? aspiration : threshold;
    const isSwap = random.next() < P.swap;
    const reach = random.next() < P.far ? order.length : isSwap ? P.sw : P.window;
    const first = Math.max(0, from - reach);
    const last = Math.min(order.length - 1, from + reach);

    // Estimates can be wrong, so now and then a move is tried without one. Every order then stays within reach.
    if (random.next() < P.blind) {
      const to = first + random.below(last - first + 1);
      this.#evaluator.evaluations++;
      if (to !== from && kernel.tryMove(from, to, Number(isSwap), -Infinity) >= least) this.#adopt(unit);
      return;
    }
    if (isSwap) kernel.scanSwaps(from, first, last);
    else {
      kernel.scanEarlier(from, first);
      kernel.scanLater(from, last);
    }
    this.#evaluator.evaluations += last - first;
    const screen = least - P.margin * temperature;
    for (let tries = 0; tries < P.tries; tries++) {
      let [to, best] = [-1, -Infinity];
      for (let position = first; position <= last; position++) {
        if (!(estimates[position]! >= screen) || kinds[order[position]!] === kinds[unit]) continue;
        const score = estimates[position]! + temperature * random.next();
        if (score > best) [to, best] = [position, score];
      }
      if (to < 0) return;
      if (kernel.tryMove(from, to, Number(isSwap), screen) >= least) {
        this.#adopt(unit);
        return;
      }
      estimates[to] = -Infinity;
    }
  }

  #adopt(unit: number): void {
    const { kernel } = this.#evaluator;
    kernel.adopt();
    this.#tabuUntil[unit] = ++this.#moves + P.tenure;
    this.#value = kernel.value.value;
    if (this.#value > this.#record + 1e-7 || this.#moves >= this.#nextCheck) this.#note(kernel.settle());
  }

  #note(profit: number): void {
    const { startIndex, plan } = this.#evaluator;
    const hasStrayed = this.#value - profit > 1e-8 * Math.abs(profit) + 1e-6;
    this.#nextCheck = this.#moves + (hasStrayed ? 1 : MOVES_BETWEEN_CHECKS);
    this.#value = profit;
    this.#log.offer(startIndex, profit, plan);
    this.#record = this.#log.bestFrom(startIndex)?.profit ?? -Infinity;
  }
}
