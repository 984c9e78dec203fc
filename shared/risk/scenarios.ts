import type { Day } from "../model/dates.ts";
import { sum } from "../model/numbers.ts";
import { type Problem, taskCount } from "../model/problem.ts";
import { Random } from "../model/random.ts";
import { givenCoefficients, monthlyShares } from "../weather/climate.ts";
import { type ExposedProject, exposuresOf } from "../weather/exposures.ts";
import type { DailyWeather } from "../weather/record.ts";
import { weatherSimulator } from "./spells.ts";
import { slotOf, type WeatherYear, weatherYears } from "./years.ts";

/** Whether work with an exposure can go on on a date. */
export type Scenario = (exposure: number, day: Day) => boolean;

export interface ScenarioSet {
  method: "history" | "simulated" | "none";
  /** The distinct years of history behind it: those that are replayed, or else those that gave the coefficients. */
  years: number;
  /** How many years the figures stand on, if that is known. It decides how far the band is widened. */
  yearsBehind: number;
  count: number;
  at(index: number): Scenario;
  /** No bad day, but for those of the forecast. */
  fine: Scenario;
}

export interface RiskInputs {
  project: ExposedProject;
  problem: Problem;
  history: DailyWeather[];
  forecast: DailyWeather[];
}

const MOST_SCENARIOS = 200;
const LEAST_SCENARIOS = 20;
/** Scenarios times days of work, which keeps a large project's analysis to a second or two. */
const EFFORT = 2_000_000;
/** With fewer years, none can be spared for choosing a plan. */
const YEARS_TO_SPLIT = 6;
/** Fewer years than this show too little of the spread, so weather is simulated from their coefficients. */
const YEARS_TO_REPLAY = 5;

/** The month in which work goes best. Years are cut there, so that no bad season is cut in two. */
function calmestMonth({ activities, oneOffs, productivity }: Problem): number {
  const paces = [...activities, ...oneOffs].map(({ exposure }) => productivity[exposure]!);
  const pace = (month: number) => sum(paces.map((months) => months[month % 12]! + months[(month + 11) % 12]!));
  // Of equal months, the one nearest July.
  return [6, 7, 5, 8, 4, 9, 3, 10, 2, 11, 1, 0].reduce((best, month) => (pace(month) > pace(best) ? month : best));
}

/**
 * Scenarios for a site. The first ones run through the real years in their order, from each in turn. The rest begin
 * with each year in turn too, and go on with years drawn at random. What the history does not tell of a day, or the
 * project overrides, is simulated from its month's coefficient.
 *
 * @param purpose `choose` and `check` share no weather, so that a plan is not judged on the years that picked it.
 */
export function scenariosOf(
  { project, problem, history, forecast }: RiskInputs,
  purpose: "all" | "choose" | "check",
): ScenarioSet {
  const exposures = exposuresOf(project).hazards;
  const hazards = [...new Map(exposures.flat().map((hazard) => [hazard.name, hazard])).values()];
  if (hazards.length === 0)
    return { method: "none", years: 0, yearsBehind: 0, count: 1, at: () => () => true, fine: () => true };
  const stoppers = exposures.map((own) => own.map(({ name }) => hazards.findIndex((hazard) => hazard.name === name)));
  const shares = hazards.map(monthlyShares(project, history));
  const isReplayed = hazards.map(
    (hazard) => !givenCoefficients(project, hazard) && history.some((day) => hazard.loses(day) !== undefined),
  );

  const firstMonth = calmestMonth(problem);
  const onRecord = isReplayed.includes(true) ? weatherYears(history, firstMonth) : [];
  const all = onRecord.length >= YEARS_TO_REPLAY ? onRecord : [];
  const simulateYear = weatherSimulator(hazards, shares, firstMonth);
  const half = (parity: number) => all.filter((_, index) => index % 2 === parity);
  const years = {
    all,
    choose: all.length >= YEARS_TO_SPLIT ? half(1) : [],
    check: all.length >= YEARS_TO_SPLIT ? half(0) : all,
  }[purpose];
  const verdicts = (year: WeatherYear) =>
    hazards.map((hazard, index) => year.map((day) => (day && isReplayed[index] ? hazard.loses(day) : undefined)));
  const known = years.map(verdicts);

  const origin = problem.starts[0]!;
  const firstYear = slotOf(origin, firstMonth).year;
  /** By day from the origin. A plan that is only evaluated may start before that. */
  const slots: Record<number, { year: number; slot: number }> = [];
  const foreseen = new Map(forecast.map((day) => [day.day, hazards.map((hazard) => hazard.loses(day))]));

  const at = (index: number): Scenario => {
    const drawn: ((hazard: number, slot: number) => boolean)[] = [];
    const draw = (offset: number) => {
      const random = new Random(Number(purpose === "choose"), index, offset);
      const year =
        known[offset === 0 || index < years.length ? (index + offset) % years.length : random.below(years.length)];
      let simulated: ReturnType<typeof simulateYear> | undefined;
      return (hazard: number, slot: number) => {
        const verdict = year?.[hazard]?.[slot];
        if (verdict !== undefined) return verdict;
        simulated ??= simulateYear(random);
        return simulated(hazard, slot);
      };
    };
    return (exposure, day) => {
      slots[day - origin] ??= slotOf(day, firstMonth);
      const { year, slot } = slots[day - origin]!;
      const offset = Math.abs(year - firstYear);
      drawn[offset] ??= draw(offset);
      const isLost = drawn[offset];
      const ahead = foreseen.get(day);
      for (const hazard of stoppers[exposure]!) if (ahead?.[hazard] ?? isLost(hazard, slot)) return false;
      return true;
    };
  };

  const fine: Scenario = (exposure, day) => !stoppers[exposure]!.some((hazard) => foreseen.get(day)?.[hazard]);

  const days = sum(problem.units.map((unit) => sum(unit.days))) + sum(problem.oneOffs.map((task) => task.days));
  const work = Math.max(days, taskCount(problem));
  const wanted = Math.max(LEAST_SCENARIOS, Math.min(MOST_SCENARIOS, Math.floor(EFFORT / work)));
  // A whole number of turns, so that each year weighs the same.
  const count = years.length > 0 ? Math.ceil(wanted / years.length) * years.length : wanted;
  // Plans are compared for the weather of the whole history, and not for the doubt that comes of halving it.
  const yearsBehind =
    (purpose !== "choose" && years.length) || Math.max(onRecord.length, Number(isReplayed.includes(true)));
  return {
    method: years.length > 0 ? "history" : "simulated",
    years: years.length || onRecord.length,
    yearsBehind,
    count,
    at,
    fine,
  };
}
