import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { evaluate } from "../../shared/index.ts";
import { fairweather, folderWith } from "../support/cli.ts";
import { tinyProject } from "../support/projects.ts";
import { forecastFrom, liveProject } from "../support/site.ts";
import { startWeatherServer } from "../support/weather-server.ts";
import { sheetsOf } from "../support/workbooks.ts";

test("the days that a forecast takes away are in the terminal, the report and the workbook", async () => {
  const server = await startWeatherServer();
  server.forecast = forecastFrom("2027-03-01", ["2027-03-02", "2027-03-07", "2027-03-08"]);
  const cwd = folderWith({ "p.json": liveProject() });
  const env = { ...server.env, FAIRWEATHER_CACHE: cwd };
  const { stdout } = await fairweather(["evaluate", "p.json", "--out", "out"], { cwd, env });
  const read = (name) => readFileSync(join(cwd, "out", name));
  const { lookAhead, tasks } = JSON.parse(read("result.json"));

  // A's crane is due from 6 to 8 March. The gale on the 2nd finds only groundwork.
  expect(lookAhead).toMatchObject({ from: "2027-03-01", to: "2027-03-21", forecast: { tasksMoved: 1 } });
  expect(tasks.flatMap(({ lostDays = [] }) => lostDays)).toEqual(
    ["2027-03-07", "2027-03-08"].map((date) => ({ date, causes: ["wind"] })),
  );
  expect(stdout.replace(/\s+/g, " ")).toMatch(/stops Crane of A for 2 days.*moves 1 task, but not the finish/);
  expect(String(read("report.html"))).toMatch(/The next three weeks.*Days lost to the forecast/s);
  const rows = (await sheetsOf(read("schedule.xlsx")))["Look-ahead"];
  expect(rows.filter((row) => row.includes("A") && /03-07.*wind/.test(row.join()))).toHaveLength(1);
});

test("a project that is neither live nor forecast has no look-ahead", async () => {
  expect((await evaluate(tinyProject())).lookAhead).toBeUndefined();
});
