import { planOf, type Solution } from "../evaluator.ts";
import { CallInMoves } from "./call-ins.ts";
import type { Context, Neighbourhood } from "./context.ts";
import { EstimatedMoves } from "./estimated-moves.ts";
import { SampledMoves } from "./sampled-moves.ts";
import { swapEnds } from "./stretches.ts";

const TABU_MOVES = 2;
/** An evaluator's value may stray from the true profit, so it is checked after this many moves at most. */
const MOVES_BETWEEN_CHECKS = 20;

/**
 * The steps of the tabu search, from one start date. Each takes a unit, and makes a move of it that loses less than a
 * random threshold. A unit that has moved is tabu for a few moves, unless moving it again would give the best plan yet.
 */
export class LocalSearch {
  /** The share of steps that change the days on which crews are called in. */
  callInChance = 0;
  /** What the current plan is worth. */
  value = 0;
  readonly #context: Context;
  readonly #neighbourhood: Neighbourhood;
  readonly #callIns: CallInMoves;
  readonly #tabuUntil: Float64Array;
  #moves = 0;
  #nextCheck = 0;
  /** The best true profit from the current start. */
  #record = 0;

  constructor(context: Context) {
    this.#context = context;
    this.#neighbourhood = context.evaluator.estimate ? new EstimatedMoves(context) : new SampledMoves(context);
    this.#callIns = new CallInMoves(context);
    this.#tabuUntil = new Float64Array(context.evaluator.order.length);
  }

  /** Returns the plan's profit. */
  load(startIndex: number, solution: Solution): number {
    this.#note(this.#context.evaluator.load(startIndex, solution));
    return this.value;
  }

  /** What it typically costs to exchange two neighbours: the scale of the thresholds. */
  typicalLoss(): number {
    const { evaluator, orders, stop, random } = this.#context;
    const samples = Math.min(evaluator.estimate ? 200 : 60, 2 * (orders.free - 1));
    let [total, losses] = [0, 0];
    for (let sample = 0; sample < samples && stop.spent() < 1; sample++) {
      const position = orders.pinned + random.below(orders.free - 1);
      swapEnds(evaluator, position, position + 1);
      if (!orders.allows(evaluator.trial, position, position + 1)) continue;
      const loss = Math.abs(evaluator.tryOrder(position, position + 1, -Infinity));
      if (!(loss > 1e-9 && loss < Infinity)) continue;
      total += loss;
      losses++;
    }
    return losses > 0 ? total / losses : Math.abs(this.value) * 1e-3;
  }

  step(temperature: number): void {
    const { evaluator, orders, random } = this.#context;
    if (this.callInChance > 0 && random.next() < this.callInChance) {
      if (evaluator.tryCallIns(this.#callIns.propose()) >= temperature * Math.log(random.next())) this.#adopt();
      return;
    }
    if (orders.free === 0) return;
    const from = orders.pinned + random.below(orders.free);
    const unit = evaluator.order[from]!;
    const threshold = temperature * Math.log(random.next());
    const aspiration = Math.max(threshold, this.#record - this.value + 1e-7);
    const least = this.#tabuUntil[unit]! > this.#moves ? aspiration : threshold;
    if (!this.#neighbourhood.tryMove(from, least, temperature)) return;
    this.#adopt();
    this.#tabuUntil[unit] = this.#moves + TABU_MOVES;
  }

  #adopt(): void {
    const { evaluator } = this.#context;
    evaluator.adopt();
    this.#moves++;
    this.value = evaluator.value;
    if (this.value > this.#record + 1e-7 || this.#moves >= this.#nextCheck) this.#note(evaluator.settle());
  }

  #note(profit: number): void {
    const { evaluator, statistics } = this.#context;
    const hasStrayed = this.value - profit > 1e-8 * Math.abs(profit) + 1e-6;
    this.#nextCheck = this.#moves + (hasStrayed ? 1 : MOVES_BETWEEN_CHECKS);
    this.value = profit;
    statistics.offer(evaluator.startIndex, profit, () => planOf(evaluator));
    this.#record = statistics.bestFrom(evaluator.startIndex)?.profit ?? -Infinity;
  }
}
