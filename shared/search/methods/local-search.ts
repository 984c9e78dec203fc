import type { Random } from "../../model/random.ts";
import type { Evaluator, Solution } from "../kernel/evaluator.ts";
import type { Statistics } from "../statistics.ts";
import { proposeCallIns } from "./call-ins.ts";

const SWAP_CHANCE = 0.4;
/** A unit is tried this many times as far as recent moves went, and now and then anywhere. */
const REACH = 3;
const FAR_CHANCE = 0.03;
const BLIND_CHANCE = 0.003;
/** The best estimates that get a true trial. */
const TRIALS = 2;
const TABU_MOVES = 2;
/** The weighted sum may stray from the true profit, so it is checked after this many moves at most. */
const MOVES_BETWEEN_CHECKS = 20;

/**
 * The moves of the tabu search, from one start date. Each iteration takes a unit, estimates all its insertions or
 * swaps nearby, and makes the best of them that truly loses less than a random threshold. A unit that has moved is
 * tabu for a few moves, unless moving it again would give the best plan yet.
 */
export class LocalSearch {
  /** The share of steps that change the days on which crews are called in. */
  callInChance = 0;
  readonly #evaluator: Evaluator;
  readonly #statistics: Statistics;
  readonly #random: Random;
  readonly #tabuUntil: Float64Array;
  readonly #callInDaysBefore: Float64Array;
  /** How far recent insertions, and swaps, have gone. The next ones look about as far. */
  readonly #distances = [0, 1].map(() => Array.from({ length: 32 }, () => 8));
  #moves = 0;
  #nextCheck = 0;
  /** The weighted sum of the current plan, and the best true profit from its start. */
  #value = 0;
  #record = 0;

  constructor(evaluator: Evaluator, statistics: Statistics, random: Random) {
    this.#evaluator = evaluator;
    this.#statistics = statistics;
    this.#random = random;
    this.#callInDaysBefore = new Float64Array(evaluator.callInDays.length);
    this.#tabuUntil = new Float64Array(evaluator.order.length);
  }

  get value(): number {
    return this.#value;
  }

  /** Returns the plan's profit. */
  load(startIndex: number, solution: Solution): number {
    this.#note(this.#evaluator.load(startIndex, solution));
    return this.#value;
  }

  /** What it typically costs to exchange two neighbours: the scale of the thresholds. */
  typicalLoss(): number {
    const { kernel, order, pinned } = this.#evaluator;
    let [total, losses] = [0, 0];
    for (let sample = 0; sample < Math.min(200, 2 * (order.length - pinned - 1)); sample++) {
      const position = pinned + this.#random.below(order.length - pinned - 1);
      const loss = Math.abs(kernel.tryMove(position, position + 1, 0, -Infinity));
      if (!(loss > 1e-9 && loss < Infinity)) continue;
      total += loss;
      losses++;
    }
    return losses > 0 ? total / losses : Math.abs(this.#value) * 1e-3;
  }

  step(temperature: number): void {
    if (this.callInChance > 0 && this.#random.next() < this.callInChance) this.#moveCrews(temperature);
    else if (this.#evaluator.pinned < this.#evaluator.order.length) this.#moveUnit(temperature);
  }

  #moveCrews(temperature: number): void {
    const { kernel, callInDays } = this.#evaluator;
    this.#callInDaysBefore.set(callInDays);
    proposeCallIns(this.#evaluator, this.#random);
    this.#evaluator.evaluations++;
    if (kernel.tryCallIns() >= temperature * Math.log(this.#random.next())) this.#adopt();
    else {
      callInDays.set(this.#callInDaysBefore);
      kernel.readCallIns();
    }
  }

  #moveUnit(temperature: number): void {
    const { kernel, order, estimates, pinned } = this.#evaluator;
    const random = this.#random;
    const { kinds } = this.#statistics;
    const from = pinned + random.below(order.length - pinned);
    const unit = order[from]!;
    const threshold = temperature * Math.log(random.next());
    const aspiration = Math.max(threshold, this.#record - this.#value + 1e-7);
    const least = this.#tabuUntil[unit]! > this.#moves ? aspiration : threshold;
    const isSwap = random.next() < SWAP_CHANCE;
    const distances = this.#distances[Number(isSwap)]!;
    const reach = random.next() < FAR_CHANCE ? order.length : REACH * random.pick(distances) + 2;
    const first = Math.max(pinned, from - reach);
    const last = Math.min(order.length - 1, from + reach);

    // Estimates can be wrong, so now and then a move is tried without one. Every order then stays within reach.
    if (random.next() < BLIND_CHANCE) {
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
    for (let tries = 0; tries < TRIALS; tries++) {
      let [to, best] = [-1, -Infinity];
      for (let position = first; position <= last; position++) {
        if (!(estimates[position]! >= least) || kinds[order[position]!] === kinds[unit]) continue;
        const score = estimates[position]! + temperature * random.next();
        if (score > best) [to, best] = [position, score];
      }
      if (to < 0) return;
      if (kernel.tryMove(from, to, Number(isSwap), least) >= least) {
        if (Math.abs(to - from) > 1) distances[random.below(distances.length)] = Math.abs(to - from);
        this.#adopt(unit);
        return;
      }
      estimates[to] = -Infinity;
    }
  }

  #adopt(unit?: number): void {
    const { kernel } = this.#evaluator;
    kernel.adopt();
    this.#moves++;
    if (unit !== undefined) this.#tabuUntil[unit] = this.#moves + TABU_MOVES;
    this.#value = kernel.value.value;
    if (this.#value > this.#record + 1e-7 || this.#moves >= this.#nextCheck) this.#note(kernel.settle());
  }

  #note(profit: number): void {
    const { startIndex, plan } = this.#evaluator;
    const hasStrayed = this.#value - profit > 1e-8 * Math.abs(profit) + 1e-6;
    this.#nextCheck = this.#moves + (hasStrayed ? 1 : MOVES_BETWEEN_CHECKS);
    this.#value = profit;
    this.#statistics.offer(startIndex, profit, plan);
    this.#record = this.#statistics.bestFrom(startIndex)?.profit ?? -Infinity;
  }
}
