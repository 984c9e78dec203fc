import { overLimit } from "../model/cash-flow.ts";
import { type Evaluation, evaluatePlan, ScheduleTooLong } from "../model/evaluate.ts";
import { range } from "../model/numbers.ts";
import type { Plan, Problem } from "../model/problem.ts";
import { Schedule } from "../model/schedule.ts";
import { Timeline } from "../model/timeline.ts";
import type { Scenario, ScenarioSet } from "./scenarios.ts";
import type { Percentiles, PlanRisk } from "./types.ts";

type Replay = Pick<Evaluation, "profit" | "peakOverdraft" | "durationDays"> & { isLate: boolean[] };

/** Between the two nearest values, as a spreadsheet's PERCENTILE does. */
function percentile(sorted: number[], share: number): number {
  const rank = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(rank)]!, sorted[Math.ceil(rank)]!];
  return below + (above - below) * (rank % 1);
}

const ascending = (values: number[]) => values.toSorted((a, b) => a - b);
const percentiles = (sorted: number[]): Percentiles => ({
  p10: percentile(sorted, 0.1),
  p50: percentile(sorted, 0.5),
  p90: percentile(sorted, 0.9),
});

function replayOf({ profit, peakOverdraft, durationDays, units, milestones, oneOffs }: Evaluation): Replay {
  return {
    profit,
    peakOverdraft,
    durationDays,
    isLate: [...units, ...milestones, ...oneOffs].map(({ daysLate }) => daysLate > 0),
  };
}

/**
 * Returns a function that replays a plan: its order, crew counts and crew starts stay as they are, and each day is worked in full
 * or not at all. A replay is undefined past 100 years.
 */
export function replayer(problem: Problem, plan: Plan): (scenario: Scenario) => Replay | undefined {
  const timeline = new Timeline(problem, plan.start);
  const schedule = new Schedule(problem, timeline);
  return (scenario) => {
    timeline.setWeather((exposure, date) => Number(scenario(exposure, date)));
    schedule.restart(timeline);
    try {
      return replayOf(evaluatePlan(problem, plan, schedule));
    } catch (error) {
      if (error instanceof ScheduleTooLong) return undefined;
      throw error;
    }
  };
}

function summarize(problem: Problem, replays: Replay[]): PlanRisk {
  const profits = ascending(replays.map(({ profit }) => profit));
  const chance = (happens: (each: Replay) => boolean | undefined) => replays.filter(happens).length / replays.length;
  const dues = [
    ...problem.units.map(({ id, due }) => due && { unit: id }),
    ...problem.milestones.map(({ unitsComplete }) => ({ unitsComplete })),
    ...problem.oneOffs.map(({ name, due }) => due && { task: name }),
  ];
  return {
    profit: percentiles(profits),
    durationDays: percentiles(ascending(replays.map(({ durationDays }) => durationDays))),
    chanceOfLoss: chance(({ profit }) => profit < 0),
    ...(problem.finance.creditLimit !== undefined && {
      chanceOverCreditLimit: chance(({ peakOverdraft }) => overLimit(problem.finance, peakOverdraft) > 0),
    }),
    deadlines: dues.flatMap((due, index) =>
      due ? [{ ...due, chanceOfMissing: chance(({ isLate }) => isLate[index]) }] : [],
    ),
    profitCurve: range(21).map((step) => percentile(profits, step / 20)),
  };
}

/** Each plan's risk, all in the same weather. `unfinished` counts the replays left out for passing 100 years. */
export function assessPlans(
  problem: Problem,
  plans: Plan[],
  scenarios: ScenarioSet,
): { risks: PlanRisk[]; unfinished: number } {
  const replayers = plans.map((plan) => replayer(problem, plan));
  const replays = range(scenarios.count).map((index) => {
    const scenario = scenarios.at(index);
    return replayers.map((replay) => replay(scenario));
  });
  const risks = plans.map((plan, which) => {
    const finished = replays.flatMap((row) => row[which] ?? []);
    return summarize(problem, finished.length > 0 ? finished : [replayOf(evaluatePlan(problem, plan))]);
  });
  return { risks, unfinished: replays.filter((row) => row.includes(undefined)).length };
}
