import { createHash } from "node:crypto";
import type { Problem } from "../model/problem.ts";
import type { Prepared } from "./prepared.ts";
import type { Basis } from "./types.ts";

/** Keys are sorted, since their order depends on the file's format. */
export function fingerprint(value: unknown): string {
  const sorted = (_: string, node: unknown) =>
    node && typeof node === "object" && !Array.isArray(node)
      ? Object.fromEntries(Object.entries(node).sort(([a], [b]) => (a < b ? -1 : 1)))
      : node;
  return createHash("sha256")
    .update(JSON.stringify(value ?? null, sorted))
    .digest("hex")
    .slice(0, 16);
}

/** Each leaves out what a change to another unit or activity would alter. */
export function namelessPrints({ units, activities, crews }: Problem): Pick<Basis, "units" | "activities"> {
  const short = (value: unknown) => fingerprint(value).slice(0, 8);
  return {
    units: units.map(({ id, days, cost, availableFrom, due, position, area }) => [
      id,
      short([days.filter(Boolean), cost.filter(Boolean), availableFrom, due, position, area]),
    ]),
    activities: activities.map(({ name, waitAfterDays, crew = -1 }, index) => {
      const sizes = new Set(units.map(({ days, costPerDay }) => `${days[index]} ${costPerDay[index]}`));
      return [name, short([waitAfterDays, crews[crew]?.idleCostPerDay, [...sizes].sort()])];
    }),
  };
}

export function basisOf({ project, weather, problem }: Prepared): Basis {
  const { progress, search: _, weather: __, ...rest } = project;
  const work = [...problem.activities, ...problem.oneOffs];
  const byWork = ([date, paces]: [string, number[]]) => [date, work.map(({ exposure }) => paces[exposure])];
  return {
    project: fingerprint(rest),
    progress: fingerprint(progress),
    weather: fingerprint([...weather.productivity, ...(weather.taskProductivity ?? [])]),
    forecast: fingerprint(problem.forecast && Object.fromEntries(Object.entries(problem.forecast).map(byWork))),
    ...namelessPrints(problem),
  };
}
