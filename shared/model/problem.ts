import type { Day } from "./dates.ts";
import { sum } from "./numbers.ts";

/** An instant: either days after the plan's start, or 00:00 on a fixed day. */
export type Moment = { afterStart: number } | { at: Day };

export interface Due {
  deadline: Moment;
  penaltyPerDay: number;
}

export interface Activity {
  name: string;
  crews: number;
  idleCostPerDay: number;
  waitAfterDays: number;
  /** Days of work that a working day yields, January to December: the paper's W. */
  productivity: number[];
}

/** The lists have one entry per activity. */
export interface Unit {
  id: string;
  days: number[];
  cost: number[];
  costPerDay: number[];
  availableFrom: Moment;
  due?: Due;
}

export interface Milestone extends Due {
  unitsComplete: number;
}

export interface Finance {
  indirectCostPerDay: number;
  billing: number | "monthly";
  incomeLag: number;
  penaltyLag: number;
  discountPerPeriod: number;
  overdraftPerPeriod: number;
  contract: { type: "cost-plus"; margin: number } | { type: "fixed-price"; price: number };
}

export interface Calendar {
  /** Monday first. */
  workdays: boolean[];
  holidays: Day[];
}

/** A task that has begun. Times are days from the project's start. */
export interface PastTask {
  unit: number;
  activity: number;
  crew: number;
  start: number;
  finish?: number;
  /** The share of its work that is done. */
  done: number;
}

export interface Progress {
  /** The end of the status date. */
  asOf: number;
  /** In the order of their starts. */
  tasks: PastTask[];
  /** The units that have begun, in the order that they keep. */
  begun: number[];
}

/** By date, each activity's pace, in place of its month's. */
export type Forecast = Record<Day, number[]>;

/** A project with every default, name and weather source resolved. It survives a trip through JSON. */
export interface Problem {
  starts: Day[];
  calendar: Calendar;
  activities: Activity[];
  units: Unit[];
  milestones: Milestone[];
  finance: Finance;
  progress?: Progress;
  forecast?: Forecast;
}

export interface Plan {
  start: Day;
  /** Indexes into `Problem.units`. */
  order: number[];
  /** By activity, the day before which its crews do not start. */
  callInDays?: number[];
}

export function timeOf(moment: Moment, start: Day): number {
  return "at" in moment ? moment.at - start : moment.afterStart;
}

/** What a task costs without weather. A fixed price is shared among tasks in proportion to this. */
export function weatherFreeCost(unit: Unit, activity: number): number {
  const days = unit.days[activity]!;
  return days > 0 ? unit.cost[activity]! + unit.costPerDay[activity]! * days : 0;
}

export function totalWeatherFreeCost(units: Unit[]): number {
  return sum(units.map((unit) => sum(unit.days.map((_, activity) => weatherFreeCost(unit, activity)))));
}

/** The fixed price earned per unit of weather-free cost; 0 under cost-plus. */
export function pricePerCost({ finance, units }: Problem): number {
  return finance.contract.type === "fixed-price" ? finance.contract.price / totalWeatherFreeCost(units) : 0;
}
