import { day, formatDay } from "../../shared/model/dates.ts";

/** What a site that followed a result's plan would report at the end of a day, counted from the start. */
export function progressOf(
  { plan, tasks },
  dayNumber,
  share = (task) => (dayNumber + 1 - task.start) / (task.finish - task.start),
) {
  const asOf = formatDay(day(plan.start) + dayNumber);
  return {
    started: plan.start,
    asOf,
    tasks: tasks
      .filter(({ startDate }) => startDate <= asOf)
      .map((task) => ({
        ...{ unit: task.unit, activity: task.activity, crew: task.crew, start: task.startDate },
        ...(task.finishDate <= asOf
          ? { finish: task.finishDate }
          : { percentComplete: Math.min(99.9, 100 * share(task)) }),
      })),
  };
}
