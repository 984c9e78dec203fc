import { formatDay } from "../model/dates.ts";
import { type Completion, evaluatePlan } from "../model/evaluate.ts";
import { dayAt, dayEnding, sum } from "../model/numbers.ts";
import type { Plan, Problem } from "../model/problem.ts";
import { Timeline } from "../model/timeline.ts";
import { namePlan } from "./plans.ts";
import type { PlanFigures, Result, ResultCompletion, Totals } from "./types.ts";

export type PlanDetails = PlanFigures & Pick<Result, "tasks" | "units" | "milestones" | "cashFlow">;

const TOTALS = ["direct", "indirect", "late", "idle", "income", "discounting", "financing"] as const;

/** Evaluates a plan, and puts it in a planner's terms: names and dates. */
export function describePlan(problem: Problem, plan: Plan): PlanDetails {
  const timeline = new Timeline(problem, plan.start);
  const { profit, durationDays, tasks, units, milestones, periods, heldBack } = evaluatePlan(problem, plan, timeline);
  const firstDate = (time: number) => formatDay(plan.start + dayAt(time));
  const lastDate = (time: number) => formatDay(plan.start + dayEnding(time));
  const completion = ({ finish, deadline, daysLate }: Completion): ResultCompletion => {
    return {
      finish,
      finishDate: lastDate(finish),
      deadline,
      deadlineDate: deadline === null ? null : lastDate(deadline),
      daysLate,
    };
  };
  const positions = new Map(plan.order.map((unit, position) => [unit, position]));
  const totals = Object.fromEntries(TOTALS.map((key) => [key, sum(periods.map((period) => period[key]))]));
  return {
    plan: namePlan(problem, {
      ...plan,
      callInDays: plan.callInDays?.map((day, activity) => (heldBack.has(activity) ? day : 0)),
    }),
    profit,
    durationDays,
    finishDate: lastDate(durationDays),
    totals: totals as Record<keyof Totals, number>,
    tasks: tasks
      .toSorted((a, b) => positions.get(a.unit)! - positions.get(b.unit)! || a.activity - b.activity)
      .map(({ unit, activity, crew, start, finish, done }) => ({
        unit: problem.units[unit]!.id,
        activity: problem.activities[activity]!.name,
        crew: crew + 1,
        start,
        finish,
        startDate: firstDate(start),
        finishDate: lastDate(finish),
        ...(done !== undefined && { percentComplete: Number((done * 100).toPrecision(15)) }),
      })),
    units: plan.order.map((unit) => ({ id: problem.units[unit]!.id, ...completion(units[unit]!) })),
    milestones: problem.milestones.map(({ unitsComplete }, index) => ({
      unitsComplete,
      ...completion(milestones[index]!),
    })),
    cashFlow: periods.map((period, index) => ({
      period: index + 1,
      startDate: firstDate(timeline.periods.end(index)),
      endDate: lastDate(timeline.periods.end(index + 1)),
      ...period,
    })),
  };
}

export function figuresOf({ plan, profit, durationDays, finishDate, totals }: PlanFigures): PlanFigures {
  return { plan, profit, durationDays, finishDate, totals };
}
