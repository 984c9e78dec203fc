// Live projects on which a plausible program gives a confident wrong answer.
import { join } from "node:path";
import { expect, test } from "vitest";
import { evaluate, optimize } from "../../dist/shared/index.js";
import { storedResult } from "../../shared/local/api.ts";
import { day, weekdayOf } from "../../shared/model/dates.ts";
import { range } from "../../shared/model/numbers.ts";

const file = (name) => join(import.meta.dirname, "live", name);
const best = (name, options) => optimize(file(name), { workers: 1, restarts: 1, iterations: 300, ...options });
const taskOf = ({ tasks }, unit, activity) => tasks.find((task) => task.unit === unit && task.activity === activity);
const previous = file("starter.previous.json");

test("roads that are all built do not freeze the order", async () => {
  const { profit, plan, search } = await best("roads-first.yaml");
  expect([Math.round(profit), plan.order[0], search.provenOptimal]).toEqual([196_000, "B", true]);
  expect((await best("starter-roads-done.yaml", { crewStarts: false })).profit).toBeGreaterThan(1_153_508.5);
});

test("the rest of a roof that began early follows the walls and their wait", async () => {
  const result = await best("roof-before-walls.yaml");
  expect(taskOf(result, "A", "Roof").resume).toBeCloseTo(taskOf(result, "A", "Walls").finish + 14);
});

test("one crew finishes its three begun tasks one after another", async () => {
  const { finishDate, statusDate } = await best("one-crew-two-tasks.yaml");
  const left = range(day(finishDate) - day(statusDate)).filter((each) => weekdayOf(day(statusDate) + 1 + each) < 5);
  expect(left).toHaveLength(54);
});

test("a task does not wait for its own begun successor", async () => {
  expect(taskOf(await evaluate(file("begun-successor.yaml")), "A", "Dig").startDate).toBe("2027-04-19");
});

test("after a late start, call-ins are compared by date", async () => {
  const kept = await best("started-late.yaml", { previous, minGain: 1e6 });
  const dateOf = ({ plan }) => day(plan.start) + plan.crewStarts.Erection;
  expect(dateOf(kept)).toBe(dateOf(await storedResult(previous)));
  const replaced = await best("started-late.yaml", { previous, minGain: 100_000 });
  expect(replaced.changes.summary.join(" ")).toMatch(/Erection on 2027-1\d-\d\d \(it was 2027-09-20\)/);
});

test("a plan from before the real start is evaluated from the real start, with a note", async () => {
  const { plan, warnings } = await evaluate(file("started-late.yaml"), (await storedResult(previous)).plan);
  expect([plan.start, warnings]).toEqual(["2027-04-22", [expect.stringMatching(/not on 2027-04-01 as planned/)]]);
});

test("a removed unit is named, and moves no other", async () => {
  const { plan, changes } = await best("unit-removed.yaml", { previous, minGain: 1e6 });
  expect(plan.order).toEqual(["T6", "T5", "T4", "T2", "T3"]);
  expect([changes.summary[0], changes.summary.at(-1)]).toEqual([
    "The unit T1 was removed.",
    "The plan stays as it was.",
  ]);
});

test("a gain within the threshold keeps the last plan, even one below the baseline", async () => {
  const last = file("min-gain.previous.json");
  const { plan, changes } = await best("min-gain.yaml", { previous: last, minGain: 50_000 });
  expect([plan, changes.planChanged]).toMatchObject([(await storedResult(last)).plan, false]);
});

test("a crew that came early does not wait for its call-in day", async () => {
  const { plan, changes } = await best("crew-came-early.yaml", { previous: file("crew-came-early.previous.json") });
  expect([plan.crewStarts?.Roof ?? 0, changes.summary[0]]).toEqual([
    0,
    expect.stringMatching(/begun on Roof, so no call-in/),
  ]);
});
