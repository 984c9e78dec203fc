import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { folderWith, ROOT } from "../support/cli.ts";
import { exposedProject } from "../support/cloud.ts";
import { gsodCsv, inventYears } from "../support/weather-data.ts";

test("pipeline:local --watch takes a folder as its bucket, with a file over 11 MiB", async () => {
  const cwd = folderWith({ "site/projects/p.json": exposedProject({ files: ["w.csv"] }) });
  const main = join(ROOT, "test/local-aws/main.ts");
  const child = spawn(process.execPath, [main, "--watch", "site"], { cwd, env: { ...process.env, INIT_CWD: cwd } });
  onTestFinished(() => void child.kill());
  let output = "";
  child.stdout.on("data", (text) => {
    output += text;
  });
  const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });
  const read = (file) => JSON.parse(readFileSync(join(cwd, "site/results", file), "utf8"));

  await eventually(() => expect(output).toContain("projects/p.json: failed. w.csv: There is no such weather file"));
  const [header, ...rows] = gsodCsv(inventYears(2022)).trim().split("\n");
  const padded = [`${header},REMARK`, ...rows.map((row) => `${row},${"x".repeat(35_000)}`)].join("\n");
  expect(padded.length).toBeGreaterThan(12 * 1024 * 1024);
  writeFileSync(join(cwd, "site/projects/w.csv"), padded);
  await eventually(() => expect(output).toContain("projects/p.json: succeeded"));
  expect(existsSync(join(cwd, /the first plan is ready.*Report: (\S+)/s.exec(output)[1]))).toBe(true);

  child.stdin.write("\n");
  await eventually(() => expect(read("p/status.json")).toMatchObject({ trigger: "nightly", state: "succeeded" }));
  rmSync(join(cwd, "site/projects/p.json"));
  await eventually(() => expect(read("overview.json").projects).toEqual([]));
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
});
