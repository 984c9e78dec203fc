import { listed } from "../basics/words.ts";
import { day } from "../model/dates.ts";
import { range } from "../model/numbers.ts";
import type { PastTask, Problem, Progress } from "../model/problem.ts";
import type { Project } from "./schema.ts";

/**
 * The units that have begun, in the order that the site has taken them. A lone crew settles which of two came first,
 * and the last activity counts most, since that is the order in which work flows on. Otherwise their first starts do.
 */
function siteOrder({ units, activities, crews }: Problem, tasks: PastTask[]): number[] {
  const starts = new Map<number, number[]>();
  for (const { unit, activity, start } of tasks) {
    if (!starts.has(unit))
      starts.set(
        unit,
        activities.map(() => Infinity),
      );
    starts.get(unit)![activity] = start;
  }
  const witnesses = range(activities.length)
    .filter((activity) => crews[activity]!.gangs === 1)
    .reverse();
  const precedes = (a: number, b: number) => {
    const [first, second] = [starts.get(a)!, starts.get(b)!];
    const witness = witnesses.find(
      (activity) =>
        first[activity] !== second[activity] && units[a]!.days[activity]! > 0 && units[b]!.days[activity]! > 0,
    );
    return witness !== undefined && first[witness]! < second[witness]!;
  };
  const order: number[] = [];
  for (const unit of [...starts.keys()].sort((a, b) => Math.min(...starts.get(a)!) - Math.min(...starts.get(b)!))) {
    const ahead = order.findIndex((other) => precedes(unit, other));
    order.splice(ahead < 0 ? order.length : ahead, 0, unit);
  }
  return order;
}

/** A task whose crew is not reported goes to the one that was free first. Returns the tasks that had to share one. */
function assignCrews(problem: Problem, tasks: PastTask[]): PastTask[] {
  const freeAt = problem.crews.map(({ gangs }) => range(gangs).fill(-1));
  return tasks.filter((task) => {
    const crews = freeAt[task.activity]!;
    if (task.crew < 0) task.crew = crews.indexOf(Math.min(...crews));
    // Dates are whole days, so a crew may well finish one task and begin the next on the same one.
    const overlaps = crews[task.crew]! > task.start + 1;
    crews[task.crew] = Math.max(crews[task.crew]!, task.finish ?? Number.MAX_VALUE);
    return overlaps;
  });
}

export function compileProgress(
  reported: NonNullable<Project["progress"]>,
  problem: Problem,
): { progress: Progress; warnings: string[] } {
  const { units, activities } = problem;
  const time = (date: string) => day(date) - day(reported.started);
  const unitIndexes = new Map(units.map(({ id }, index) => [id, index]));
  const tasks: PastTask[] = reported.tasks.map(({ unit, activity, start, finish, percentComplete, crew }) => ({
    unit: unitIndexes.get(unit)!,
    activity: activities.findIndex(({ name }) => name === activity),
    crew: (crew ?? 0) - 1,
    start: time(start),
    finish: finish === undefined ? undefined : time(finish) + 1,
    done: finish === undefined ? percentComplete! / 100 : 1,
  }));
  const begun = siteOrder(problem, tasks);
  const ranks = new Map(begun.map((unit, rank) => [unit, rank]));
  tasks.sort((a, b) => a.start - b.start || ranks.get(a.unit)! - ranks.get(b.unit)!);

  const name = ({ unit, activity }: Pick<PastTask, "unit" | "activity">) =>
    `${activities[activity]!.name} of ${units[unit]!.id}`;
  const shared = assignCrews(problem, tasks).map(name);
  const isReported = new Set(tasks.map(name));
  const passedOver = new Set(
    tasks
      .flatMap(({ unit, activity }) =>
        range(activity).flatMap((earlier) =>
          units[unit]!.days[earlier]! > 0 ? name({ unit, activity: earlier }) : [],
        ),
      )
      .filter((task) => !isReported.has(task)),
  );
  return {
    progress: { asOf: time(reported.asOf) + 1, tasks, begun },
    warnings: [
      ...(shared.length > 0
        ? [
            `Progress has a crew on two tasks at once (${listed(shared, 3)}). The dates are kept. If there are more crews, say so.`,
          ]
        : []),
      ...(passedOver.size > 0
        ? [
            `No progress is reported for ${listed([...passedOver], 3)}, though later work there has begun. It is planned as still to do.`,
          ]
        : []),
    ],
  };
}
