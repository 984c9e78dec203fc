import { range } from "../model/numbers.ts";
import type { Plan } from "../model/problem.ts";
import type { Random } from "../model/random.ts";
import type { Evaluator } from "./evaluator.ts";
import { firstOrders } from "./first-orders.ts";
import type { Logbook } from "./logbook.ts";
import { P, Walk } from "./walk.ts";

/** A part of the budget: it ends with its share of the whole, or with its iterations if those come first. */
interface Stint {
  share: number;
  iterations: number;
}

const part = ({ share, iterations }: Stint, fraction: number): Stint => ({
  share: share * fraction,
  iterations: iterations * fraction,
});

/** Tabu search in which the start dates race: after each heat the weaker half drops out, and the rest get its time. */
class Race {
  readonly #evaluator: Evaluator;
  readonly #log: Logbook;
  readonly #walk: Walk;
  readonly #random: Random;
  #scale = 0;

  constructor(evaluator: Evaluator, log: Logbook, random: Random) {
    this.#evaluator = evaluator;
    this.#log = log;
    this.#random = random;
    this.#walk = new Walk(evaluator, log, random);
  }

  run(from: Plan | undefined): void {
    const { problem } = this.#evaluator;
    const log = this.#log;
    const units = problem.units.length;
    const startIndex = from ? problem.starts.indexOf(from.start) : this.#random.below(problem.starts.length);
    for (const order of from ? [from.order] : firstOrders(problem)) this.#walk.standOn(startIndex, order);
    if (new Set(log.kinds).size === 1 || !log.bestFrom(startIndex)) {
      for (const index of problem.starts.keys()) this.#walk.standOn(index, range(units));
      if (new Set(log.kinds).size === 1 || log.bestProfit === -Infinity) return;
    }
    // A small project is solved long before the budget ends, so it gets many races, each longer than the last.
    for (let iterations = P.L * units ** 2; log.spent() < 1; iterations *= 1.3)
      this.#race({ share: 1 - log.spent(), iterations });
  }

  #race(whole: Stint): void {
    const log = this.#log;
    let field = this.#random.shuffle(range(this.#evaluator.problem.starts.length));
    const profit = (index: number) => log.bestFrom(index)?.profit ?? -Infinity;
    const leader = () =>
      range(this.#evaluator.problem.starts.length).reduce((best, index) =>
        profit(index) > profit(best) ? index : best,
      );

    this.#walk.standOn(leader(), log.bestFrom(leader())!.plan.order);
    this.#scale = this.#walk.typicalLoss();
    this.#cool(part(whole, P.warm), 0.3);
    this.#walk.standOn(leader(), log.bestFrom(leader())!.plan.order);
    this.#scale = this.#walk.typicalLoss();

    const heats = Math.ceil(Math.log2(field.length));
    for (
      ;
      field.length > 1;
      field = field.sort((a, b) => profit(b) - profit(a)).slice(0, Math.ceil(field.length / 2))
    ) {
      for (const index of field) {
        if (log.spent() >= 1) return;
        this.#walk.standOn(index, log.bestFrom(leader())!.plan.order);
        if (!log.bestFrom(index)) continue;
        this.#walk.standOn(index, log.bestFrom(index)!.plan.order);
        this.#cool(part(whole, (1 - P.warm - P.last) / heats / field.length), 1);
      }
    }
    this.#walk.standOn(leader(), log.bestFrom(leader())!.plan.order);
    this.#cool({ share: 1 - log.spent(), iterations: whole.iterations * P.last }, P.reheat);
  }

  /** Walks while the thresholds fall. `heat` scales the first of them. */
  #cool({ share, iterations }: Stint, heat: number): void {
    const log = this.#log;
    const [spentBefore, iterationsBefore] = [log.spent(), log.iterations];
    const [hot, cold] = [this.#scale * P.hot * heat, this.#scale * P.cold];
    for (;;) {
      const spent = log.spent();
      const progress = Math.max((spent - spentBefore) / share, (log.iterations - iterationsBefore) / iterations);
      if (spent >= 1 || !(progress < 1)) return;
      const temperature = hot * (cold / hot) ** progress;
      for (let step = 0; step < log.stride(); step++, log.iterations++) this.#walk.step(temperature);
    }
  }
}

export function tabuSearch(evaluator: Evaluator, log: Logbook, random: Random, from?: Plan): void {
  new Race(evaluator, log, random).run(from);
}
