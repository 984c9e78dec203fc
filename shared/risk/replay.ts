import { type Completion, type Evaluation, evaluateInPassing, ScheduleTooLong } from "../model/evaluate.ts";
import type { Plan, Problem } from "../model/problem.ts";
import { Timeline } from "../model/timeline.ts";
import type { Scenario } from "./scenarios.ts";

export interface Replay extends Pick<Evaluation, "profit" | "peakOverdraft" | "durationDays"> {
  /** Of the units, milestones and one-off tasks that have a deadline. */
  completions: Dated[];
}

type Dated = Completion & { deadline: number };

export function replayOf({ profit, peakOverdraft, durationDays, units, milestones, oneOffs }: Evaluation): Replay {
  const completions = [...units, ...milestones, ...oneOffs].filter((each): each is Dated => each.deadline !== null);
  return { profit, peakOverdraft, durationDays, completions };
}

/**
 * Returns a function that replays a plan: its order, crew counts and crew starts stay as they are, and each day is worked in full
 * or not at all. A replay is undefined past 100 years.
 */
export function replayer(problem: Problem, plan: Plan): (scenario: Scenario) => Replay | undefined {
  const timeline = new Timeline(problem, plan.start);
  return (scenario) => {
    timeline.setWeather((exposure, date) => Number(scenario(exposure, date)));
    try {
      return replayOf(evaluateInPassing(problem, plan, timeline));
    } catch (error) {
      if (error instanceof ScheduleTooLong) return undefined;
      throw error;
    }
  };
}
