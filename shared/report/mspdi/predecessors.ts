import { gangLinks } from "../../model/gang-links.ts";
import { forEachLink } from "../../model/network.ts";
import type { Schedule } from "../../model/schedule.ts";
import { lagged, linkFrom, originOf, type Task, type TaskLink } from "../../model/task.ts";

/** A link as a scheduling program needs it: between two tasks that are listed, with its waits and lags as one instant. */
export interface Predecessor {
  before: Task;
  fromStart: boolean;
  toFinish: boolean;
  instant: number;
  /** Some of the way to the instant is in working time. */
  hasLag: boolean;
}

/** Each listed task's predecessors: by its links, also through skipped tasks, and then the task before it in its gang. */
export function predecessorsOf(schedule: Schedule): Map<Task, Predecessor[]> {
  const { problem, timeline, tasks, placed } = schedule;
  // The links as the project has them, since progress takes some out of the schedule.
  const links = new Map(tasks.map((task) => [task, [] as TaskLink[]]));
  forEachLink(problem, (from, to, terms) => links.get(tasks[to]!)!.push(linkFrom(tasks[from]!, terms)));

  const found = new Map<Task, Predecessor[]>();
  const through = (link: TaskLink): Predecessor[] => {
    const { before, fromStart, toFinish, lagDays } = link;
    const instant = originOf(link);
    const sources = before.isSkipped ? latestOfEach(of(before)) : [{ before, fromStart, instant, hasLag: false }];
    return sources.map((source) => ({
      before: source.before,
      fromStart: source.fromStart,
      toFinish,
      instant: lagged(link, source.instant, timeline),
      hasLag: source.hasLag || lagDays !== 0,
    }));
  };
  const of = (task: Task): Predecessor[] =>
    found.get(task) ?? found.set(task, links.get(task)!.flatMap(through)).get(task)!;
  for (const task of placed) of(task);

  for (const { before, task, arrival } of gangLinks(schedule))
    of(task).push({ before, fromStart: false, toFinish: false, instant: arrival, hasLag: arrival > before.finish });
  return found;
}

function latestOfEach(predecessors: Predecessor[]): Predecessor[] {
  return [
    ...new Map(predecessors.toSorted((a, b) => a.instant - b.instant).map((each) => [each.before, each])).values(),
  ];
}
