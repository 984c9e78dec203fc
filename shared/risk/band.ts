import { largest, sum } from "../model/numbers.ts";
import { quantile, studentShare } from "./distributions.ts";
import type { ScenarioSet } from "./scenarios.ts";

/** Years beyond these add nothing, since the climate drifts. Given coefficients are taken to stand on as many. */
const MOST_YEARS = 8;

const knownQuantiles = new Map<string, number>();

function studentQuantile(share: number, degrees: number): number {
  const key = `${share} ${degrees}`;
  if (!knownQuantiles.has(key))
    knownQuantiles.set(
      key,
      quantile((t) => studentShare(t, degrees), share),
    );
  return knownQuantiles.get(key)!;
}

/**
 * What one figure of a plan may turn out to be, from its values in the scenarios. A few years show less than the whole
 * spread of the weather, and their mean is itself uncertain. So this is Student's prediction from n years, for work that
 * lasts L: the mean, plus t with n - 1 degrees of freedom, times √((n + L) / (n - 1)) standard deviations.
 */
export class Band {
  readonly #mean: number;
  readonly #scale: number;
  readonly #degrees: number;
  readonly #least: number;
  readonly #most: number;

  /**
   * @param weatherFree The figure with no bad day. If all scenarios lie on one side of it, so does the band.
   * @param days How long the weather has to act.
   */
  constructor(values: number[], weatherFree: number, days: number, { method, yearsBehind }: ScenarioSet) {
    const [least, most] = [-largest(values.map((value) => -value)), largest(values)];
    const years = Math.min(yearsBehind || MOST_YEARS, MOST_YEARS);
    this.#mean = least === most ? least : sum(values) / values.length;
    const variance = sum(values.map((value) => (value - this.#mean) ** 2)) / values.length;
    // Simulated weather has the whole spread already, and only the coefficients are uncertain.
    const isReplayed = method === "history";
    this.#degrees = (isReplayed ? years : MOST_YEARS) - 1;
    this.#scale = Math.sqrt((variance * (years + Math.max(1, days / 365.25))) / (isReplayed ? years - 1 : years));
    this.#least = weatherFree <= least ? weatherFree : -Infinity;
    this.#most = weatherFree >= most ? weatherFree : Infinity;
  }

  /** The value that the figure stays below with this chance. */
  at(chance: number): number {
    return Math.min(
      this.#most,
      Math.max(this.#least, this.#mean + this.#scale * studentQuantile(chance, this.#degrees)),
    );
  }

  chanceAbove(value: number): number {
    if (value >= this.#most) return 0;
    if (value < this.#least) return 1;
    if (this.#scale === 0) return Number(this.#mean > value);
    return 1 - studentShare((value - this.#mean) / this.#scale, this.#degrees);
  }
}
