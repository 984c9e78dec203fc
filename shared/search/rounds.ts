import { range } from "../model/numbers.ts";
import type { Campaign } from "./campaign.ts";
import type { SearchTask } from "./task.ts";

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

/** `scout` is a short search for a plan to prove against. `search` may repeat. */
export type Stage = "scout" | "proof" | "search";

type Budget = Pick<SearchTask, "seconds" | "iterations" | "limitSeconds">;

/** Divides a share of what is left among the tasks of one round, with fewer tasks if the caps require it. */
function allot({ seconds, elapsed, iterations, resources }: Campaign, wanted: number, share: number) {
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
  crewStarts,
}: Omit<Campaign, "stage">): Stage {
  const computeSeconds = iterations ? iterations * restarts * SECONDS_PER_ITERATION : seconds * resources.workers;
  if (crewStarts) return method !== "tabu" && plans <= Math.max(FEW_PLANS, computeSeconds * 2e6) ? "scout" : "search";
  const mostPlans =
    { auto: Math.max(FEW_PLANS, computeSeconds * PLANS_PER_SECOND), exact: MOST_PLANS }[method as string] ?? 0;
  return plans <= mostPlans ? "scout" : "search";
}

function scoutTasks(campaign: Campaign): SearchTask[] {
  const { seed, iterations, plans, resources } = campaign;
  const { tasks, budget } = allot(
    campaign,
    iterations || plans <= FEW_PLANS ? 1 : Math.min(2, resources.workers),
    0.15,
  );
  const own = {
    iterations: Math.min(SCOUT_ITERATIONS, iterations ?? Infinity, 10 * plans),
    limitSeconds: budget.seconds ?? budget.limitSeconds,
  };
  return range(tasks).map((index) => ({ method: "tabu", seeds: [seed, 0, index], ...own }));
}

function proofTasks(campaign: Campaign): SearchTask[] {
  const { method, iterations, plans, restarts, resources, elite } = campaign;
  const isSmall = plans <= FEW_PLANS;
  const { tasks, budget } = allot(
    campaign,
    isSmall ? 1 : iterations ? restarts : resources.workers,
    campaign.crewStarts ? 0.4 : 1,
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

function withRestarts(campaign: Campaign): Campaign {
  const { searched, elite, seed, iterations, method } = campaign;
  const isTabu = method === "auto" || method === "tabu" || method === "exact";
  const rounds = iterations || !isTabu ? 1 : (campaign.resources.rounds ?? 1);
  const isSpent = campaign.round > 1 && !iterations && campaign.seconds - campaign.elapsed < SHORTEST_ROUND_SECONDS;
  // The first round may only have matched a good earlier plan, so it always has a second.
  if (searched.rounds >= rounds || isSpent || (searched.rounds > 1 && !searched.gained))
    return { ...campaign, tasks: [] };

  const { tasks, budget, isCapped } = allot(campaign, campaign.restarts, searched.rounds === rounds - 1 ? 1 : 0.5);
  const from = (index: number) => {
    if (searched.rounds > 0) return elite[index % Math.min(elite.length, Math.ceil(tasks / 2))]!.plan;
    return campaign.previous && index % 2 === 0 ? elite[0]!.plan : undefined;
  };
  return {
    ...campaign,
    restarts: searched.rounds === 0 ? tasks : campaign.restarts,
    tasks: range(tasks).map((index) => ({
      method: isTabu ? "tabu" : method,
      seeds: [seed, searched.rounds + 1, index],
      from: from(index),
      crewStarts: campaign.crewStarts,
      ...budget,
    })),
    warnings: isCapped ? [...campaign.warnings, CAPPED] : campaign.warnings,
  };
}

/** Gives a campaign the tasks of its next round: none if it has its proof, has stopped gaining, or has spent its budget. */
export function planRound(campaign: Campaign): Campaign {
  if (campaign.provenOptimal) return { ...campaign, tasks: [] };
  if (campaign.stage === "search") return withRestarts(campaign);
  const tasks = campaign.stage === "scout" ? scoutTasks(campaign) : proofTasks(campaign);
  return tasks.length > 0
    ? { ...campaign, tasks }
    : planRound({ ...campaign, stage: campaign.stage === "scout" ? "proof" : "search" });
}
