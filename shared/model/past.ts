import type { Gang } from "./gang.ts";
import { FINISH_TO_START, taskNumber } from "./network.ts";
import type { Problem } from "./problem.ts";
import { linkFrom, type Task, tasksOfUnit } from "./task.ts";

/** What is left of a unit waits for the status date and for all its reported work, and then goes on as a chain. */
function linkWhatIsLeft(tasks: Task[], asOf: number): void {
  const left = tasks.filter(({ past }) => !past);
  const waits = ({ activity }: Task) => left.some((later) => later.days > 0 && later.activity > activity);
  const ends = tasks.flatMap((task) => (task.past ? task.finish + (waits(task) ? task.waitAfterDays : 0) : []));
  for (const task of tasks) [task.links, task.successors] = [[], []];
  for (const [index, task] of left.entries()) {
    task.earliest = Math.max(task.earliest, asOf, ...ends);
    if (index > 0) task.follow(linkFrom(left[index - 1]!, FINISH_TO_START));
  }
}

/** Places the reported tasks of a chain, and returns them. They keep their dates, and what is left of them runs from the status date. */
export function placePast(problem: Problem, tasks: Task[], gangs: Gang[][]): Task[] {
  const { progress, units } = problem;
  if (!progress) return [];
  const placed = progress.tasks.map((past) => {
    const task = tasks[taskNumber(problem, past.unit, past.activity)]!;
    task.past = past;
    task.start = past.start;
    task.finish = past.finish ?? task.pace.advance(progress.asOf, task.days * (1 - past.done));
    task.gang = past.crew;
    const gang = gangs[task.crew]![task.gang]!;
    gang.insert(gang.tasks.length, task);
    gang.busyUntil = Math.max(gang.busyUntil, task.finish);
    return task;
  });
  for (const unit of units.keys()) linkWhatIsLeft(tasksOfUnit(problem, tasks, unit), progress.asOf);
  return placed;
}
