import { range } from "../model/numbers.ts";
import type { Campaign } from "./campaign.ts";
import type { SearchTask } from "./task.ts";

/** What a task costs besides its search, such as loading the problem. */
const TASK_OVERHEAD_SECONDS = 1;
const SHORTEST_ROUND_SECONDS = 0.05;
const CAPPED = "The operator's cap on computing time made the search shorter than the project asks for.";

interface Allotment {
  tasks: number;
  budget: Pick<SearchTask, "seconds" | "iterations" | "limitSeconds">;
  isCapped: boolean;
}

/** Divides a share of what is left among the tasks of one round, with fewer tasks if the caps require it. */
function allot({ seconds, elapsed, iterations, resources }: Campaign, wanted: number, share: number): Allotment {
  const { caps, workers } = resources;
  const wallSeconds = (tasks: number) => ((seconds - elapsed) * share) / Math.ceil(tasks / workers);
  if (!caps)
    return { tasks: wanted, budget: iterations ? { iterations } : { seconds: wallSeconds(wanted) }, isCapped: false };
  const compute = caps.computeSeconds * share;
  const tasks = Math.max(
    0,
    Math.min(wanted, caps.tasksPerRound, caps.tasks, Math.floor(compute / (2 * TASK_OVERHEAD_SECONDS))),
  );
  const limitSeconds = Math.min(caps.taskSeconds, compute / tasks - TASK_OVERHEAD_SECONDS);
  if (iterations) return { tasks, budget: { iterations, limitSeconds }, isCapped: tasks < wanted };
  return {
    tasks,
    budget: { seconds: Math.min(wallSeconds(tasks), limitSeconds) },
    isCapped: tasks < wanted || limitSeconds < wallSeconds(tasks),
  };
}

/** Gives a campaign the tasks of its next round: none if it has stopped gaining, or its budget is spent. */
export function planRound(campaign: Campaign): Campaign {
  const { searched, elite, seed, round, iterations } = campaign;
  const rounds = iterations ? 1 : (campaign.resources.rounds ?? 1);
  const isSpent = searched.rounds > 0 && campaign.seconds - campaign.elapsed < SHORTEST_ROUND_SECONDS;
  // The first round may only have matched a good earlier plan, so it always has a second.
  if (searched.rounds >= rounds || isSpent || (searched.rounds > 1 && !searched.gained))
    return { ...campaign, tasks: [] };

  const { tasks, budget, isCapped } = allot(campaign, campaign.restarts, searched.rounds === rounds - 1 ? 1 : 0.5);
  const from = (index: number) => {
    if (searched.rounds > 0) return elite[index % Math.min(elite.length, Math.ceil(tasks / 2))]!.plan;
    return campaign.resumes && index % 2 === 0 ? elite[0]!.plan : undefined;
  };
  return {
    ...campaign,
    restarts: searched.rounds === 0 ? tasks : campaign.restarts,
    tasks: range(tasks).map((index) => ({ method: "tabu", seeds: [seed, round, index], from: from(index), ...budget })),
    warnings: isCapped ? [...campaign.warnings, CAPPED] : campaign.warnings,
  };
}
