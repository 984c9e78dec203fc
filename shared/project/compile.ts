import { InputError, refuse } from "../basics/errors.ts";
import { LIMITS } from "../basics/limits.ts";
import { quoted } from "../basics/words.ts";
import { type Day, day, formatDay, WEEKDAYS, yearOf } from "../model/dates.ts";
import { evaluatePlan } from "../model/evaluate.ts";
import { longestSchedule } from "../model/horizon.ts";
import {
  type Finance,
  type Forecast,
  type Moment,
  type Plan,
  type Problem,
  totalWeatherFreeCost,
  type Unit,
} from "../model/problem.ts";
import { baselinePlan } from "../model/progress.ts";
import { ScheduleTooLong } from "../model/schedule.ts";
import { candidateStarts } from "./checks.ts";
import { compileProgress } from "./compile-progress.ts";
import { withType } from "./draft.ts";
import { publicHolidays } from "./holidays.ts";
import type { Project } from "./schema.ts";
import { NEVER_WORKABLE } from "./weather-checks.ts";

const startOf = (value: string | number): Moment =>
  typeof value === "number" ? { afterStart: value } : { at: day(value) };
const endOf = (value: string | number): Moment =>
  typeof value === "number" ? { afterStart: value } : { at: day(value) + 1 };

function compileUnits({ units, unitTypes, activities }: Project): Unit[] {
  return units.map((own) => {
    const { id, days, cost, costPerDay, availableFrom, deadline, penaltyPerDay } = withType(own, unitTypes);
    return {
      id,
      days: days!,
      cost: cost ?? activities.map(() => 0),
      costPerDay: costPerDay ?? activities.map((activity) => activity.costPerDay),
      availableFrom: startOf(availableFrom ?? 0),
      due: deadline === undefined ? undefined : { deadline: endOf(deadline), penaltyPerDay: penaltyPerDay! },
    };
  });
}

function compileFinance({ discount, overdraft, ...terms }: Project["finance"]): Finance {
  const years = terms.billing === "monthly" ? 1 / 12 : terms.billing / 365;
  const perPeriod = (rate: typeof discount) => rate?.perPeriod ?? (1 + (rate?.perYear ?? 0)) ** years - 1;
  return { ...terms, discountPerPeriod: perPeriod(discount), overdraftPerPeriod: perPeriod(overdraft) };
}

/** Adds public holidays for as long as any plan could last, with room for crews held back and for bad years. */
async function addPublicHolidays(problem: Problem, country: string, alsoFrom: Day[]): Promise<void> {
  const starts = [...problem.starts, ...alsoFrom];
  const latest = Math.max(...starts);
  const lastYear = () => yearOf(latest + Math.min(2 * longestSchedule(problem, latest) + 730, LIMITS.scheduleDays));
  for (let next = yearOf(Math.min(...starts)) - 1, last = lastYear(); next <= last; last = lastYear()) {
    problem.calendar.holidays.push(...(await publicHolidays(country, next, last + 1)));
    next = last + 2;
  }
}

/** Refuses a plan that outlasts the limit or whose debt outgrows a number. */
export function checkFinishes(problem: Problem, plan: Plan, file: string): void {
  try {
    if (Number.isFinite(evaluatePlan(problem, plan).profit)) return;
    refuse(`${file}: finance.overdraft`, "At this rate the debt grows past any number. Check the rate and its period.");
  } catch (error) {
    if (!(error instanceof ScheduleTooLong)) throw error;
    const task = `${quoted(problem.activities[error.activity]!.name)} of unit ${quoted(problem.units[error.unit]!.id)}`;
    const advice = "Check the durations, waits, dates and weather, or add crews.";
    refuse(
      `${file}: units[${error.unit}]`,
      `From ${formatDay(plan.start)}, ${task} ends past the limit of 100 years. ${advice}`,
    );
  }
}

interface CompileOptions {
  /** Dates besides the candidates from which plans will be evaluated. */
  otherStarts?: Day[];
  /** Drops the candidate starts before this day. */
  notBefore?: Day;
  forecast?: Forecast;
}

function compileStarts({ start, progress }: Project, file: string, notBefore = -Infinity): Day[] {
  const starts = progress
    ? [day(progress.started)]
    : candidateStarts(start).filter((candidate) => candidate >= notBefore);
  if (starts.length > 0) return starts;
  return refuse(
    `${file}: start`,
    `Every candidate start is before ${formatDay(notBefore)}. Report progress if work has begun, or else give later dates.`,
  );
}

/**
 * Resolves a project into the numbers that the model works on.
 * @param productivity For each activity, January to December.
 */
export async function compileProblem(
  project: Project,
  productivity: number[][],
  file: string,
  options: CompileOptions = {},
): Promise<{ problem: Problem; warnings: string[] }> {
  const { workdays, holidays, country } = project.calendar;
  const problem: Problem = {
    starts: compileStarts(project, file, options.notBefore),
    calendar: { workdays: WEEKDAYS.map((weekday) => workdays.includes(weekday)), holidays: holidays.map(day) },
    activities: project.activities.map(({ name, crews, idleCostPerDay, waitAfterDays }, index) => {
      return { name, crews, idleCostPerDay, waitAfterDays, productivity: productivity[index]! };
    }),
    units: compileUnits(project),
    milestones: project.milestones.map((milestone) => ({ ...milestone, deadline: endOf(milestone.deadline) })),
    finance: compileFinance(project.finance),
    forecast: options.forecast,
  };
  const { progress, warnings = [] } = project.progress ? compileProgress(project.progress, problem) : {};
  problem.progress = progress;

  const faults = productivity.flatMap((months, index) =>
    months.every((share) => share === 0) ? [{ where: `${file}: activities[${index}]`, message: NEVER_WORKABLE }] : [],
  );
  if (problem.finance.contract.type === "fixed-price" && totalWeatherFreeCost(problem.units) === 0) {
    const message =
      "A fixed price is earned in step with cost, but no task costs anything. Give a cost or a costPerDay.";
    faults.push({ where: `${file}: finance.contract`, message });
  }
  if (faults.length > 0) throw new InputError(faults);
  // Checked before the holidays too, which are slow to work out for a century.
  checkFinishes(problem, baselinePlan(problem), file);
  if (country) {
    await addPublicHolidays(problem, country, options.otherStarts ?? []);
    checkFinishes(problem, baselinePlan(problem), file);
  }
  return { problem, warnings };
}
