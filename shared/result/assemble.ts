import { count, listed } from "../basics/words.ts";
import { formatDay } from "../model/dates.ts";
import { evaluatePlan } from "../model/evaluate.ts";
import type { Plan, Problem, Work } from "../model/problem.ts";
import { baselinePlan } from "../model/progress.ts";
import { isUnpriced, scored } from "../model/score.ts";
import { taskIdFinder } from "../project/task-ids.ts";
import { assessPlans } from "../risk/replay.ts";
import { type RiskInputs, scenariosOf } from "../risk/scenarios.ts";
import { beats } from "../search/elite.ts";
import type { SearchSummary } from "../search/summary.ts";
import type { Found } from "../search/task.ts";
import { forecastDays } from "../weather/forecast.ts";
import { basisOf } from "./basis.ts";
import { describeChanges } from "./changes.ts";
import { appraise, choosePlan } from "./choose.ts";
import { dayOffWarning } from "./days-off.ts";
import { describePlan, figuresOf } from "./describe.ts";
import { dryThunderWarning, lookAheadOf, lostDaysOf } from "./look-ahead.ts";
import { otherProjectWarning } from "./new-facts.ts";
import { adaptPlan } from "./plans.ts";
import type { Prepared } from "./prepared.ts";
import { renamedPlan } from "./renames.ts";
import type { StoredResult } from "./stored.ts";
import { surprisesIn } from "./surprises.ts";
import type { PlanFigures, Result, SearchReport } from "./types.ts";

const NO_SEARCH: SearchReport = {
  method: "none",
  seed: 0,
  restarts: 0,
  rounds: 0,
  evaluations: 1,
  seconds: 0,
  provenOptimal: false,
  objective: "profit",
  profitByStart: [],
  convergence: [],
};

function searchReport({ problem, project }: Prepared, search: SearchSummary, chosen: Found): SearchReport {
  const { method, seed, restarts, evaluations, elapsed, provenOptimal, trace } = search;
  return {
    method: method === "auto" ? (provenOptimal ? "exact" : "tabu") : method,
    seed,
    restarts,
    rounds: search.searched.rounds,
    evaluations,
    seconds: elapsed,
    provenOptimal: provenOptimal && !beats(search.elite[0]!.profit, chosen.profit),
    ...(problem.keepOrder && { keepOrder: true }),
    objective: project.search.objective ?? "profit",
    profitByStart: search.profitByStart.flatMap((profit, index) =>
      profit === null ? [] : [{ start: formatDay(problem.starts[index]!), profit }],
    ),
    convergence: trace,
  };
}

function unfinishedProofNote({ method, provenOptimal, plans, searchesCallIns }: SearchSummary): string[] {
  if (method !== "exact" || provenOptimal) return [];
  if (searchesCallIns) return ["A proof does not cover crew starts, so this is only the best plan found."];
  const size = plans < 1e15 ? count(plans, "plan") : "too many plans";
  return [
    `The proof did not finish, so this is only the best plan found. There are ${size}: allow more seconds, or make more units identical.`,
  ];
}

function callInNote({ project, problem: { crews, activities, oneOffs } }: Prepared): string[] {
  if (!project.search.crewStarts) return [];
  const serves = (work: Work[], crew: number) => work.some((each) => each.crew === crew);
  const missed = crews.flatMap(({ name }, crew) => (serves(oneOffs, crew) && !serves(activities, crew) ? name : []));
  if (missed.length === 0 && activities.length > 0) return [];
  const which = missed.length > 0 ? `, so none was chosen for ${listed(missed, 5)}` : "";
  return [
    `Crew starts apply only to the activities of units${which}. To hold a one-off task back, give it an availableFrom.`,
  ];
}

function slowPlanNote(problem: Problem, plan: PlanFigures, baseline: PlanFigures): string[] {
  const longer = plan.durationDays - baseline.durationDays;
  if (problem.finance.contract.type !== "cost-plus" || longer < 0.5) return [];
  return [
    `This plan takes ${count(longer, "day")} longer than the baseline. A cost-plus contract pays a margin on every day, so it can favour slow plans and bad weather. Check that the client would accept it.`,
  ];
}

const riskInputsOf = ({ project, problem, history, weather }: Prepared): RiskInputs => ({
  project,
  problem,
  history,
  forecast: forecastDays(weather.forecast ?? []),
});

/** The result of one plan. With `heldOut`, its risk is worked out on weather that played no part in choosing it. */
export function evaluatedResult(prepared: Prepared, plan: Plan, heldOut = false): Result {
  const { project, problem, weather, warnings } = prepared;
  const scenarios = scenariosOf(riskInputsOf(prepared), heldOut ? "check" : "all");
  const { risks, unfinished } = assessPlans(problem, [plan, baselinePlan(problem)], scenarios);
  const evaluation = evaluatePlan(problem, plan);
  const details = describePlan(problem, plan, evaluation);
  const [idOf, lostDays, lookAhead] = [
    taskIdFinder(project),
    lostDaysOf(prepared, evaluation),
    lookAheadOf(prepared, plan, details),
  ];
  const tasks = details.tasks.map((task, index) => ({
    ...idOf(task.unit, task.activity),
    ...task,
    ...(lostDays[index]!.length > 0 && { lostDays: lostDays[index] }),
  }));
  return {
    version: 1,
    ...(project.name && { name: project.name }),
    ...(project.currency && { currency: project.currency }),
    ...(project.progress && { statusDate: project.progress.asOf }),
    ...(isUnpriced(problem) && { unpriced: true }),
    ...details,
    tasks,
    baseline: figuresOf(describePlan(problem, baselinePlan(problem))),
    search: NO_SEARCH,
    weather,
    risk: {
      method: scenarios.method,
      scenarios: scenarios.count,
      years: scenarios.years,
      heldOut,
      ...risks[0]!,
      baseline: risks[1]!,
    },
    basis: basisOf(prepared),
    ...(lookAhead && { lookAhead }),
    warnings: [
      ...warnings,
      ...surprisesIn(evaluation, details),
      ...dryThunderWarning(prepared, tasks),
      ...(unfinished > 0
        ? [`${count(unfinished, "scenario")} ran past 100 years. The risk figures leave those out.`]
        : []),
    ],
  };
}

/** The result of a search that has ended. */
export function searchedResult(prepared: Prepared, search: SearchSummary, previous?: StoredResult): Result {
  const { project, problem } = prepared;
  const inputs = { ...riskInputsOf(prepared), problem: scored(problem) };
  const last = previous && adaptPlan(problem, renamedPlan(problem, previous));
  const withCallIns =
    !project.search.crewStarts && last?.callInDays?.some(Boolean) ? appraise(inputs.problem, last) : undefined;
  const { chosen, comparison } = choosePlan(inputs, search, project.search, withCallIns);
  const result = evaluatedResult(
    prepared,
    search.searchesCallIns ? { callInDays: [], ...chosen.plan } : chosen.plan,
    project.search.objective === "p10",
  );
  return {
    ...result,
    search: searchReport(prepared, search, chosen),
    ...(previous &&
      comparison && {
        changes: describeChanges(prepared, previous, (withCallIns ?? comparison.previous).plan, result, comparison),
      }),
    warnings: [
      ...result.warnings,
      ...new Set(search.warnings),
      ...(previous ? otherProjectWarning(prepared, previous) : []),
      ...(previous && !comparison ? ["The last plan would now run past 100 years, so it is not kept."] : []),
      ...dayOffWarning(problem, search, chosen),
      ...unfinishedProofNote(search),
      ...callInNote(prepared),
      ...slowPlanNote(problem, result, result.baseline),
    ],
  };
}
