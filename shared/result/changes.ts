import { createHash } from "node:crypto";
import { count, figure, listed } from "../basics/words.ts";
import { isUnpriced } from "../model/score.ts";
import type { Choice } from "./choose.ts";
import type { Prepared } from "./prepared.ts";
import type { StoredResult } from "./stored.ts";
import type { Basis, Changes, PlanFigures, ResultPlan } from "./types.ts";

/** Keys are sorted, since their order depends on the file's format. */
function fingerprint(value: unknown): string {
  const sorted = (_: string, node: unknown) =>
    node && typeof node === "object" && !Array.isArray(node)
      ? Object.fromEntries(Object.entries(node).sort(([a], [b]) => (a < b ? -1 : 1)))
      : node;
  return createHash("sha256")
    .update(JSON.stringify(value ?? null, sorted))
    .digest("hex")
    .slice(0, 16);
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
  };
}

function newFacts(prepared: Prepared, previous: StoredResult): string[] {
  const [now, before] = [basisOf(prepared), previous.basis];
  if (!before) return [];
  const asOf = prepared.project.progress?.asOf;
  const words: Basis = {
    project: "The project has been changed.",
    progress: asOf ? `Progress has been reported, up to ${asOf}.` : "Progress is no longer reported.",
    weather: "The monthly weather figures have changed.",
    forecast: prepared.problem.forecast ? "There is a new forecast." : "There is no forecast this time.",
  };
  return (Object.keys(words) as (keyof Basis)[]).flatMap((key) => (now[key] === before[key] ? [] : [words[key]]));
}

function differences(before: Partial<ResultPlan>, now: ResultPlan): string[] {
  const moved = now.order.filter((id, position) => before.order?.[position] !== id);
  const [earlier, later] = [before.crewStarts, now.crewStarts].map((days) => new Map(Object.entries(days ?? {})));
  const crews = [...new Set([...earlier!.keys(), ...later!.keys()])].filter(
    (name) => earlier!.get(name) !== later!.get(name),
  );
  return [
    ...(before.start === now.start ? [] : [`The start moves from ${before.start} to ${now.start}.`]),
    ...(moved.length > 0
      ? [`${count(moved.length, "unit takes", "units take")} a new place in the order: ${listed(moved, 8)}.`]
      : []),
    ...(crews.length > 0 ? [`The call-in day changes for ${listed(crews, 5)}.`] : []),
  ];
}

/**
 * What has changed since the previous result, and why.
 * @param carried The previous plan under today's facts.
 */
export function describeChanges(
  prepared: Prepared,
  previous: StoredResult,
  carried: PlanFigures,
  now: PlanFigures,
  comparison: NonNullable<Choice["comparison"]>,
): Changes {
  const { gain, minGain, isKept } = comparison;
  const reasons = newFacts(prepared, previous);
  if (previous.plan.start && carried.plan.start !== previous.plan.start && !prepared.project.progress) {
    reasons.push(`${previous.plan.start} is no longer a possible start.`);
  }
  const [ids, lastIds] = [new Set(carried.plan.order), new Set(previous.plan.order)];
  const lastOrder = JSON.stringify(previous.plan.order?.filter((id) => ids.has(id)) ?? []);
  if (!prepared.project.progress && lastOrder !== JSON.stringify(carried.plan.order.filter((id) => lastIds.has(id)))) {
    const [rule, instead] = prepared.problem.keepOrder
      ? ["keepOrder", "the listed order"]
      : ["a unit's `after`", "the nearest allowed order"];
    reasons.push(`The last order now breaks ${rule}, so from here on the last plan is taken with ${instead}.`);
  }
  const wasSame =
    Math.abs(carried.profit - (previous.profit ?? carried.profit)) < 0.5 &&
    carried.finishDate === (previous.finishDate ?? carried.finishDate);
  const effect = wasSame
    ? []
    : isUnpriced(prepared.problem)
      ? [`The last plan would now finish on ${carried.finishDate} (it was ${previous.finishDate}).`]
      : [
          `The last plan would now earn ${figure(carried.profit)} (it was ${figure(previous.profit ?? 0)}), and finish on ${carried.finishDate} (it was ${previous.finishDate}).`,
        ];
  const what = differences(previous.plan, now.plan);
  const amount = (value: number) => (isUnpriced(prepared.problem) ? `${figure(value, 1)} days` : figure(value));
  const verdict = !isKept
    ? `Another plan gains ${amount(gain)}, and replaces the last.`
    : gain < 0.5
      ? "No better plan was found."
      : `The best other plan gains ${amount(gain)}, which is within the threshold of ${amount(minGain)}.`;
  return {
    planChanged: what.length > 0,
    previousProfit: previous.profit ?? null,
    previousProfitNow: carried.profit,
    gain,
    minGain,
    summary: [
      ...(reasons.length > 0 || !previous.basis ? reasons : ["No fact has changed."]),
      ...effect,
      verdict,
      ...(what.length > 0 ? what : ["The plan stays as it was."]),
    ],
  };
}
