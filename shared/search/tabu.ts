import { range } from "../model/numbers.ts";
import { baselinePlan, type Plan } from "../model/problem.ts";
import type { Random } from "../model/random.ts";
import type { Evaluator, Layout } from "./evaluator.ts";
import { firstOrders, shuffledOrder } from "./first-orders.ts";
import { freeKinds } from "./kinds.ts";
import type { Logbook } from "./logbook.ts";
import { Walk } from "./walk.ts";

// Temperatures, as multiples of the typical loss of a move. These and the shares were tuned on generated projects.
const HOT = 0.9;
/** Where the winner of a race begins, and where a plan that is already good does. */
const WARM = 0.5;
const MILD = 0.15;
const COLD = 0.02;

/** The shares of a race: a first descent that finds the scale, the heats, the winner's run, and a last descent. */
const SHARES = { descent: 0.03, heats: 0.32, final: 0.65, polish: 0.04, withoutCrews: 0.5, crewsAlone: 0.04 };
/** The first race has at most this many iterations for each pair of units. */
const ITERATIONS_PER_PAIR = 60;

/** A part of the budget: it ends with its share of the whole, or with its iterations if those come first. */
interface Stint {
  share: number;
  iterations: number;
}

const part = ({ share, iterations }: Stint, fraction: number): Stint => ({
  share: share * fraction,
  iterations: iterations * fraction,
});
const between = (from: number, to: number, progress: number) => from * (to / from) ** progress;

interface Runner {
  startIndex: number;
  layout: Layout;
  score: number;
}

/**
 * Tabu search in which the start dates race. All run at the same, falling, temperature. After each heat the weaker
 * half drops out and leaves its time to the rest, and the winner is cooled to the end.
 */
class Race {
  readonly #evaluator: Evaluator;
  readonly #log: Logbook;
  readonly #walk: Walk;
  readonly #random: Random;
  /** Temperatures are multiples of this. */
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
    const units = problem.units.length - this.#evaluator.pinned;
    const startIndex = from ? problem.starts.indexOf(from.start) : this.#random.below(problem.starts.length);
    for (const layout of from ? [from] : firstOrders(problem).map((order) => ({ order })))
      this.#walk.standOn(startIndex, layout);
    const hasNoChoice = new Set(freeKinds(problem)).size <= 1 && !this.#evaluator.holdsCrewsBack;
    if (hasNoChoice || !log.bestFrom(startIndex))
      for (const index of problem.starts.keys()) this.#walk.standOn(index, baselinePlan(problem));
    if (hasNoChoice || log.bestProfit === -Infinity) return;

    const { holdsCrewsBack } = this.#evaluator;
    const choices = units + (holdsCrewsBack ? problem.activities.length : 0);
    const rest = (race: number) => ({
      share: 1 - log.spent(),
      iterations: ITERATIONS_PER_PAIR * choices ** 2 * 1.2 ** race,
    });
    // Crew starts make a search slower. So it first finds a good plan without them, which they can then only improve.
    this.#standOnBest();
    if (!from && units > 1) this.#race(part(rest(0), holdsCrewsBack ? SHARES.withoutCrews : 1), WARM);
    if (holdsCrewsBack) {
      this.#rescale();
      this.#walk.callInChance = 1;
      this.#cool(part(rest(0), SHARES.crewsAlone), COLD, COLD / 100);
      this.#walk.callInChance = Math.min(0.3, (0.7 * problem.activities.length) / choices);
    }
    if (from || holdsCrewsBack) this.#refine(rest(0));
    // A small project is solved long before the budget ends, so it gets many races, each longer than the last.
    for (let race = 1; log.spent() < 1; race++) {
      // Every other race begins afresh, since the best plan may lie in a hollow too flat to show the scale of the rest.
      const startIndex = this.#random.below(problem.starts.length);
      const isFresh =
        race % 2 === 1 && this.#walk.standOn(startIndex, { order: shuffledOrder(problem, this.#random) }) > -Infinity;
      if (!isFresh) this.#standOnBest();
      this.#race(rest(race), between(WARM, COLD, this.#random.next()));
    }
  }

  #refine(whole: Stint): void {
    const end = this.#log.spent() + whole.share;
    this.#rescale();
    this.#finish(whole, end, MILD);
  }

  #rescale(): void {
    this.#standOnBest();
    this.#scale = this.#walk.typicalLoss();
  }

  /** Cools the current plan until `end` of the budget, and ends with a descent: from the best plan of all, if no race follows. */
  #finish(whole: Stint, end: number, heat: number): void {
    const left = () => end - this.#log.spent();
    // Moving a crew by a day changes far less than moving a unit does.
    const [polish, coldest] = this.#walk.callInChance > 0 ? [3 * SHARES.polish, COLD / 100] : [SHARES.polish, COLD / 5];
    this.#cool({ share: left() * (1 - polish), iterations: whole.iterations * SHARES.final }, heat, COLD);
    if (left() < 2 * polish * whole.share) this.#standOnBest();
    this.#cool({ share: left(), iterations: whole.iterations * polish }, COLD, coldest);
    this.#log.keep({ profit: this.#evaluator.kernel.settle(), plan: this.#evaluator.plan() });
  }

  #standOnBest(): void {
    const { startIndex, plan } = this.#log.best()!;
    this.#walk.standOn(startIndex, plan);
  }

  /** @param finalHeat The temperature at which the last heat ends. */
  #race(whole: Stint, finalHeat: number): void {
    const { problem, plan } = this.#evaluator;
    const end = this.#log.spent() + whole.share;
    this.#scale = this.#walk.typicalLoss();
    this.#cool(part(whole, SHARES.descent), 0.1, COLD);
    // A plan whose neighbours all earn about the same would freeze the race.
    this.#scale = Math.max(this.#walk.typicalLoss(), this.#scale / 4);

    let field: Runner[] = this.#random
      .shuffle(range(problem.starts.length))
      .map((startIndex) => ({ startIndex, layout: plan(), score: -Infinity }));
    const heats = Math.ceil(Math.log2(field.length));
    const temperature = (heat: number) => between(HOT, finalHeat, heat / heats);
    for (let heat = 0; heat < heats; heat++) {
      for (const runner of field) {
        if (this.#log.spent() >= 1) return;
        if (this.#walk.standOn(runner.startIndex, runner.layout) === -Infinity) continue;
        runner.score = this.#cool(
          part(whole, SHARES.heats / heats / field.length),
          temperature(heat),
          temperature(heat + 1),
        );
        runner.layout = plan();
      }
      field = field.sort((a, b) => b.score - a.score).slice(0, Math.ceil(field.length / 2));
    }
    this.#walk.standOn(field[0]!.startIndex, field[0]!.layout);
    this.#finish(whole, end, WARM);
  }

  /** Walks while the temperature falls. Returns a score: midway between the best value and the mean of the second half. */
  #cool({ share, iterations }: Stint, hot: number, cold: number): number {
    const [log, walk] = [this.#log, this.#walk];
    const [spentBefore, iterationsBefore] = [log.spent(), log.iterations];
    let [total, samples, best] = [0, 0, walk.value];
    for (;;) {
      const spent = log.spent();
      const progress = Math.max(
        share > 0 ? (spent - spentBefore) / share : 1,
        (log.iterations - iterationsBefore) / iterations,
      );
      if (spent >= 1 || !(progress < 1)) return samples > 0 ? (total / samples + best) / 2 : walk.value;
      const temperature = this.#scale * between(hot, cold, progress);
      for (let step = 0; step < log.stride(); step++, log.iterations++) walk.step(temperature);
      if (progress < 0.5) continue;
      best = samples++ > 0 ? Math.max(best, walk.value) : walk.value;
      total += walk.value;
    }
  }
}

export function tabuSearch(evaluator: Evaluator, log: Logbook, random: Random, from?: Plan): void {
  new Race(evaluator, log, random).run(from);
}
