import { cashFlow, type Period } from "./cash-flow.ts";
import { dayEnding, EPSILON } from "./numbers.ts";
import { type Due, type Plan, type Problem, timeOf } from "./problem.ts";
import { Schedule, type Task } from "./schedule.ts";
import { Timeline } from "./timeline.ts";

/** How a unit or a milestone fares. Times are days from the plan's start. */
export interface Completion {
  finish: number;
  deadline: number | null;
  daysLate: number;
}

export interface Evaluation {
  profit: number;
  durationDays: number;
  tasks: Task[];
  /** By index into `Problem.units`. */
  units: Completion[];
  milestones: Completion[];
  periods: Period[];
  heldBack: Set<number>;
}

/** The plain evaluator. Every figure in a result comes from here, and the fast one is tested against it. */
export function evaluatePlan(problem: Problem, plan: Plan, timeline = new Timeline(problem, plan.start)): Evaluation {
  const { tasks, unitFinishes, ledger, heldBack } = new Schedule(problem, plan, timeline);
  const ranked = unitFinishes.toSorted((a, b) => a - b);
  const durationDays = ranked.at(-1)!;

  const complete = (finish: number, due: Due | undefined): Completion => {
    if (!due) return { finish, deadline: null, daysLate: 0 };
    const deadline = timeOf(due.deadline, plan.start);
    ledger.accrue("late", "calendar", deadline, finish, due.penaltyPerDay);
    return { finish, deadline, daysLate: finish > deadline + EPSILON ? finish - deadline : 0 };
  };
  const units = problem.units.map((unit, index) => complete(unitFinishes[index]!, unit.due));
  const milestones = problem.milestones.map((milestone) => complete(ranked[milestone.unitsComplete - 1]!, milestone));
  ledger.accrue("indirect", "calendar", 0, durationDays, problem.finance.indirectCostPerDay);

  const periods = cashFlow(problem.finance, ledger, timeline.periods.holding(dayEnding(durationDays)));
  return { profit: periods.at(-1)!.balance, durationDays, tasks, units, milestones, periods, heldBack };
}
