import { longestSchedule } from "../../shared/model/horizon.ts";
import { EPSILON, sum } from "../../shared/model/numbers.ts";
import { type Problem, pricePerCost, timeOf } from "../../shared/model/problem.ts";
import { Timeline } from "../../shared/model/timeline.ts";

/**
 * The WebAssembly kernel's rival in the benchmark: the profit of orders from one start date, in typed arrays.
 *
 * Time is counted in working days, so no task has to step over a weekend. The state after each position is one row
 * of `#rows`: every crew's free time (-1 if unused), then spent, earned and penalties for each period. An order that
 * shares a prefix with the adopted one starts from that prefix's row.
 */
export class TypedArrayEvaluator {
  evaluations = 0;
  readonly #problem: Problem;
  readonly #workedBefore: Float64Array;
  readonly #dayOfWork: Int32Array;
  readonly #periodOfDay: Int32Array;
  readonly #periodOfWork: Int32Array;
  /** By period: its end in calendar and in working time, and its discount factor. */
  readonly #ends: Float64Array;
  readonly #workEnds: Int32Array;
  readonly #discount: Float64Array;
  /** By activity: the work that fits before each working day, and a working day at or before each quarter of it. */
  readonly #capacity: Float64Array[];
  readonly #reach: Int32Array[];
  /** By unit and activity: work, cost per work, earnings per work, cost per day. */
  readonly #tasks: Float64Array;
  /** By unit: available (working time), deadline, penalty. */
  readonly #units: Float64Array;
  /** By activity: first crew's slot, crews, idle cost, wait. */
  readonly #activities: Float64Array;
  readonly #milestones: Float64Array;
  readonly #books: number;
  readonly #width: number;
  readonly #rows: Float64Array;
  readonly #state: Float64Array;
  readonly #adoptedFinishes: Float64Array;
  readonly #finishes: Float64Array;

  constructor(problem: Problem, start: number) {
    const { activities, units, finance } = problem;
    const timeline = new Timeline(problem, start);
    const days = longestSchedule(problem, start) + 2;
    const periods = timeline.period(days) + 2;
    const workdays = Array.from({ length: days }, (_, day) => day).filter((day) => timeline.isWorking(day));
    this.#problem = problem;
    this.#workedBefore = Float64Array.from({ length: days + 2 }, (_, day) => timeline.workingTime(day));
    this.#dayOfWork = Int32Array.from(workdays);
    this.#periodOfDay = Int32Array.from({ length: days + 1 }, (_, day) => timeline.period(day));
    this.#periodOfWork = Int32Array.from([...workdays, days], (day) => timeline.period(day));
    this.#ends = Float64Array.from({ length: periods }, (_, h) => timeline.periodEnd(h));
    this.#workEnds = Int32Array.from(this.#ends, (end) => timeline.workingTime(Math.min(end, days)));
    this.#discount = Float64Array.from(this.#ends, (_, h) => (1 + finance.discountPerPeriod) ** -h);
    this.#capacity = activities.map(({ productivity }) => {
      const capacity = new Float64Array(workdays.length + 2);
      for (const [index, day] of workdays.entries())
        capacity[index + 1] = capacity[index]! + productivity[timeline.month(day)]!;
      return capacity.fill(capacity[workdays.length]!, workdays.length);
    });
    this.#reach = this.#capacity.map((capacity) => {
      const reach: number[] = [];
      for (let day = 0; day < workdays.length; day++) while (reach.length <= capacity[day + 1]! * 4) reach.push(day);
      return Int32Array.from(reach);
    });
    const markup = pricePerCost(problem);
    this.#tasks = Float64Array.from(
      units.flatMap(({ days, cost, costPerDay }) =>
        days.flatMap((work, j) => [work, cost[j]! / work, (cost[j]! / work + costPerDay[j]!) * markup, costPerDay[j]!]),
      ),
    );
    this.#units = Float64Array.from(
      units.flatMap(({ availableFrom, due }) => [
        timeline.workingTime(Math.max(0, timeOf(availableFrom, start))),
        due ? timeOf(due.deadline, start) : Infinity,
        due?.penaltyPerDay ?? 0,
      ]),
    );
    const slot = (j: number) => sum(activities.slice(0, j).map(({ crews }) => crews));
    this.#activities = Float64Array.from(
      activities.flatMap((a, j) => [slot(j), a.crews, a.idleCostPerDay, a.waitAfterDays]),
    );
    this.#milestones = Float64Array.from(
      problem.milestones.flatMap((m) => [m.unitsComplete, timeOf(m.deadline, start), m.penaltyPerDay]),
    );
    this.#books = slot(activities.length);
    this.#width = this.#books + 3 * periods;
    this.#rows = new Float64Array(this.#width * (units.length + 1)).fill(-1, 0, this.#books);
    this.#state = new Float64Array(this.#width);
    this.#adoptedFinishes = new Float64Array(units.length);
    this.#finishes = new Float64Array(units.length);
  }

  /** The profit of an order whose first `shared` units are those of the adopted one, which it replaces on request. */
  profit(order: Int32Array, shared = 0, adopt = false): number {
    const state = this.#state;
    const rows = this.#rows;
    const width = this.#width;
    this.evaluations++;
    for (let i = 0; i < width; i++) state[i] = rows[shared * width + i]!;
    this.#finishes.set(this.#adoptedFinishes);
    for (let position = shared; position < order.length; position++) {
      if (!this.#place(order[position]!, position)) return -Infinity;
      if (adopt) rows.set(state, (position + 1) * width);
    }
    if (adopt) this.#adoptedFinishes.set(this.#finishes);
    return this.#close();
  }

  /** False if the unit ends past the limit. */
  #place(unit: number, position: number): boolean {
    const state = this.#state;
    const tasks = this.#tasks;
    const activities = this.#activities;
    const workEnds = this.#workEnds;
    const periodOfWork = this.#periodOfWork;
    const count = this.#capacity.length;
    let ready = this.#units[unit * 3]!;
    let done = 0;
    for (let j = 0, task = unit * count * 4; j < count; j++, task += 4) {
      const work = tasks[task]!;
      if (work === 0) continue;
      let crew = activities[j * 4]! | 0;
      for (let other = crew + 1, end = crew + activities[j * 4 + 1]!; other < end; other++)
        if (state[other]! < state[crew]!) crew = other;
      const free = state[crew]!;
      let time = Math.max(ready, free);
      if (free >= 0) {
        for (let from = free, h = periodOfWork[free | 0]!; from < time && h < workEnds.length; h++) {
          const until = Math.min(time, workEnds[h]!);
          state[this.#books + 3 * h + 2]! += (until - from) * activities[j * 4 + 2]!;
          from = until;
        }
      }
      const capacity = this.#capacity[j]!;
      const first = time | 0;
      let from = capacity[first]! + (capacity[first + 1]! - capacity[first]!) * (time - first);
      const to = from + work;
      if (!(to - EPSILON <= capacity[capacity.length - 1]!)) return false;
      let last = this.#reach[j]![((to - EPSILON) * 4) | 0]!;
      while (capacity[last + 1]! < to - EPSILON) last++;
      const share = Math.min(1, (to - capacity[last]!) / (capacity[last + 1]! - capacity[last]!));
      for (let h = periodOfWork[first]!, end = periodOfWork[last]!; h <= end; h++) {
        const until = h < end ? workEnds[h]! : last + share;
        const reached = h < end ? capacity[workEnds[h]!]! : to;
        state[this.#books + 3 * h]! += (reached - from) * tasks[task + 1]! + (until - time) * tasks[task + 3]!;
        state[this.#books + 3 * h + 1]! += (reached - from) * tasks[task + 2]!;
        from = reached;
        time = until;
      }
      state[crew] = ready = time;
      done = this.#dayOfWork[last]! + share;
      if (activities[j * 4 + 3]! > 0) ready = this.#workingTime(done + activities[j * 4 + 3]!);
    }
    this.#finishes[position] = done;
    this.#late(this.#units[unit * 3 + 1]!, done, this.#units[unit * 3 + 2]!);
    return true;
  }

  #workingTime(time: number): number {
    const worked = this.#workedBefore;
    const day = Math.min(time | 0, worked.length - 2);
    return worked[day]! + (worked[day + 1]! - worked[day]!) * Math.min(1, time - day);
  }

  #late(deadline: number, finish: number, penalty: number): void {
    if (finish <= deadline) return;
    for (let from = deadline, h = this.#periodOfDay[Math.max(0, deadline) | 0]!; from < finish; h++) {
      const until = Math.min(finish, this.#ends[h]!);
      this.#state[this.#books + 3 * h + 2]! += (until - from) * penalty;
      from = until;
    }
  }

  #close(): number {
    const { contract, incomeLag, penaltyLag, indirectCostPerDay, overdraftPerPeriod } = this.#problem.finance;
    const state = this.#state;
    const finishes = this.#finishes.sort();
    const milestones = this.#milestones;
    for (let i = 0; i < milestones.length; i += 3)
      this.#late(milestones[i + 1]!, finishes[milestones[i]! - 1]!, milestones[i + 2]!);
    const end = finishes[finishes.length - 1]!;
    const last = this.#periodOfDay[Math.ceil(end - EPSILON) - 1]!;
    let balance = 0;
    for (let h = 1; h <= last + Math.max(incomeLag, penaltyLag); h++) {
      const row = this.#books + 3 * h;
      if (h <= last) {
        state[row]! += indirectCostPerDay * (Math.min(end, this.#ends[h]!) - this.#ends[h - 1]!);
        if (contract.type === "cost-plus") state[row + 1] = state[row]! * (1 + contract.margin);
        balance -= state[row]! * this.#discount[h]!;
      }
      if (h > incomeLag && h - incomeLag <= last)
        balance += state[row - 3 * incomeLag + 1]! * this.#discount[h - incomeLag]!;
      if (h > penaltyLag && h - penaltyLag <= last) balance -= state[row - 3 * penaltyLag + 2]!;
      if (balance < 0) balance *= 1 + overdraftPerPeriod;
    }
    return balance;
  }
}
