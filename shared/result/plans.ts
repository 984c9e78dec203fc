import * as z from "zod";
import { InputError, refuse } from "../errors.ts";
import { decodeText } from "../files/text.ts";
import { day, formatDay } from "../model/dates.ts";
import { baselinePlan, type Plan, type Problem } from "../model/problem.ts";
import { formatPath, parseWith } from "../project/findings.ts";
import { date, days, label } from "../project/values.ts";
import { listed, quoted, suggest } from "../words.ts";
import type { ResultPlan } from "./types.ts";

const planSchema = z.object({
  start: date.optional(),
  order: z.array(label).optional(),
  crewStarts: z.record(z.string(), days).optional(),
});

export function namePlan(problem: Problem, plan: Plan): ResultPlan {
  const delays = plan.crewStarts?.flatMap((day, activity) =>
    day > 0 ? [[problem.activities[activity]!.name, day]] : [],
  );
  return {
    start: formatDay(plan.start),
    order: plan.order.map((unit) => problem.units[unit]!.id),
    ...(delays && { crewStarts: Object.fromEntries(delays) }),
  };
}

/** Checks the form of a plan that a user gave. */
export function parsePlan(data: unknown, where: string): Partial<ResultPlan> {
  const { value, findings } = parseWith(planSchema, data);
  if (value) return value;
  throw new InputError(
    findings.map(({ path, message }) => ({ where: `${where} ${formatPath(path)}`.trim(), message })),
  );
}

/** The contents of a stored result, of which only the plan is known to be there. */
export function parseResultFile(bytes: Uint8Array, file: string): { plan: Partial<ResultPlan> } {
  const { text } = decodeText(bytes, file);
  const notAResult = () => refuse(file, "This is not a result. Give a result.json that fairweather wrote.");
  let data: { plan?: unknown } | null;
  try {
    data = JSON.parse(text);
  } catch {
    return notAResult();
  }
  return data?.plan ? { ...data, plan: parsePlan(data.plan, `${file}: plan`) } : notAResult();
}

function resolveOrder({ units }: Problem, order: string[], where: string): number[] {
  const indexes = new Map(units.map(({ id }, index) => [id, index]));
  const seen = new Set<string>();
  const problems: string[] = [];
  for (const id of order) {
    if (!indexes.has(id) && problems.length < 20)
      problems.push(`There is no unit ${quoted(id)}. ${suggest(id, [...indexes.keys()])}`);
    else if (seen.has(id)) problems.push(`Unit ${quoted(id)} comes twice. List each unit once.`);
    seen.add(id);
  }
  const missing = units.map(({ id }) => id).filter((id) => !seen.has(id));
  if (missing.length > 0) problems.push(`The order leaves out ${listed(missing)}. List every unit.`);
  if (problems.length > 0) throw new InputError(problems.map((message) => ({ where: `${where} order`, message })));
  return order.map((id) => indexes.get(id)!);
}

function resolveCrewStarts({ activities }: Problem, { crewStarts }: Partial<ResultPlan>): number[] | undefined {
  const days = crewStarts && new Map(Object.entries(crewStarts));
  return days && activities.map(({ name }) => days.get(name) ?? 0);
}

/** What the user left out is taken from the baseline. */
export function resolvePlan(problem: Problem, given: Partial<ResultPlan>, where: string): Plan {
  const baseline = baselinePlan(problem);
  const names = problem.activities.map(({ name }) => name);
  const unknown = Object.keys(given.crewStarts ?? {}).find((name) => !names.includes(name));
  if (unknown !== undefined)
    refuse(`${where} crewStarts`, `There is no activity ${quoted(unknown)}. ${suggest(unknown, names)}`);
  return {
    crewStarts: resolveCrewStarts(problem, given),
    start: given.start === undefined ? baseline.start : day(given.start),
    order: given.order ? resolveOrder(problem, given.order, where) : baseline.order,
  };
}

/** An earlier plan, as near as the project now allows: new units come last, and a lost start moves to the next one. */
export function adaptPlan(problem: Problem, earlier: Partial<ResultPlan>): Plan {
  const rank = new Map(earlier.order?.map((id, position) => [id, position]));
  const position = (unit: number) => rank.get(problem.units[unit]!.id) ?? earlier.order?.length ?? 0;
  const wanted = earlier.start ? day(earlier.start) : -Infinity;
  return {
    start: problem.starts.find((start) => start >= wanted) ?? problem.starts.at(-1)!,
    order: baselinePlan(problem).order.sort((a, b) => position(a) - position(b)),
    crewStarts: resolveCrewStarts(problem, earlier),
  };
}
