import type { Problem } from "../model/problem.ts";
import { admit, beats } from "./elite.ts";
import { countPlans } from "./kinds.ts";
import { firstStage, planRound, type Stage } from "./rounds.ts";
import type { Found, Method, Outcome, SearchTask } from "./task.ts";

const DEFAULT_SECONDS = 10;
/** Fixed, so that an iteration budget gives one plan on any number of workers, and in the pipeline. */
const DEFAULT_RESTARTS_BY_ITERATIONS = 8;

interface Request {
  method?: Method;
  seed?: number;
  seconds?: number;
  iterations?: number;
  restarts?: number;
  crewStarts?: boolean;
}

/** An operator's bounds, which hold whatever a project asks for. */
interface Caps {
  /** Of all tasks still to come, together. */
  computeSeconds: number;
  taskSeconds: number;
  tasksPerRound: number;
  tasks: number;
}

/** What the machine, or the operator, puts at a search's disposal. */
export interface Resources {
  /** Tasks that run at once. */
  workers: number;
  /** For a request that gives none. */
  seconds?: number;
  restarts?: number;
  /** The most rounds into which a time budget is split. 1 by default. */
  rounds?: number;
  caps?: Caps;
}

/** The plans to beat. A result is never worse than either. */
export interface Known {
  baseline: Found;
  /** The last published plan, under today's facts. */
  previous?: Found;
}

/** A whole search: rounds of independent tasks, and the best that they have found. It survives a trip through JSON. */
export interface Campaign extends Known {
  method: Method;
  seed: number;
  seconds: number;
  iterations?: number;
  restarts: number;
  crewStarts: boolean;
  resources: Resources;
  /** How many different plans there are, or a number beyond any proof. */
  plans: number;
  stage: Stage;
  /** From 1. */
  round: number;
  /** The tasks of this round; none when the search is over. */
  tasks: SearchTask[];
  /** The rounds of restarts so far, and whether the last one gained. */
  searched: { rounds: number; gained: boolean };
  /** The best first. */
  elite: Found[];
  profitByStart: (number | null)[];
  trace: Outcome["trace"];
  evaluations: number;
  /** Wall time so far. */
  elapsed: number;
  provenOptimal: boolean;
  warnings: string[];
}

/** What a round used, as its host measured it. */
export interface Usage {
  wallSeconds?: number;
  computeSeconds?: number;
}

export function openCampaign(problem: Problem, request: Request, resources: Resources, known: Known): Campaign {
  const { method = "auto", seed = 1, seconds = resources.seconds ?? DEFAULT_SECONDS, iterations } = request;
  const usual = iterations ? DEFAULT_RESTARTS_BY_ITERATIONS : (resources.restarts ?? resources.workers);
  const elite: Found[] = [];
  for (const found of [known.previous, known.baseline]) if (found) admit(elite, found);
  const campaign = {
    plans: countPlans(problem),
    ...{ method, seed, seconds, iterations, resources, elite },
    restarts: request.restarts ?? usual,
    crewStarts: request.crewStarts ?? false,
    round: 1,
    tasks: [],
    searched: { rounds: 0, gained: true },
    ...known,
    profitByStart: [],
    trace: [{ seconds: 0, profit: elite[0]!.profit }],
    evaluations: 0,
    elapsed: 0,
    provenOptimal: false,
    warnings: [],
  };
  return planRound({ ...campaign, stage: firstStage(campaign) });
}

function absorb(campaign: Campaign, outcomes: Outcome[]): void {
  for (const outcome of outcomes) {
    for (const found of outcome.best) admit(campaign.elite, found);
    campaign.evaluations += outcome.evaluations;
    campaign.profitByStart = outcome.profitByStart.map((profit, index) => {
      const known = campaign.profitByStart[index] ?? null;
      return profit === null ? known : Math.max(profit, known ?? profit);
    });
    if (outcome.cutShort && campaign.iterations)
      campaign.warnings.push("The operator's time limit ended the search before its iterations were done.");
  }
  for (const { seconds, profit } of outcomes.flatMap(({ trace }) => trace).sort((a, b) => a.seconds - b.seconds)) {
    if (beats(profit, campaign.trace.at(-1)!.profit))
      campaign.trace.push({ seconds: campaign.elapsed + seconds, profit });
  }
}

/** Takes in a round's outcomes, in the order of its tasks, and plans the next round. */
export function closeRound(before: Campaign, outcomes: (Outcome | undefined)[], usage: Usage): Campaign {
  const campaign = structuredClone(before);
  const { caps, workers } = campaign.resources;
  const finished = outcomes.filter((outcome) => outcome !== undefined);
  absorb(campaign, finished);
  if (caps) {
    caps.computeSeconds -= usage.computeSeconds ?? 0;
    caps.tasks -= outcomes.length;
    // On a laptop a task is only ever left out because time is up.
    const lost = outcomes.length - finished.length;
    const what = before.stage === "proof" ? "parts of the proof" : "restarts";
    if (lost > 0)
      campaign.warnings.push(
        `${lost} of ${outcomes.length} ${what} failed in round ${campaign.round}. This is the best of the rest.`,
      );
  }
  const longest = Math.max(0, ...finished.map(({ seconds }) => seconds));
  campaign.elapsed += usage.wallSeconds ?? longest * Math.ceil(outcomes.length / workers);
  if (before.stage === "search")
    campaign.searched = {
      rounds: before.searched.rounds + 1,
      gained: beats(campaign.elite[0]!.profit, before.elite[0]!.profit),
    };
  // A proof covers orders and start dates only. With crew starts it just gives the search a floor.
  campaign.provenOptimal =
    before.stage === "proof" && !before.crewStarts && outcomes.every((outcome) => outcome?.isWhole);
  campaign.stage = before.stage === "scout" ? "proof" : "search";
  campaign.round++;
  return planRound(campaign);
}
