// What is different about a project since an earlier result, in sentences.
import { listed, quoted, some } from "../basics/words.ts";
import { taskIdFinder } from "../project/task-ids.ts";
import { basisOf, fingerprint, namelessPrints } from "./basis.ts";
import { taskName } from "./crews.ts";
import type { Prepared } from "./prepared.ts";
import { compareNames, type NameChanges, type Named, nameChanges } from "./renames.ts";
import type { StoredResult } from "./stored.ts";
import type { Basis, ResultTask } from "./types.ts";

function nameFacts({ added, removed, renamed }: NameChanges, noun: string, plural = `${noun}s`): string[] {
  const sentence = (names: string[], verb: string) =>
    names.length > 0
      ? `The ${names.length > 1 ? plural : noun} ${listed(names, 8)} ${names.length > 1 ? "were" : "was"} ${verb}.`
      : [];
  return [
    sentence(added, "added"),
    sentence(removed, "removed"),
    sentence([...renamed.keys()], `renamed ${listed([...renamed.values()], 8)}`),
  ].flat();
}

/** A one-off task that has an id is known by that, and any other by its figures. */
function oneOffChanges({ project, problem }: Prepared, { tasks, basis }: StoredResult): NameChanges {
  const [idOf, prints] = [taskIdFinder(project), new Map(basis?.tasks)];
  const now = namelessPrints(problem).tasks.map(([name, print]): Named => [name, idOf(null, name)?.id ?? print]);
  const before = tasks?.flatMap(({ unit, activity, id }): Named[] =>
    unit === null ? [[activity, id ?? prints.get(activity)]] : [],
  );
  return compareNames(before ?? now, now, false);
}

/** What has other figures than before. A unit's figures change with the activities, and theirs with the units. */
function edits(
  now: Basis,
  before: NonNullable<StoredResult["basis"]>,
  changes: Record<"units" | "activities", NameChanges>,
): string[] {
  const changed = (key: "units" | "activities" | "tasks" | "parts") => {
    const prints = new Map(before[key]);
    return now[key].flatMap(([name, print]) => ((prints.get(name) ?? print) === print ? [] : name));
  };
  const hasSame = (key: keyof typeof changes) => changes[key].added.length + changes[key].removed.length === 0;
  const units = hasSame("activities") ? changed("units") : [];
  const named = [
    ...units,
    ...(hasSame("units") && units.length === 0 ? changed("activities") : []),
    ...changed("tasks"),
  ];
  return [
    ...changed("parts").flatMap((part) => (part === "crews" && !hasSame("activities") ? [] : `its ${part}`)),
    ...(named.length > 0 ? [`the figures of ${listed(named, 5)}`] : []),
  ];
}

/** @param hasEffect The last plan no longer gives what it did. */
export function newFacts(prepared: Prepared, previous: StoredResult, hasEffect: boolean): string[] {
  const { project, problem, weather } = prepared;
  const [{ units, activities }, oneOffs] = [nameChanges(problem, previous), oneOffChanges(prepared, previous)];
  const named = [
    ...nameFacts(units, "unit"),
    ...nameFacts(activities, "activity", "activities"),
    ...nameFacts(oneOffs, "task"),
  ];
  const [now, before] = [basisOf(prepared), previous.basis];
  if (!before) return named;

  // The fingerprints cover names too, so where the project has changed they are not enough.
  const isEdited = now.project !== before.project;
  const differs = (key: "weather" | "forecast", value: unknown, stored: unknown) =>
    isEdited
      ? previous.weather?.coefficients !== undefined && fingerprint(value) !== fingerprint(stored)
      : now[key] !== before[key];
  const [asOf, kinds] = [project.progress?.asOf, [units, activities, oneOffs]];
  const isRenamed = kinds.some(({ renamed }) => renamed.size > 0);
  const others = [
    now.progress !== before.progress &&
      !(isRenamed && asOf === previous.statusDate && !hasEffect) &&
      (asOf ? `Progress has been reported, up to ${asOf}.` : "Progress is no longer reported."),
    differs("weather", weather.coefficients, previous.weather?.coefficients) &&
      "The monthly weather figures have changed.",
    differs("forecast", weather.forecast, previous.weather?.forecast) &&
      (problem.forecast ? "There is a new forecast." : "There is no forecast this time."),
  ].filter((fact) => fact !== false);
  const isExplained =
    kinds.some(({ added, removed }) => added.length + removed.length > 0) ||
    (isRenamed && (!hasEffect || others.length > 0));
  const edited = isEdited ? edits(now, before, { units, activities }) : [];
  const edit = `The project has been changed${edited.length > 0 ? `: ${edited.join("; ")}` : ""}.`;
  return [...named, ...(edited.length > 0 || (isEdited && !isExplained) ? [edit] : []), ...others];
}

/** Progress does not go backwards, so this is more likely a lost row or an old file. */
export function lostProgressWarning(prepared: Prepared, previous: StoredResult, now: ResultTask[]): string[] {
  const { units, activities } = nameChanges(prepared.problem, previous);
  const oneOffs = oneOffChanges(prepared, previous);
  const begun = new Set(
    previous.tasks?.flatMap(({ unit, activity, percentComplete }) => {
      const name = (unit === null ? oneOffs : activities).renamed.get(activity) ?? activity;
      return percentComplete === undefined ? [] : JSON.stringify([units.renamed.get(unit!) ?? unit, name]);
    }),
  );
  const lost = now.filter(
    ({ unit, activity, percentComplete }) =>
      percentComplete === undefined && begun.has(JSON.stringify([unit, activity])),
  );
  const [asOf, before = ""] = [prepared.project.progress?.asOf, previous.statusDate];
  return [
    ...(asOf && asOf < before
      ? [`The status date, ${asOf}, is earlier than the last result's, ${before}. Check that this is the newest file.`]
      : []),
    ...some(
      lost.map(taskName),
      (names) =>
        `The last result had progress on ${names}, which is no longer reported, and so is planned as not begun. Progress must list all work so far.`,
    ),
  ];
}

export function otherProjectWarning(prepared: Prepared, previous: StoredResult): string[] {
  const { project, problem } = prepared;
  const shares = { ...nameChanges(problem, previous), "one-off tasks": oneOffChanges(prepared, previous) };
  const lost = Object.entries(shares).find(
    ([kind, { shareKept }]) => shareKept < 0.5 && (kind !== "one-off tasks" || problem.units.length === 0),
  )?.[0];
  const isRenamed = previous.name !== undefined && project.name !== undefined && previous.name !== project.name;
  if (!lost && !isRenamed) return [];
  const sign = lost
    ? `most of its ${lost} are not in this one`
    : `it is of ${quoted(previous.name)}, and this is ${quoted(project.name)}`;
  return [
    `The previous result seems to be another project's: ${sign}. If so, what is said of changes means nothing, and its plan may have been kept: run again without it.`,
  ];
}
