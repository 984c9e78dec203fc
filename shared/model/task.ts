import { forEachLink } from "./network.ts";
import { type LinkTerms, type Moment, type OneOff, type PastTask, type Problem, timeOf, type Work } from "./problem.ts";
import type { RunningTotal } from "./running-total.ts";
import type { Timeline } from "./timeline.ts";

/** The `unit` of a one-off task, and the `crew` of a task that needs none. */
export const NONE = -1;

export interface TaskLink extends Omit<LinkTerms, "calendar"> {
  before: Task;
  /** The working time in which its lag runs. */
  calendar: RunningTotal;
}

export function linkFrom(before: Task, terms: LinkTerms, { calendars }: Timeline): TaskLink {
  const { fromStart, toFinish, lagDays, waitDays } = terms;
  const calendar = terms.calendar === undefined ? before.calendar : calendars[terms.calendar]!;
  return { before, fromStart, toFinish, lagDays, calendar, waitDays };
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

  follow(link: TaskLink): void {
    this.links.push(link);
    link.before.successors.push(this);
  }

  /** The instant from which one of its links, whose predecessor is placed, lets it start. */
  allowedBy(link: TaskLink): number {
    const { before } = link;
    let instant = link.fromStart ? before.start : before.finish + before.waitAfterDays;
    if (link.lagDays !== 0 || link.waitDays !== 0) instant = lagged(link, instant);
    return link.toFinish ? this.pace.retreat(instant, this.days) : instant;
  }
}

/** An instant, moved by a link's lag and then by its wait. */
export function lagged({ lagDays, calendar, waitDays }: TaskLink, from: number): number {
  return Math.max(0, (lagDays < 0 ? calendar.retreat(from, -lagDays) : calendar.advance(from, lagDays)) + waitDays);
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
  forEachLink(problem, (from, to, terms) => tasks[to]!.follow(linkFrom(tasks[from]!, terms, timeline)));
  return tasks;
}
