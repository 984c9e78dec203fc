// What releases have promised. v1/ was stored by 0.1.0 and 0.2.0/ by that release, and neither is ever to be changed.
// The weather in them is invented.
import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import * as cdk from "../../dist/infra/index.js";
import * as library from "../../dist/shared/index.js";
import { fairweather, folderWith } from "../support/cli.ts";
import { expectFieldsKept, frozen, frozenJson } from "../support/frozen.ts";

test("the exports are those documented", () => {
  expect(Object.keys(library).sort()).toEqual([
    "InputError",
    "WeatherUnavailable",
    "evaluate",
    "importPlan",
    "optimize",
    "validate",
    "weather",
  ]);
  expect(Object.keys(cdk)).toEqual(["FairweatherPipeline"]);
});

test.each(["project.yaml", "project.xlsx"])(
  "%s, its cached weather and its result still open, and the result keeps its fields",
  async (project) => {
    const [cwd, stored] = [folderWith(), frozenJson("v1/result.json")];
    cpSync(frozen("v1"), cwd, { recursive: true });
    const run = async (...args) =>
      (await fairweather([...args, "--json"], { cwd, env: { FAIRWEATHER_CACHE: "cache" } })).json();
    const again = await run("evaluate", project, "--plan", "result.json");
    expect([again.plan, again.profit]).toEqual([stored.plan, expect.closeTo(stored.profit)]);
    const next = await run("optimize", project, "--previous", "result.json");
    expect(next.changes.summary[0]).toBe("No fact has changed.");
    expectFieldsKept(stored, next);
  },
);

const latestOf = (name) => `bucket/${frozenJson("0.2.0/bucket/results", name, "latest.json").prefix}result.json`;

test.each([
  ["bucket/projects/network.yaml", latestOf("network")],
  ["network.xlsx", latestOf("network")],
  ["bucket/projects/linked.yaml", latestOf("linked")],
  ["copy.yaml", "copy-result.json"],
])("%s of 0.2.0 gives its stored plan the same tasks and profit, and has not changed since", async (file, result) => {
  const [project, stored] = [frozen("0.2.0", file), frozenJson("0.2.0", result)];
  const { profit, tasks } = await library.evaluate(project, stored.plan);
  const dated = ({ id, unit, activity, crew, startDate, finishDate }) => [
    id,
    unit,
    activity,
    crew,
    startDate,
    finishDate,
  ];
  expect([profit, tasks.map(dated)]).toEqual([expect.closeTo(stored.profit), stored.tasks.map(dated)]);
  const next = await library.optimize(project, { previous: frozen("0.2.0", result), minGain: 1e9 });
  expect([next.changes.summary[0], next.changes.planChanged]).toEqual(["No fact has changed.", false]);
  // Only the pipeline gives `run`.
  expectFieldsKept(stored, { ...next, run: stored.run });
});
