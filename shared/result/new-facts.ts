// What is different about a project since an earlier result, in sentences.
import { listed, quoted } from "../basics/words.ts";
import { taskIdFinder } from "../project/task-ids.ts";
import { basisOf, fingerprint } from "./basis.ts";
import type { Prepared } from "./prepared.ts";
import { compareNames, type NameChanges, type Named, nameChanges } from "./renames.ts";
import type { StoredResult } from "./stored.ts";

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

/** A one-off task that has an id is known by that. */
function oneOffChanges({ project, problem }: Prepared, { tasks }: StoredResult): NameChanges {
  const idOf = taskIdFinder(project);
  const now = problem.oneOffs.map(({ name }): Named => [name, idOf(null, name)?.id]);
  const before = tasks?.flatMap(({ unit, activity, id }): Named[] => (unit === null ? [[activity, id]] : []));
  return compareNames(before ?? now, now, true);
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
  return [...named, ...(isEdited && !isExplained ? ["The project has been changed."] : []), ...others];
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
