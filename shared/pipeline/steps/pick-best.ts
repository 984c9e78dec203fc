import { evaluatePlan } from "../../model/evaluate.ts";
import { baselinePlan } from "../../model/problem.ts";
import { type Campaign, closeRound, openCampaign, type Resources } from "../../search/campaign.ts";
import type { Scratch } from "../scratch.ts";

/** Plans the first round of the search. */
export async function openSearchStep(scratch: Scratch, resources: Resources): Promise<Campaign> {
  const { project, problem } = await scratch.prepared();
  const plan = baselinePlan(problem);
  const campaign = openCampaign(project.search, resources, [{ plan, profit: evaluatePlan(problem, plan).profit }]);
  await scratch.save("round-1/campaign", campaign);
  return campaign;
}

/** Gathers a round's outcomes and plans the next, which has no tasks if the search is over. */
export async function pickBestStep(scratch: Scratch, round: number, wallSeconds: number): Promise<Campaign> {
  const before = await scratch.load(`round-${round}/campaign`);
  const outcomes = await Promise.all(before.tasks.map((_, index) => scratch.find(`round-${round}/outcome-${index}`)));
  const campaign = closeRound(before, outcomes, wallSeconds);
  await scratch.save(`round-${campaign.round}/campaign`, campaign);
  return campaign;
}
