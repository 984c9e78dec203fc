// MS Project's XML format. Every element's keys are in the order of mspdi_pj12.xsd, which a reader may insist on.
import { XMLBuilder } from "fast-xml-parser";
import { count } from "../basics/words.ts";
import { day } from "../model/dates.ts";
import { sum } from "../model/numbers.ts";
import type { Problem } from "../model/problem.ts";
import { crewsOf, tasksByUnit } from "../result/crews.ts";
import type { Result, ResultCompletion, ResultTask } from "../result/types.ts";
import { calendarElement, DAY_BEGINS, DAY_ENDS, duration, MINUTES_PER_DAY, ProjectClock } from "./mspdi-calendar.ts";

const FIXED_DURATION = 1;
const FINISH_TO_START = 1;
const [DAYS, ELAPSED_DAYS] = [7, 8];
const [AS_SOON_AS_POSSIBLE, START_NO_EARLIER_THAN] = [0, 4];
const WORK_RESOURCE = 1;

interface Link {
  from: ResultTask;
  waitDays: number;
}

class TaskList {
  readonly elements: object[] = [];
  readonly uids = new Map<ResultTask, number>();
  readonly #clock: ProjectClock;

  constructor(result: Result, problem: Problem, clock: ProjectClock) {
    this.#clock = clock;
    const byUnit = tasksByUnit(result);
    let uid = 0;
    for (const tasks of byUnit.values()) {
      uid++;
      for (const task of tasks) this.uids.set(task, ++uid);
    }
    const waits = new Map(problem.activities.map(({ name, waitAfterDays }) => [name, waitAfterDays]));
    const crewBefore = new Map(
      crewsOf(result).flatMap(({ tasks }) => tasks.map((task, index) => [task, tasks[index - 1]] as const)),
    );
    for (const [position, unit] of result.units.entries()) {
      const tasks = byUnit.get(unit.id)!;
      const start = Math.min(...tasks.map((task) => task.start));
      const workMinutes = sum(tasks.map((task) => clock.workingMinutes(task.start, task.finish)));
      this.#add(unit.id, `${position + 1}`, start, unit.finish, { Summary: 1, workMinutes }, this.#deadline(unit));
      for (const [index, task] of tasks.entries()) {
        const [unitBefore, crew] = [tasks[index - 1], crewBefore.get(task)];
        const links = [
          ...(unitBefore ? [{ from: unitBefore, waitDays: waits.get(unitBefore.activity)! }] : []),
          ...(crew ? [{ from: crew, waitDays: 0 }] : []),
        ];
        this.#addTask(task, `${position + 1}.${index + 1}`, links);
      }
    }
    const lastTasks = [...byUnit.values()]
      .map((tasks) => tasks.reduce((last, task) => (task.finish > last.finish ? task : last)))
      .sort((a, b) => a.finish - b.finish);
    for (const [index, milestone] of result.milestones.entries()) {
      const rest = {
        ...this.#deadline(milestone),
        PredecessorLink: [this.#link({ from: lastTasks[milestone.unitsComplete - 1]!, waitDays: 0 })],
      };
      this.#add(
        `${count(milestone.unitsComplete, "unit")} complete`,
        `${result.units.length + index + 1}`,
        milestone.finish,
        milestone.finish,
        { Milestone: 1 },
        rest,
      );
    }
  }

  #addTask(task: ResultTask, outline: string, allLinks: Link[]): void {
    const clock = this.#clock;
    // A link that the site has broken would move the task.
    const links = allLinks.filter(({ from, waitDays }) => from.finish + waitDays <= task.start + 1e-6);
    const linked = Math.max(0, ...links.map(({ from, waitDays }) => from.finish + waitDays));
    // Availability, a call-in day or the status date holds the task back.
    const isHeld = clock.workingMinutes(linked, task.start) > 0;
    const start = clock.stamp(task.start, "start");
    this.#add(
      task.activity,
      outline,
      task.start,
      task.finish,
      {},
      {
        PercentComplete: Math.floor(task.percentComplete ?? 0),
        ...(task.percentComplete !== undefined && { ActualStart: start }),
        ...(task.percentComplete === 100 && { ActualFinish: clock.stamp(task.finish, "end") }),
        ConstraintType: isHeld ? START_NO_EARLIER_THAN : AS_SOON_AS_POSSIBLE,
        ...(isHeld && { ConstraintDate: start }),
        PredecessorLink: links.map((link) => this.#link(link)),
      },
    );
  }

  #link({ from, waitDays }: Link) {
    const elapsedMs = this.#clock.instant(from.finish + waitDays, "end") - this.#clock.instant(from.finish, "end");
    // A lag is in tenths of a minute.
    return {
      PredecessorUID: this.uids.get(from),
      Type: FINISH_TO_START,
      CrossProject: 0,
      LinkLag: elapsedMs / 6000,
      LagFormat: waitDays > 0 ? ELAPSED_DAYS : DAYS,
    };
  }

  #deadline({ deadline }: ResultCompletion) {
    return deadline === null ? {} : { Deadline: this.#clock.stamp(deadline, "end") };
  }

  #add(
    name: string,
    outline: string,
    start: number,
    finish: number,
    kind: { Summary?: 1; Milestone?: 1; workMinutes?: number },
    rest: object,
  ): void {
    const clock = this.#clock;
    const id = this.elements.length + 1;
    const minutes = clock.workingMinutes(start, finish);
    this.elements.push({
      ...{
        UID: id,
        ID: id,
        Name: name,
        Type: FIXED_DURATION,
        IsNull: 0,
        OutlineNumber: outline,
        OutlineLevel: outline.split(".").length,
        Priority: 500,
      },
      ...{ Start: clock.stamp(start, kind.Milestone ? "end" : "start"), Finish: clock.stamp(finish, "end") },
      ...{
        Duration: duration(minutes),
        DurationFormat: DAYS,
        Work: duration(kind.workMinutes ?? minutes),
        EffortDriven: 0,
        Estimated: 0,
      },
      ...{ Milestone: kind.Milestone ?? 0, Summary: kind.Summary ?? 0, PercentComplete: 0 },
      ...rest,
    });
  }
}

/** Durations are those that the weather gives, so the dates hold when the links are recalculated. */
export function scheduleXml(result: Result, problem: Problem): string {
  const start = day(result.plan.start);
  const clock = new ProjectClock(problem, start);
  const tasks = new TaskList(result, problem, clock);
  const crews = crewsOf(result);
  const assignments = crews.flatMap((crew, index) =>
    crew.tasks.map((task) => ({
      TaskUID: tasks.uids.get(task),
      ResourceUID: index + 1,
      Finish: clock.stamp(task.finish, "end"),
      Start: clock.stamp(task.start, "start"),
      Units: 1,
      Work: duration(clock.workingMinutes(task.start, task.finish)),
    })),
  );
  const Project = {
    "@_xmlns": "http://schemas.microsoft.com/project",
    SaveVersion: 12,
    Title: result.name ?? "Fairweather schedule",
    ScheduleFromStart: 1,
    StartDate: clock.stamp(0, "start"),
    FinishDate: clock.stamp(result.durationDays, "end"),
    // XXX is ISO 4217's code for no currency.
    CurrencyCode: /^[A-Z]{3}$/.test(result.currency ?? "") ? result.currency : "XXX",
    CalendarUID: 1,
    DefaultStartTime: DAY_BEGINS,
    DefaultFinishTime: DAY_ENDS,
    MinutesPerDay: MINUTES_PER_DAY,
    MinutesPerWeek: MINUTES_PER_DAY * problem.calendar.workdays.filter(Boolean).length,
    DurationFormat: DAYS,
    ...(result.statusDate && { StatusDate: `${result.statusDate}T${DAY_ENDS}` }),
    // A year more of holidays lets the schedule slip in MS Project.
    Calendars: { Calendar: calendarElement(problem, start, day(result.finishDate) + 366) },
    Tasks: { Task: tasks.elements },
    // MS Project keeps commas and brackets in a resource's name for itself.
    Resources: {
      Resource: crews.map(({ name }, index) => ({
        UID: index + 1,
        ID: index + 1,
        Name: name.replace(/[,;[\]]/g, " "),
        Type: WORK_RESOURCE,
        IsNull: 0,
        MaxUnits: 1,
      })),
    },
    Assignments: { Assignment: assignments.map((assignment, index) => ({ UID: index + 1, ...assignment })) },
  };
  return `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${new XMLBuilder({ ignoreAttributes: false, format: true, indentBy: " " }).build({ Project })}`;
}
