import type { Result, ResultTask } from "./types.ts";

interface CallIn {
  crew: string;
  /** Its first day of work. */
  date: string;
  isHeldBack: boolean;
}

/** Activity names in the project's order. */
export const activitiesOf = ({ weather }: Result): string[] => weather.productivity.map(({ activity }) => activity);

/** Each crew that has work, with its tasks in order of time. It is numbered only if its activity has several. */
export function crewsOf(result: Result): { name: string; tasks: ResultTask[] }[] {
  const byActivity = new Map(activitiesOf(result).map((name) => [name, [] as ResultTask[][]]));
  for (const task of result.tasks.toSorted((a, b) => a.start - b.start)) {
    const crews = byActivity.get(task.activity)!;
    crews[task.crew - 1] ??= [];
    crews[task.crew - 1]!.push(task);
  }
  return [...byActivity].flatMap(([name, crews]) =>
    crews.flatMap((tasks, crew) => [{ name: crews.length > 1 ? `${name} ${crew + 1}` : name, tasks }]),
  );
}

/** Undefined for a plan without crew starts. */
export function callInsOf(result: Result): CallIn[] | undefined {
  const { crewStarts } = result.plan;
  if (!crewStarts) return undefined;
  return crewsOf(result).map(({ name, tasks: [first] }) => ({
    crew: name,
    date: first!.startDate,
    isHeldBack: Object.hasOwn(crewStarts, first!.activity) && first!.percentComplete === undefined,
  }));
}

/** In the plan's order, each with its tasks in the order of the activities. */
export function tasksByUnit({ plan, tasks }: Pick<Result, "plan" | "tasks">): Map<string, ResultTask[]> {
  const byUnit = new Map(plan.order.map((id) => [id, [] as ResultTask[]]));
  for (const task of tasks) byUnit.get(task.unit)!.push(task);
  return byUnit;
}
