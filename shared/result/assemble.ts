import { formatDay } from "../model/dates.ts";
import { baselinePlan, type Plan, type Problem } from "../model/problem.ts";
import type { Project } from "../project/schema.ts";
import type { Campaign } from "../search/campaign.ts";
import type { ProjectWeather } from "../weather/climate.ts";
import { count } from "../words.ts";
import { describePlan, figuresOf } from "./describe.ts";
import type { PlanFigures, Result, SearchReport } from "./types.ts";

/** A project that is ready to be searched or evaluated. */
export interface Prepared {
  project: Project;
  problem: Problem;
  weather: ProjectWeather;
  warnings: string[];
}

const NO_SEARCH: SearchReport = {
  method: "none",
  seed: 0,
  restarts: 0,
  rounds: 0,
  evaluations: 1,
  seconds: 0,
  provenOptimal: false,
  profitByStart: [],
  convergence: [],
};

function searchReport(problem: Problem, campaign: Campaign): SearchReport {
  const { method, seed, restarts, evaluations, elapsed, provenOptimal, trace } = campaign;
  return {
    method: method === "auto" ? (provenOptimal ? "exact" : "tabu") : method,
    seed,
    restarts,
    rounds: campaign.searched.rounds,
    evaluations,
    seconds: elapsed,
    provenOptimal,
    profitByStart: campaign.profitByStart.flatMap((profit, index) =>
      profit === null ? [] : [{ start: formatDay(problem.starts[index]!), profit }],
    ),
    convergence: trace,
  };
}

function unfinishedProofNote({ method, provenOptimal, plans, crewStarts }: Campaign): string[] {
  if (method !== "exact" || provenOptimal) return [];
  if (crewStarts) return ["A proof does not cover crew starts, so this is only the best plan found."];
  const size = plans < 1e15 ? count(plans, "plan") : "too many plans";
  return [
    `The proof did not finish, so this is only the best plan found. There are ${size}: allow more seconds, or make more units identical.`,
  ];
}

function slowPlanNote(problem: Problem, plan: PlanFigures, baseline: PlanFigures): string[] {
  const longer = plan.durationDays - baseline.durationDays;
  if (problem.finance.contract.type !== "cost-plus" || longer < 0.5) return [];
  return [
    `This plan takes ${count(longer, "day")} longer than the baseline. A cost-plus contract pays a margin on every day, so it can favour slow plans and bad weather. Check that the client would accept it.`,
  ];
}

export function assembleResult(
  { project, problem, weather, warnings }: Prepared,
  plan: Plan,
  campaign?: Campaign,
): Result {
  const details = describePlan(problem, campaign?.crewStarts ? { crewStarts: [], ...plan } : plan);
  const baseline = figuresOf(describePlan(problem, baselinePlan(problem)));
  return {
    version: 1,
    ...(project.name && { name: project.name }),
    ...(project.currency && { currency: project.currency }),
    ...details,
    baseline,
    search: campaign ? searchReport(problem, campaign) : NO_SEARCH,
    weather,
    warnings: [
      ...warnings,
      ...(campaign
        ? [...new Set(campaign.warnings), ...unfinishedProofNote(campaign), ...slowPlanNote(problem, details, baseline)]
        : []),
    ],
  };
}
