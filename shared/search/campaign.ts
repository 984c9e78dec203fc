import { range } from "../model/numbers.ts";
import { admit, beats } from "./elite.ts";
import type { Found, Method, Outcome, SearchTask } from "./task.ts";

export const DEFAULT_SECONDS = 10;
/** Fixed, so that an iteration budget gives one plan on any number of workers. */
const DEFAULT_RESTARTS_BY_ITERATIONS = 8;

export interface Request {
  method?: Method;
  seed?: number;
  seconds?: number;
  iterations?: number;
  restarts?: number;
}

/** What the machine, or the operator, puts at a search's disposal. */
export interface Resources {
  /** Tasks that run at once. */
  workers: number;
}

/** A whole search: rounds of independent tasks, and the best that they have found. It survives a trip through JSON. */
export interface Campaign {
  method: Method;
  seed: number;
  seconds: number;
  iterations?: number;
  restarts: number;
  resources: Resources;
  /** From 1. */
  round: number;
  /** The tasks of this round; none when the search is over. */
  tasks: SearchTask[];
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

/** `known` are plans to beat, the baseline among them. A result is never worse than any of them. */
export function openCampaign(request: Request, resources: Resources, known: Found[]): Campaign {
  const { method = "auto", seed = 1, seconds = DEFAULT_SECONDS, iterations } = request;
  const restarts = request.restarts ?? (iterations ? DEFAULT_RESTARTS_BY_ITERATIONS : resources.workers);
  const elite: Found[] = [];
  for (const found of known) admit(elite, found);
  const budget = iterations ? { iterations } : { seconds: seconds / Math.ceil(restarts / resources.workers) };
  return {
    ...{ method, seed, seconds, iterations, restarts, resources, elite },
    round: 1,
    tasks: range(restarts).map((index) => ({ method: "tabu", seeds: [seed, 1, index], ...budget })),
    profitByStart: [],
    trace: [{ seconds: 0, profit: elite[0]!.profit }],
    evaluations: 0,
    elapsed: 0,
    provenOptimal: false,
    warnings: [],
  };
}

/** Takes in a round's outcomes, in the order of its tasks, and plans the next round. */
export function closeRound(before: Campaign, outcomes: (Outcome | undefined)[], wallSeconds: number): Campaign {
  const campaign = structuredClone(before);
  const finished = outcomes.filter((outcome) => outcome !== undefined);
  for (const outcome of finished) {
    for (const found of outcome.best) admit(campaign.elite, found);
    campaign.evaluations += outcome.evaluations;
    campaign.profitByStart = outcome.profitByStart.map((profit, index) => {
      const known = campaign.profitByStart[index] ?? null;
      return profit === null ? known : Math.max(profit, known ?? profit);
    });
  }
  for (const { seconds, profit } of finished.flatMap(({ trace }) => trace).sort((a, b) => a.seconds - b.seconds)) {
    if (beats(profit, campaign.trace.at(-1)!.profit))
      campaign.trace.push({ seconds: campaign.elapsed + seconds, profit });
  }
  return { ...campaign, round: campaign.round + 1, tasks: [], elapsed: campaign.elapsed + wallSeconds };
}
