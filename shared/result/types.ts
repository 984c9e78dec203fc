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

/** Income less the other six is the profit. The first five are undiscounted. */
export interface Totals {
  direct: number;
  indirect: number;
  late: number;
  idle: number;
  income: number;
  discounting: number;
  financing: number;
}

export interface ResultTask {
  unit: string;
  activity: string;
  /** From 1. */
  crew: number;
  start: number;
  finish: number;
  startDate: string;
  /** The last day worked. */
  finishDate: string;
  /** Only for a task that had begun by the status date. */
  percentComplete?: number;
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
  provenOptimal: boolean;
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
export type Basis = Record<"project" | "progress" | "weather" | "forecast", string>;

export interface Changes {
  planChanged: boolean;
  /** The previous plan's profit as it was published, and under today's facts. */
  previousProfit: number | null;
  previousProfitNow: number;
  /** What the best plan found gains over it by the objective, and what it had to. */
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
  tasks: ResultTask[];
  /** In the plan's order. */
  units: (ResultCompletion & { id: string })[];
  milestones: (ResultCompletion & { unitsComplete: number })[];
  cashFlow: ResultPeriod[];
  /** The listed order from the earliest start. */
  baseline: PlanFigures;
  search: SearchReport;
  weather: ProjectWeather;
  risk: Risk;
  basis: Basis;
  /** Only when there was a previous result. */
  changes?: Changes;
  /** Only from the pipeline. */
  run?: RunReport;
  warnings: string[];
}
