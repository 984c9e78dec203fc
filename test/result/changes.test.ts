import { expect, test } from "vitest";
import { optimize } from "../../dist/shared/index.js";
import { tinyProject } from "../support/projects.ts";
import { exampleData } from "../support/workbooks.ts";

const quick = { workers: 1, restarts: 1, iterations: 300 };
const starter = exampleData("starter.yaml");
const previous = await optimize(starter, quick);
const renamed = (from, to) => JSON.parse(JSON.stringify(starter).replaceAll(`"${from}"`, `"${to}"`));
const again = (project, options) => optimize(project, { ...quick, previous, minGain: 50_000, ...options });

test.each([
  ["T2", "WTG 2", "The unit T2 was renamed WTG 2."],
  ["Erection", "Lift", "The activity Erection was renamed Lift."],
])("a rename of %s is all that has changed", async (from, to, fact) => {
  const { changes, profit } = await again(renamed(from, to));
  expect([changes.summary[0], changes.summary.length, changes.planChanged]).toEqual([fact, 3, false]);
  expect(profit).toBeCloseTo(previous.profit);
});

test("an added unit is named", async () => {
  const { changes } = await again({ ...starter, units: [...starter.units, { id: "T7", type: "small" }] });
  expect(changes.summary[0]).toBe("The unit T7 was added.");
});

test("switching crew starts off is a loss, and no gain", async () => {
  const { changes, profit } = await again(starter, { crewStarts: false });
  expect(changes.gain).toBeCloseTo(profit - previous.profit);
  expect(changes.summary.join(" ")).toMatch(/Crew starts are off.* loses/);
  expect(changes.summary.join(" ")).not.toMatch(/gains|weather/);
});

test("a gain in P10 says where it was measured", async () => {
  const { changes } = await again(starter, { objective: "p10", previous: { plan: { start: "2027-11-01" } } });
  expect(changes.summary.join(" ")).toMatch(/gains [\d,]+ in P10, as measured on the scenarios that chose it/);
});

test("another project's result is warned of", async () => {
  expect((await again(tinyProject())).warnings).toEqual([expect.stringMatching(/seems to be another project's/)]);
});
