import { forEachLink } from "./network.ts";
import { type LinkTerms, type Moment, type OneOff, type PastTask, type Problem, timeOf, type Work } from "./problem.ts";
import type { RunningTotal } from "./running-total.ts";
import type { Timeline } from "./timeline.ts";

/** The `unit` of a one-off task, and the `crew` of a task that needs none. */
export const NONE = -1;

export interface TaskLink {
  before: Task;
  terms: LinkTerms;
  /** The working time in which its lag runs. */
  calendar: RunningTotal;
}

/** One activity of one unit, or a one-off task, on the timeline of one start date. */
export class Task {
  readonly unit: number;
  /** An index into the activities, or into the one-off tasks if it has no unit. */
  readonly activity: number;
  readonly work: Work;
  readonly days: number;
  readonly cost: number;
  readonly costPerDay: number;
  /** A unit's task of 0 days is not listed, and only passes its links on. */
  readonly isSkipped: boolean;
  readonly waitAfterDays: number;
  readonly crew: number;
  readonly calendar: RunningTotal;
  readonly pace: RunningTotal;
  /** The time before which it does not start, whatever its links allow. */
  earliest: number;
  links: TaskLink[] = [];
  successors: Task[] = [];
  /** What was reported of it, if it had begun by the status date. */
  past: PastTask | undefined = undefined;

  // The rest is set when it is placed.
  start = Number.NaN;
  finish = Number.NaN;
  /** From 0. */
  gang = 0;
  /** Its activity's call-in day has delayed it. */
  isHeldBack = false;
  /** Its place in the ranking, or NONE until its unit is in the order. */
  rank = NONE;
  unplacedLinks = 0;

  constructor(
    timeline: Timeline,
    unit: number,
    activity: number,
    work: Work,
    size: Pick<OneOff, "days" | "cost" | "costPerDay">,
    earliest: number,
  ) {
    this.unit = unit;
    this.activity = activity;
    this.work = work;
    this.days = size.days;
    this.cost = size.cost;
    this.costPerDay = size.costPerDay;
    this.isSkipped = unit !== NONE && size.days === 0;
    this.waitAfterDays = this.isSkipped ? 0 : work.waitAfterDays;
    this.crew = size.days > 0 ? (work.crew ?? NONE) : NONE;
    this.calendar = timeline.calendars[work.calendar]!;
    this.pace = timeline.paceOf(work);
    this.earliest = earliest;
  }

  follow(before: Task, terms: LinkTerms, calendar = before.calendar): void {
    this.links.push({ before, terms, calendar });
    before.successors.push(this);
  }

  /** The instant from which one of its links, whose predecessor is placed, lets it start. */
  allowedBy(link: TaskLink): number {
    const { before, terms } = link;
    const instant = lagged(link, terms.fromStart ? before.start : before.finish + before.waitAfterDays);
    return terms.toFinish ? this.pace.retreat(instant, this.days) : instant;
  }
}

/** An instant, moved by a link's lag and then by its wait. */
export function lagged({ terms, calendar }: TaskLink, from: number): number {
  let instant = from;
  if (terms.lagDays > 0) instant = calendar.advance(instant, terms.lagDays);
  else if (terms.lagDays < 0) instant = calendar.retreat(instant, -terms.lagDays);
  return terms.waitDays === 0 ? instant : Math.max(0, instant + terms.waitDays);
}

/** Every task with its links, numbered as in network.ts. */
export function tasksOf(problem: Problem, timeline: Timeline): Task[] {
  const time = (moment: Moment) => Math.max(0, timeOf(moment, timeline.start));
  const tasks = problem.oneOffs.map(
    (oneOff, index) => new Task(timeline, NONE, index, oneOff, oneOff, time(oneOff.availableFrom)),
  );
  problem.units.forEach(({ days, cost, costPerDay, availableFrom, notBefore }, unit) => {
    const first = tasks.length;
    problem.activities.forEach((work, activity) => {
      const size = { days: days[activity]!, cost: cost[activity]!, costPerDay: costPerDay[activity]! };
      tasks.push(new Task(timeline, unit, activity, work, size, time(availableFrom)));
    });
    for (const { activity, moment } of notBefore) {
      const task = tasks[first + activity]!;
      if (!task.isSkipped) task.earliest = Math.max(task.earliest, time(moment));
    }
  });
  forEachLink(problem, (from, to, terms) => {
    const calendar = terms.calendar === undefined ? undefined : timeline.calendars[terms.calendar];
    tasks[to]!.follow(tasks[from]!, terms, calendar);
  });
  return tasks;
}
