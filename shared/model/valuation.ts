import { LIMITS } from "../basics/limits.ts";
import { cashFlow, type Period } from "./cash-flow.ts";
import { Ledger } from "./ledger.ts";
import type { Schedule } from "./schedule.ts";
import { NONE } from "./task.ts";

/** Values a schedule, as often as it changes. Every figure in a result comes from here, and the kernel is tested against it. */
export class Valuation {
  /** These three are of the last `profit`. The finishes are by unit, and then from the first to the last. */
  end = 0;
  readonly unitFinishes: Float64Array;
  readonly rankedFinishes: Float64Array;
  readonly #schedule: Schedule;
  readonly #ledger: Ledger;

  constructor(schedule: Schedule) {
    this.#schedule = schedule;
    this.#ledger = new Ledger(schedule);
    this.unitFinishes = new Float64Array(schedule.problem.units.length);
    this.rankedFinishes = this.unitFinishes.slice();
  }

  /** -Infinity if the schedule runs past the limit. */
  profit(periods?: Period[]): number {
    const { problem, timeline, tasks, placed, gangs } = this.#schedule;
    const { units, oneOffs, milestones } = problem;
    const ledger = this.#ledger;
    this.#findFinishes();
    if (this.end > LIMITS.scheduleDays) return -Infinity;
    ledger.open(timeline, this.end);
    for (const task of placed) ledger.bookTask(task);
    for (const crew of gangs) for (const gang of crew) ledger.bookGang(gang);
    for (let unit = 0; unit < units.length; unit++) {
      const { due } = units[unit]!;
      if (due) ledger.bookLateness(due, this.unitFinishes[unit]!);
    }
    for (let task = 0; task < oneOffs.length; task++) {
      const { due } = oneOffs[task]!;
      if (due) ledger.bookLateness(due, tasks[task]!.finish);
    }
    for (const milestone of milestones)
      ledger.bookLateness(milestone, this.rankedFinishes[milestone.unitsComplete - 1]!);
    ledger.close(this.end);
    return cashFlow(problem.finance, ledger, periods);
  }

  #findFinishes(): void {
    const finishes = this.unitFinishes.fill(0);
    let end = 0;
    for (const { unit, finish, isSkipped } of this.#schedule.placed) {
      if (isSkipped) continue;
      if (finish > end) end = finish;
      if (unit !== NONE && finish > finishes[unit]!) finishes[unit] = finish;
    }
    this.end = end;
    if (this.#schedule.problem.milestones.length === 0) return;
    this.rankedFinishes.set(finishes);
    this.rankedFinishes.sort();
  }
}
