import { describe, expect, test } from "vitest";
import { evaluate, optimize, validate } from "../../dist/shared/index.js";
import { evaluatePlan } from "../../shared/model/evaluate.ts";
import { range } from "../../shared/model/numbers.ts";
import { baselinePlan } from "../../shared/model/progress.ts";
import { Timeline } from "../../shared/model/timeline.ts";
import { describePlan } from "../../shared/result/describe.ts";
import { adaptPlan } from "../../shared/result/plans.ts";
import { KernelEvaluator } from "../../shared/search/kernel/evaluator.ts";
import { runTask } from "../../shared/search/methods/run-task.ts";
import { progressOf } from "../support/progress.ts";
import { permutations, problemOf, randomPlan, tinyProject } from "../support/projects.ts";
import { forRandomProjects } from "../support/random-project.ts";

const expectNear = (found, plain) =>
  expect(Math.abs(found - plain), `${found} against ${plain}`).toBeLessThan(1e-3 + Math.abs(plain) * 1e-9);

/** A project some way into a random plan, on a site that has left tasks out, shuffled crews and had a forecast. */
async function underway(project, random) {
  const planned = await problemOf(project);
  const followed = describePlan(planned, randomPlan(planned, random));
  const progress = progressOf(followed, random.below(followed.durationDays * 0.7));
  progress.tasks = progress.tasks
    .filter(() => random.next() < 0.85)
    .map((task) => ({ ...task, crew: random.pick([undefined, task.crew]) }));
  const problem = await problemOf({ ...project, progress });
  const first = problem.starts[0] + problem.progress.asOf + random.below(3);
  problem.forecast = Object.fromEntries(
    range(random.pick([0, 16])).map((offset) => [
      first + offset,
      problem.productivity.map(() => random.pick([0, 1, 0.8])),
    ]),
  );
  return { problem, progress };
}

test("the past never moves, and nothing new starts before the status date", () =>
  forRandomProjects(200, async (project, random) => {
    const { problem, progress } = await underway(project, random);
    const { plan, tasks } = describePlan(problem, randomPlan(problem, random));
    expect(plan.start).toBe(progress.started);
    for (const task of tasks) {
      const reported = progress.tasks.find(({ unit, activity }) => unit === task.unit && activity === task.activity);
      if (reported) expect(task.startDate).toBe(reported.start);
      else expect(task.startDate > progress.asOf).toBe(true);
      if (reported?.finish) expect(task.finishDate).toBe(reported.finish);
      else expect(task.finishDate > progress.asOf).toBe(true);
    }
  }));

test("progress that follows a weather-free, whole-day plan gives its profit back", () =>
  forRandomProjects(300, async (drawn, random) => {
    const whole = (value) => (typeof value === "number" ? Math.ceil(value) : value);
    const project = {
      ...drawn,
      activities: drawn.activities.map((activity) => ({
        ...activity,
        stoppedBy: [],
        waitAfterDays: whole(activity.waitAfterDays),
      })),
      units: drawn.units.map((unit) => ({
        ...unit,
        days: unit.days.map(whole),
        availableFrom: whole(unit.availableFrom),
      })),
    };
    const planned = await problemOf(project);
    const plan = randomPlan(planned, random);
    const followed = describePlan(planned, plan);
    const timeline = new Timeline(planned, plan.start);
    const today = random.below(followed.durationDays + 10);
    const worked = (from, to) => timeline.calendars[0].between(from, to);
    const problem = await problemOf({
      ...project,
      progress: progressOf(followed, today, ({ start, finish }) => worked(start, today + 1) / worked(start, finish)),
    });
    expect(adaptPlan(problem, followed.plan).order).toEqual(plan.order);
    expectNear(evaluatePlan(problem, plan).profit, followed.profit);
  }));

test("the fast evaluator, the proof and every search agree with the plain one, and keep the begun units first", () =>
  forRandomProjects(
    200,
    async (project, random) => {
      const { problem } = await underway(project, random);
      const { start, order } = baselinePlan(problem);
      const { begun } = problem.progress;
      const plans = [...permutations(order.slice(begun.length))].map((rest) => ({ start, order: [...begun, ...rest] }));
      const profits = plans.map((plan) => evaluatePlan(problem, plan).profit);
      expectNear(new KernelEvaluator(problem).load(0, plans.at(-1)), profits.at(-1));
      const optimum = Math.max(...profits);
      const shard = { index: 0, of: 1, toBeat: { plan: plans[0], profit: optimum - 0.01 - Math.abs(optimum) * 1e-8 } };
      for (const task of [
        { method: "exact", shard, iterations: 1e15 },
        { method: "tabu" },
        { method: "tabu", searchesCallIns: true },
        { method: "paper-tabu", iterations: 5 },
        { method: "random", iterations: 5 },
      ]) {
        const [{ plan, profit }] = runTask(
          problem,
          { seeds: [1], iterations: 1500, ...task },
          { elapsed: () => 0 },
        ).best;
        expect(plan.order.slice(0, begun.length)).toEqual(begun);
        expectNear(profit, evaluatePlan(problem, plan).profit);
        if (task.method === "exact") expectNear(profit, optimum);
      }
    },
    { leastUnits: 3, mostUnits: 6 },
  ));

const reporting = (...tasks) => tinyProject({ progress: { started: "2027-03-01", asOf: "2027-03-10", tasks } });
const walls = { unit: "B", activity: "Walls", start: "2027-03-01" };

test("a begun task runs on from the status date, and its unit keeps the lead", async () => {
  const { plan, tasks, statusDate } = await optimize(reporting({ ...walls, percentComplete: 40 }), { iterations: 50 });
  expect([plan.order, statusDate]).toEqual([["B", "A"], "2027-03-10"]);
  // Three of five days are left: Thursday, Friday and Monday.
  expect(tasks[0]).toMatchObject({ startDate: "2027-03-01", finishDate: "2027-03-15", percentComplete: 40 });
  await expect(evaluate(reporting(), { start: "2027-04-01" })).rejects.toThrow("The project started on 2027-03-01");
});

test("work out of sequence keeps its dates, with a warning", async () => {
  const { tasks, warnings } = await evaluate(reporting({ ...walls, activity: "Roof", finish: "2027-03-02" }));
  expect(tasks.slice(0, 2).map(({ startDate }) => startDate)).toEqual(["2027-03-11", "2027-03-01"]);
  expect(warnings).toEqual([expect.stringContaining("No progress is reported for Walls of B")]);
});

describe("contradictory progress is refused with its place", () => {
  test.each([
    [[{ ...walls, finish: "2027-02-27" }], /tasks\[0\]\.finish: .*before the task's start/],
    [[{ ...walls, start: "2027-02-01", percentComplete: 1 }], /tasks\[0\]\.start: .*before the project started/],
    [[{ ...walls, finish: "2027-03-11" }], /tasks\[0\]\.finish: .*after the status date/],
    [[{ ...walls, finish: "2027-03-05", percentComplete: 50 }], /only 50% complete/],
    [[{ ...walls, percentComplete: 100 }], /needs its finish/],
    [[walls], /give its finish, or its percentComplete/],
    [[{ ...walls, unit: "C", percentComplete: 1 }], /tasks\[0\]\.unit: There is no unit "C"/],
    [[{ ...walls, activity: "Wall", percentComplete: 1 }], /Did you mean "Walls"/],
    [[{ ...walls, crew: 2, percentComplete: 1 }], /Walls has 1 crew/],
    [
      [1, 2].map((percentComplete) => ({ ...walls, percentComplete })),
      /tasks\[1\]\.activity: Walls of B is reported twice/,
    ],
  ])("%#: %s", async (tasks, message) => {
    await expect(validate(reporting(...tasks))).rejects.toThrow(message);
  });
});
