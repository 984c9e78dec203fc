import type { Position } from "../model/problem.ts";
import type { PlanRisk } from "../risk/types.ts";
import type { Method } from "../search/task.ts";
import type { ProjectWeather } from "../weather/climate.ts";

// Dates are YYYY-MM-DD. Times are calendar days from 00:00 on the plan's start date. Numbers are not rounded.

export interface ResultPlan {
  start: string;
  /** Unit ids. */
  order: string[];
  /** By activity name, the day before which its crews do not start. Only delays that change something are listed. */
  crewStarts?: Record<string, number>;
}

/** Income less all the others is the profit. Those before `discounting` are undiscounted. */
export interface Totals {
  direct: number;
  indirect: number;
  late: number;
  idle: number;
  moves: number;
  income: number;
  discounting: number;
  financing: number;
}

/** How a gang came to a task from another unit. */
export interface ResultMove {
  from: string;
  km: number;
  /** Working days. */
  days: number;
  cost: number;
}

/** A one-off task with a deadline also has `deadline`, `deadlineDate` and `daysLate`. */
export interface ResultTask extends Partial<ResultCompletion> {
  /** Only for a task that comes from P6 or MS Project: its id and its name there. */
  id?: string;
  name?: string;
  /** Null for a one-off task, whose name is then `activity`. */
  unit: string | null;
  activity: string;
  /** Which gang of its crew, from 1. */
  crew: number;
  /** Only if the crew is not the activity's own: a named crew, or null if the task needs none. */
  crewName?: string | null;
  start: number;
  finish: number;
  startDate: string;
  /** The last day worked. */
  finishDate: string;
  /** It is on the longest path: if it ran late, so would the project. */
  critical: boolean;
  move?: ResultMove;
  /** Only for a task that had begun by the status date. */
  percentComplete?: number;
  /** Only for one of those that is unfinished: when what is left of it starts. */
  resume?: number;
  resumeDate?: string;
  /** Only if the forecast takes days away from it. */
  lostDays?: LostDay[];
}

export interface ResultCompletion {
  finish: number;
  finishDate: string;
  deadline: number | null;
  /** The last day that is on time. */
  deadlineDate: string | null;
  daysLate: number;
}

/** What arises in a billing period, before any lag, and the balance after it. */
export interface ResultPeriod extends Totals {
  period: number;
  startDate: string;
  endDate: string;
  balance: number;
}

export interface PlanFigures {
  plan: ResultPlan;
  profit: number;
  durationDays: number;
  finishDate: string;
  totals: Totals;
}

export interface SearchReport {
  /** The method that ran, or "none" for a plan that was only evaluated. */
  method: Exclude<Method, "auto"> | "none";
  seed: number;
  /** Per round. */
  restarts: number;
  /** Of restarts. A proof needs none. */
  rounds: number;
  evaluations: number;
  seconds: number;
  /** No other start and order earns more under the placing rules. Another kind of schedule may. */
  provenOptimal: boolean;
  /** Only if the order was not the search's to choose. */
  keepOrder?: true;
  objective: "profit" | "p10";
  /** The best profit found from each candidate start that the search tried. */
  profitByStart: { start: string; profit: number }[];
  /** The best profit so far, over time. */
  convergence: { seconds: number; profit: number }[];
}

export interface Risk extends PlanRisk {
  /** Replayed on real years, sampled from coefficients, or "none" if no weather stops any work. */
  method: "history" | "simulated" | "none";
  scenarios: number;
  /** The distinct years of history behind the figures. */
  years: number;
  /** True if other scenarios were used to choose the plan. */
  heldOut: boolean;
  baseline: PlanRisk;
}

/** Fingerprints of the facts behind a result, by which the next one tells what has changed. */
export interface Basis extends Record<"project" | "progress" | "weather" | "forecast", string> {
  /** As listed, each name with a fingerprint of all but its name. */
  units: [string, string][];
  activities: [string, string][];
}

/** A working day on which the forecast stops a task. */
export interface LostDay {
  date: string;
  /** Such as wind. */
  causes: string[];
}

/** The three weeks after the status date, or after the start. */
export interface LookAhead {
  from: string;
  to: string;
  /** Only with a forecast: how many tasks have other dates than without it, and when the plan would then finish. */
  forecast?: { tasksMoved: number; finishDateWithout: string };
}

export interface Changes {
  planChanged: boolean;
  /** The previous plan's profit as it was published, and under today's facts. */
  previousProfit: number | null;
  previousProfitNow: number;
  /** What the best plan found gains over it by the objective, and what it had to. With p10, that is on the scenarios that chose it. */
  gain: number;
  minGain: number;
  /** What changed and why, in sentences. */
  summary: string[];
}

export interface RunReport {
  id: string;
  trigger: "upload" | "nightly";
  /** ISO 8601. */
  startedAt: string;
  lambdaSeconds: number;
  /** Lambda time and state transitions at us-east-1 list prices. */
  estimatedCostUsd: number;
}

export interface Result extends PlanFigures {
  version: 1;
  name?: string;
  currency?: string;
  /** Only with progress. */
  statusDate?: string;
  /** Only without a contract. The shortest plan is then the best, and the profits under `search` are minus its days. */
  unpriced?: true;
  tasks: ResultTask[];
  /** In the plan's order. */
  units: (ResultCompletion & { id: string; area?: string; position?: Position })[];
  milestones: (ResultCompletion & { unitsComplete: number })[];
  cashFlow: ResultPeriod[];
  /** The listed order from the earliest start. */
  baseline: PlanFigures;
  search: SearchReport;
  weather: ProjectWeather;
  risk: Risk;
  basis: Basis;
  /** Only with progress, or with a forecast that reaches the plan. */
  lookAhead?: LookAhead;
  /** Only when there was a previous result. */
  changes?: Changes;
  /** Only from the pipeline. */
  run?: RunReport;
  warnings: string[];
}
