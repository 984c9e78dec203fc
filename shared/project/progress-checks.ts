import { count, listed, quoted, suggest } from "../basics/words.ts";
import type { Finding } from "../input/findings.ts";
import { type Draft, labelOf, mentions, withType } from "./draft.ts";

type Report = NonNullable<NonNullable<NonNullable<Draft["progress"]>["tasks"]>[number]>;

/** Each fault as the key that it concerns, and a message. */
function* checkDates(task: Report, started?: string, asOf?: string): Iterable<[string, string]> {
  const { start, finish, percentComplete } = task;
  if (start && started && start < started)
    yield ["start", `${start} is before the project started, on ${started}. Correct one of them.`];
  if (start && finish && finish < start)
    yield ["finish", `${finish} is before the task's start, ${start}. Correct one of them.`];
  for (const key of ["start", "finish"] as const) {
    if (asOf && (task[key] ?? "") > asOf)
      yield [key, `${task[key]} is after the status date, ${asOf}. Report only what has happened, or move that date.`];
  }
  if (finish && (percentComplete ?? 100) < 100)
    yield ["percentComplete", `The task has a finish, but is only ${percentComplete}% complete. Remove one of them.`];
  if (mentions(task, "finish")) return;
  if (percentComplete === 100) yield ["percentComplete", "A task that is 100% complete needs its finish. Add it."];
  if (!mentions(task, "percentComplete"))
    yield ["finish", "Say how far this task has come: give its finish, or its percentComplete."];
}

/** Progress that cannot be true. Work out of sequence can be, and is allowed. */
export function* checkProgress({ progress, units = [], unitTypes, activities = [] }: Draft): Iterable<Finding> {
  const { started, asOf, tasks = [] } = progress ?? {};
  if (started && asOf && asOf < started) {
    yield {
      path: ["progress", "asOf"],
      message: `${asOf} is before the project started, on ${started}. Correct one of them.`,
    };
  }
  const unitsById = new Map(units.map((unit) => [labelOf(unit?.id) ?? "", unit]));
  const names = activities.map((activity) => labelOf(activity?.name) ?? "");
  const seen = new Set<string>();
  for (const [index, task] of tasks.entries()) {
    if (!task) continue;
    const fault = (key: string, message: string): Finding => ({ path: ["progress", "tasks", index, key], message });
    for (const [key, message] of checkDates(task, started, asOf)) yield fault(key, message);
    const [id, name] = [labelOf(task.unit), labelOf(task.activity)];
    const [unit, activity] = [id === undefined ? undefined : unitsById.get(id), names.indexOf(name ?? "")];
    if (id !== undefined && !unit)
      yield fault(
        "unit",
        `There is no unit ${quoted(id)}. ${seen.size < 200 ? suggest(id, [...unitsById.keys()]) : ""}`,
      );
    if (name !== undefined && activity < 0)
      yield fault("activity", `There is no activity ${quoted(name)}. ${suggest(name, names)}`);
    const key = JSON.stringify([id, name]);
    if (unit && activity >= 0) {
      const crews = Number(activities[activity]?.crews ?? 1);
      if (seen.has(key)) yield fault("activity", `${name} of ${id} is reported twice. Keep one.`);
      if (withType(unit, unitTypes).days?.[activity] === 0)
        yield fault("activity", `${id} has 0 days of ${name}. Give it a duration, or remove this.`);
      if ((task.crew ?? 1) > crews)
        yield fault("crew", `Found ${task.crew}, but ${name} has ${count(crews, "crew")}. Use at most that.`);
    }
    seen.add(key);
  }
}

/** Progress is defined for a flow line only: the rules by which begun work holds other work back assume one. */
export function* checkProgressIsPossible({
  progress,
  activities = [],
  units = [],
  unitTypes,
  tasks,
  links,
  crews,
}: Draft): Iterable<Finding> {
  if (!progress) return;
  const inUnits = units.map((unit) => unit && withType(unit, unitTypes));
  const used = [
    ...Object.entries({ tasks, links, crews }).flatMap(([key, list]) => (list?.length ? key : [])),
    ...(["after", "calendar", "move"] as const).filter((key) =>
      activities.some((activity) => activity?.[key] !== undefined),
    ),
    ...(activities.some((activity) => activity?.crews === "unlimited") ? ["unlimited crews"] : []),
    ...(["after", "notBefore"] as const).filter((key) => inUnits.some((unit) => unit?.[key])),
  ];
  if (used.length > 0)
    yield {
      path: ["progress"],
      message: `Progress can only be reported on a plain chain of activities, and this project uses ${listed([...new Set(used)])}. Remove the progress, or those.`,
    };
}
