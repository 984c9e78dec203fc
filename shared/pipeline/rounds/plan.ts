import { range } from "../../model/numbers.ts";
import type { SearchTask } from "../../search/task.ts";
import type { SearchState, Stage } from "./state.ts";

/** What a task costs besides its search, such as loading the problem. */
const TASK_OVERHEAD_SECONDS = 1;
const SHORTEST_ROUND_SECONDS = 0.05;
const CAPPED = "The operator's cap on computing time made the search shorter than the project asks for.";

/** With the best bounds seen, a core rules out about this many plans a second. Beyond it a proof is not even sampled. */
const PLANS_PER_SECOND = 1e9;
const SECONDS_PER_ITERATION = 3e-6;
const MOST_PLANS = 1e16;
/** So few that the proof is not worth splitting, and fits any budget. */
const FEW_PLANS = 1e5;
const SCOUT_ITERATIONS = 30_000;

type Budget = Pick<SearchTask, "seconds" | "iterations" | "limitSeconds">;

/** Divides a share of what is left among the tasks of one round, with fewer tasks if the caps require it. */
function allot({ seconds, elapsed, iterations, resources }: SearchState, wanted: number, share: number) {
  const { caps, workers } = resources;
  const compute = (caps?.computeSeconds ?? Infinity) * share;
  const tasks = Math.max(
    0,
    Math.min(
      wanted,
      caps?.tasksPerRound ?? wanted,
      caps?.tasks ?? wanted,
      Math.floor(compute / (2 * TASK_OVERHEAD_SECONDS)),
    ),
  );
  const wallSeconds = (Math.max(seconds - elapsed, 1e-3) * share) / Math.ceil(tasks / workers);
  const limitSeconds = caps && Math.min(caps.taskSeconds, compute / tasks - TASK_OVERHEAD_SECONDS);
  const budget: Budget = iterations
    ? { iterations, limitSeconds }
    : { seconds: Math.min(wallSeconds, limitSeconds ?? Infinity) };
  return { tasks, budget, isCapped: tasks < wanted || (!iterations && budget.seconds! < wallSeconds) };
}

export function firstStage({
  method,
  plans,
  seconds,
  iterations,
  restarts,
  resources,
  searchesCallIns,
}: Omit<SearchState, "stage">): Stage {
  const computeSeconds = iterations ? iterations * restarts * SECONDS_PER_ITERATION : seconds * resources.workers;
  if (searchesCallIns)
    return method !== "tabu" && plans <= Math.max(FEW_PLANS, computeSeconds * 2e6) ? "scout" : "search";
  const mostPlans =
    { auto: Math.max(FEW_PLANS, computeSeconds * PLANS_PER_SECOND), exact: MOST_PLANS }[method as string] ?? 0;
  return plans <= mostPlans ? "scout" : "search";
}

function scoutTasks(search: SearchState): SearchTask[] {
  const { seed, iterations, plans, resources } = search;
  const { tasks, budget } = allot(search, iterations || plans <= FEW_PLANS ? 1 : Math.min(2, resources.workers), 0.15);
  const own = {
    iterations: Math.min(SCOUT_ITERATIONS, iterations ?? Infinity, 10 * plans),
    limitSeconds: budget.seconds ?? budget.limitSeconds,
  };
  return range(tasks).map((index) => ({ method: "tabu", seeds: [seed, 0, index], ...own }));
}

function proofTasks(search: SearchState): SearchTask[] {
  const { method, iterations, plans, restarts, resources, elite } = search;
  const isSmall = plans <= FEW_PLANS;
  const { tasks, budget } = allot(
    search,
    isSmall ? 1 : iterations ? restarts : resources.workers,
    search.searchesCallIns ? 0.4 : 1,
  );
  if (iterations && isSmall) budget.iterations = Number.MAX_SAFE_INTEGER;
  const mayGiveUp = method === "auto" && !isSmall;
  return range(tasks).map((index) => ({
    method: "exact",
    seeds: [],
    shard: { index, of: tasks, toBeat: elite[0]!, mayGiveUp },
    ...budget,
  }));
}

function withRestarts(search: SearchState): SearchState {
  const { searched, elite, seed, iterations, method } = search;
  const isTabu = method === "auto" || method === "tabu" || method === "exact";
  const rounds = iterations || !isTabu ? 1 : (search.resources.rounds ?? 1);
  const isSpent = search.round > 1 && !iterations && search.seconds - search.elapsed < SHORTEST_ROUND_SECONDS;
  // The first round may only have matched a good earlier plan, so it always has a second.
  if (searched.rounds >= rounds || isSpent || (searched.rounds > 1 && !searched.gained))
    return { ...search, tasks: [] };

  const { tasks, budget, isCapped } = allot(search, search.restarts, searched.rounds === rounds - 1 ? 1 : 0.5);
  const from = (index: number) => {
    if (searched.rounds > 0) return elite[index % Math.min(elite.length, Math.ceil(tasks / 2))]!.plan;
    return search.previous && index % 2 === 0 ? elite[0]!.plan : undefined;
  };
  return {
    ...search,
    restarts: searched.rounds === 0 ? tasks : search.restarts,
    tasks: range(tasks).map((index) => ({
      method: isTabu ? "tabu" : method,
      seeds: [seed, searched.rounds + 1, index],
      from: from(index),
      searchesCallIns: search.searchesCallIns,
      ...budget,
    })),
    warnings: isCapped ? [...search.warnings, CAPPED] : search.warnings,
  };
}

/** Gives a search the tasks of its next round: none if it has its proof, has stopped gaining, or has spent its budget. */
export function planRound(search: SearchState): SearchState {
  if (search.provenOptimal) return { ...search, tasks: [] };
  if (search.stage === "search") return withRestarts(search);
  const tasks = search.stage === "scout" ? scoutTasks(search) : proofTasks(search);
  return tasks.length > 0
    ? { ...search, tasks }
    : planRound({ ...search, stage: search.stage === "scout" ? "proof" : "search" });
}
