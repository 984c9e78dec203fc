import { assessPlans } from "../risk/replay.ts";
import { type RiskInputs, scenariosOf } from "../risk/scenarios.ts";
import { beats } from "../search/elite.ts";
import type { SearchSummary } from "../search/summary.ts";
import type { Found } from "../search/task.ts";
import { breakTies } from "../search/ties.ts";

export interface Policy {
  objective?: "profit" | "p10";
  minGain?: number;
}

export interface Choice {
  chosen: Found;
  /** Only when there was a previous plan. */
  comparison?: { previous: Found; gain: number; minGain: number; isKept: boolean };
}

const DEFAULT_MIN_GAIN_SHARE = 0.001;

/** The plan to publish: the best by the objective, unless it gains too little over the previous one to be worth the upheaval. */
export function choosePlan(inputs: RiskInputs, { elite, baseline, previous }: SearchSummary, policy: Policy): Choice {
  const [first, ...others] = elite as [Found, ...Found[]];
  const isNew = !previous || beats(first.profit, previous.profit);
  const candidates = [
    ...(previous ? [previous] : []),
    isNew ? breakTies(inputs.problem, first) : first,
    ...others,
    baseline,
  ].filter(({ profit }) => !beats(baseline.profit, profit));
  const scored = previous && !candidates.includes(previous) ? [...candidates, previous] : candidates;
  const scores =
    policy.objective === "p10"
      ? assessPlans(
          inputs.problem,
          scored.map(({ plan }) => plan),
          scenariosOf(inputs, "choose"),
        ).risks.map(({ profit }) => profit.p10)
      : scored.map(({ profit }) => profit);
  const scoreOf = (found: Found) => scores[scored.indexOf(found)]!;
  const best = candidates.reduce((leader, found) => (beats(scoreOf(found), scoreOf(leader)) ? found : leader));
  if (!previous) return { chosen: best };
  const gain = scoreOf(best) - scoreOf(previous);
  const minGain = policy.minGain ?? DEFAULT_MIN_GAIN_SHARE * Math.abs(previous.profit);
  const isKept = candidates.includes(previous) && gain <= minGain;
  return { chosen: isKept ? previous : best, comparison: { previous, gain, minGain, isKept } };
}
