// v1/bucket is what the first release left in its bucket, and v1/logical-ids.json names its stack's stateful resources.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { fairweather } from "../support/cli.ts";
import { cloud } from "../support/cloud.ts";
import { gsodCsv, inventYears } from "../support/weather-data.ts";

async function cloudWith(release) {
  const [stack, folder] = [await cloud(), join(import.meta.dirname, release, "bucket")];
  stack.holdEvents = true;
  for (const file of readdirSync(folder, { recursive: true, withFileTypes: true }).filter((each) => each.isFile())) {
    const path = join(file.parentPath, file.name);
    await stack.bucket.put(relative(folder, path), readFileSync(path));
  }
  return Object.assign(stack, { holdEvents: false });
}

test("a bucket of the first release goes on working, and its stack keeps its resources", async () => {
  const stack = await cloudWith("v1");
  const status = async (...args) =>
    (await fairweather(["status", ...args, "--bucket", stack.bucket.name], { env: stack.env })).stdout;
  expect(await status()).toMatch(/broken +failed\nfarm +succeeded +[\d,]+\nquiet +succeeded/);
  expect(await status("farm")).toMatch(/Latest +profit [\d,]+/);

  // A deleted project had named farm.json as its weather.
  const before = await stack.result("farm");
  await stack.nightOf("2026-11-03");
  const { plan, run, changes } = await stack.result("farm");
  expect([plan, run.trigger, changes.planChanged]).toEqual([before.plan, "nightly", false]);
  expect(stack.mails.map(({ subject }) => subject)).toEqual(["Fairweather: broken: the run failed"]);
  expect((await stack.overview()).projects.map(({ name, finishDate }) => [name, finishDate])).toEqual([
    ["broken", undefined],
    ["farm", before.finishDate],
    ["quiet", (await stack.result("quiet")).finishDate],
  ]);

  const ids = JSON.parse(readFileSync(join(import.meta.dirname, "v1/logical-ids.json"), "utf8"));
  for (const [id, type] of Object.entries(ids)) expect(stack.template.all(type).map((each) => each.id)).toContain(id);
});

test("a weather file runs the projects that the first release noted as its users", async () => {
  const stack = await cloudWith("v1");
  await stack.upload("w.csv", gsodCsv(inventYears(2019)));
  expect((await stack.result("farm")).weather.period.from).toBe("2019-01-01");
});
