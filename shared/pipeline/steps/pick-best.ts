import { evaluatePlan } from "../../model/evaluate.ts";
import { baselinePlan, type Plan, type Problem } from "../../model/problem.ts";
import { ScheduleTooLong } from "../../model/schedule.ts";
import { adaptPlan } from "../../result/plans.ts";
import type { StoredResult } from "../../result/stored.ts";
import { type Campaign, closeRound, openCampaign, type Resources, type Usage } from "../../search/campaign.ts";
import type { Found } from "../../search/task.ts";
import type { Scratch } from "../scratch.ts";

/** Undefined for a plan that has come to run past the limit. */
function appraise(problem: Problem, plan: Plan): Found | undefined {
  try {
    return { plan, profit: evaluatePlan(problem, plan).profit };
  } catch (error) {
    if (error instanceof ScheduleTooLong) return undefined;
    throw error;
  }
}

/** Plans the first round of the search, which has the baseline and any previous plan to beat. */
export async function openSearchStep(
  scratch: Scratch,
  resources: Resources,
  previous?: StoredResult,
): Promise<Campaign> {
  const [{ project }, problem] = await Promise.all([scratch.load("project"), scratch.load("problem")]);
  if (previous) await scratch.save("previous", previous);
  const carried =
    previous &&
    adaptPlan(problem, project.search.crewStarts ? previous.plan : { ...previous.plan, crewStarts: undefined });
  const known = {
    baseline: appraise(problem, baselinePlan(problem))!,
    previous: carried && appraise(problem, carried),
  };
  const campaign = openCampaign(problem, project.search, resources, known);
  await scratch.save("round-1/campaign", campaign);
  return campaign;
}

/** Gathers a round's outcomes and plans the next, which has no tasks if the search is over. */
export async function pickBestStep(scratch: Scratch, round: number, usage: Usage): Promise<Campaign> {
  const before = await scratch.load(`round-${round}/campaign`);
  const outcomes = await Promise.all(before.tasks.map((_, index) => scratch.find(`round-${round}/outcome-${index}`)));
  const campaign = closeRound(before, outcomes, usage);
  await scratch.save(`round-${campaign.round}/campaign`, campaign);
  return campaign;
}
