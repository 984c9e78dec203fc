// What a release has promised. The files in v1/ are in version 1 of each format, and are never to be changed.
// The weather in their cache is invented.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as cdk from "../../dist/infra/index.js";
import * as library from "../../dist/shared/index.js";
import { fairweather, folderWith } from "../support/cli.ts";

const V1 = join(import.meta.dirname, "v1");
const stored = JSON.parse(readFileSync(join(V1, "result.json"), "utf8"));

/** Every path to a value, with lists taken as one item. */
const fieldsOf = (value, path = "") =>
  typeof value === "object" && value
    ? Object.entries(value).flatMap(([key, item]) => fieldsOf(item, Array.isArray(value) ? path : `${path}.${key}`))
    : [path];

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
    const cwd = folderWith();
    cpSync(V1, cwd, { recursive: true });
    const run = async (...args) =>
      (await fairweather([...args, "--json"], { cwd, env: { FAIRWEATHER_CACHE: "cache" } })).json();
    const again = await run("evaluate", project, "--plan", "result.json");
    expect([again.plan, again.profit]).toEqual([stored.plan, expect.closeTo(stored.profit)]);
    const next = await run("optimize", project, "--previous", "result.json");
    expect(next.changes.summary[0]).toBe("No fact has changed.");
    expect(fieldsOf(next)).toEqual(expect.arrayContaining([...new Set(fieldsOf(stored))]));
  },
);
