import { expect, test } from "vitest";
import { evaluate, optimize } from "../../dist/shared/index.js";
import { range } from "../../shared/model/numbers.ts";
import { EVERY_DAY, tinyProject } from "../support/projects.ts";

const link = (from, to, type) => ({ from: { task: from }, to: { task: to }, type });
const alone = (tasks, changes) =>
  tinyProject({
    activities: [],
    units: [],
    tasks,
    finance: { contract: { type: "cost-plus", margin: 0 } },
    ...changes,
  });
const calendars = { nesting: { closed: [{ from: "03-20", to: "07-15" }] } };

test("work that a closed season keeps from ending with its link is warned of, and what it could wait for is not critical", async () => {
  const tasks = [
    { name: "Build", days: 40 },
    { name: "Plant", days: 5, calendar: "nesting" },
  ];
  const early = await evaluate(alone(tasks, { calendars, links: [link("Build", "Plant", "finish-to-finish")] }));
  expect([early.tasks[1].finishDate, early.warnings]).toEqual([
    "2027-03-19",
    [expect.stringContaining("Plant by 35 days")],
  ]);
  const late = await evaluate(alone(tasks, { calendars, links: [link("Build", "Plant")] }));
  expect([late.tasks.map(({ critical }) => critical), late.warnings]).toEqual([[false, true], []]);
});

test("work that could go on over its successor's weekend is still critical", async () => {
  const tasks = [
    { name: "Lift", days: 5.5, calendar: "all" },
    { name: "Fit", days: 1 },
  ];
  const result = await evaluate(alone(tasks, { calendars: { all: EVERY_DAY }, links: [link("Lift", "Fit")] }));
  expect(result.tasks.map(({ critical }) => critical)).toEqual([true, true]);
});

test("a link to a finish does not foresee the weather: bad years overrun, and good ones end no sooner", async () => {
  const tasks = [
    { name: "Due", days: 0, availableFrom: 100 },
    { name: "Lift", days: 20, stoppedBy: ["wind"] },
  ];
  const changes = {
    calendar: EVERY_DAY,
    weather: { coefficients: { wind: range(12).fill(0.5) } },
    links: [link("Due", "Lift", "finish-to-finish")],
  };
  const { durationDays, risk } = await evaluate(alone(tasks, changes));
  // Twenty fine days at even odds are planned as 40. Independent days would take up to 48 nine times in ten, and spells a few more.
  expect([durationDays, risk.durationDays.p10]).toEqual([100, 100]);
  expect(risk.durationDays.p90).toBeGreaterThan(108);
  expect(risk.durationDays.p90).toBeLessThan(114);
});

test("an order that links contradict is warned of", async () => {
  const project = tinyProject({
    links: [{ from: { unit: "A", activity: "Walls" }, to: { unit: "B", activity: "Walls" } }],
  });
  expect((await evaluate(project)).warnings).toEqual([]);
  expect((await evaluate(project, { order: ["B", "A"] })).warnings).toEqual([
    expect.stringContaining("later in the order: B for A"),
  ]);
});

test("an event at the start of the day after its deadline is explained", async () => {
  const { warnings } = await evaluate(
    alone([{ name: "Grid", days: 0, availableFrom: "2027-04-01", deadline: "2027-03-31", penaltyPerDay: 5 }]),
  );
  expect(warnings).toEqual([expect.stringContaining("Grid falls on the day after its deadline")]);
});

test("crew starts say which crews they cannot hold back", async () => {
  const project = alone([{ name: "Dig", days: 1, crew: "Diggers" }], {
    crews: [{ name: "Diggers", idleCostPerDay: 1 }],
  });
  expect((await optimize(project, { crewStarts: true })).warnings).toEqual([
    expect.stringContaining("none was chosen for Diggers"),
  ]);
});

test("a last order that is no longer allowed is said to be so", async () => {
  const previous = await evaluate(tinyProject(), { order: ["B", "A"] });
  const { changes } = await optimize(tinyProject(), { previous, keepOrder: true });
  expect(changes.summary[0]).toMatch(/^The last order now breaks keepOrder/);
});
