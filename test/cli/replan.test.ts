import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { range } from "../../shared/model/numbers.ts";
import { fairweather, folderWith } from "../support/cli.ts";
import { tinyProject } from "../support/projects.ts";
import { forecastFrom, liveProject } from "../support/site.ts";
import { startWeatherServer } from "../support/weather-server.ts";

test("--previous keeps the last plan unless another gains more than the threshold", async () => {
  const project = liveProject({ weather: { coefficients: { wind: range(12).fill(1) } } });
  const cwd = folderWith({ "p.json": project, "last.json": { plan: { start: "2027-03-01", order: ["A", "B", "C"] } } });
  const run = (...flags) => fairweather(["optimize", "p.json", "--previous", "last.json", ...flags], { cwd });
  // Taking C before B saves its five late days, at 50 each.
  expect((await run("--min-gain", "249", "--json")).json()).toMatchObject({
    plan: { order: ["A", "C", "B"] },
    changes: { planChanged: true, gain: expect.closeTo(250) },
  });
  expect((await run("--min-gain", "251", "--json")).json()).toMatchObject({
    plan: { order: ["A", "B", "C"] },
    search: { provenOptimal: false },
  });
  expect((await run("--min-gain", "251")).stdout).toMatch(
    /Changes +The best other plan gains 250, which is within the threshold of 251/,
  );
});

test("only --today brings the date into it", async () => {
  const cwd = folderWith({ "p.json": tinyProject({ start: { earliest: "2001-03-01" } }) });
  const earliest = async (...flags) =>
    (await fairweather(["optimize", "p.json", "--json", ...flags], { cwd })).json().baseline.plan.start;
  expect([await earliest(), await earliest("--today", "2001-05-02")]).toEqual(["2001-03-01", "2001-06-01"]);
});

test("the forecast rules its days, coefficients stand in for what it lacks, and a result reproduces it offline", async () => {
  const server = await startWeatherServer();
  server.forecast = forecastFrom("2027-03-01", ["2027-03-02"]).map((day, index) => ({
    ...day,
    thunder: index === 3,
    meanC: index === 4 ? null : 10,
  }));
  const months = (share) => range(12).fill(share);
  const project = liveProject({
    weather: {
      location: [54.2, 16.15],
      forecast: true,
      coefficients: { wind: months(0.5), storm: months(1), frost: months(0.5) },
    },
    activities: [{ name: "Crane", stoppedBy: ["wind", "storm", "frost"] }],
    units: [{ id: "A", days: [14], cost: [1] }],
  });
  const cwd = folderWith({ "p.json": project });
  const options = { cwd, env: { ...server.env, FAIRWEATHER_CACHE: cwd } };
  await fairweather(["optimize", "p.json", "--out", "out"], options);
  const result = JSON.parse(readFileSync(join(cwd, "out/result.json"), "utf8"));
  // Sixteen days, less a gale, a storm and half a day of unknown frost, give 13.5. The last half takes two days at 0.25.
  expect(result.durationDays).toBeCloseTo(18);
  expect(result.warnings).toEqual([expect.stringMatching(/thunder but under 1 mm of rain on 1 day \(2027-03-04\)/)]);
  expect(server.requests.map(({ pathname, searchParams }) => [pathname, searchParams.get("forecast_days")])).toEqual([
    ["/forecast", "16"],
  ]);

  server.close();
  for (const args of [
    ["evaluate", "--plan"],
    ["optimize", "--forecast-from"],
  ]) {
    const again = (await fairweather([args[0], "p.json", args[1], "out/result.json", "--json"], options)).json();
    expect([again.profit, again.risk, again.warnings]).toEqual([result.profit, result.risk, result.warnings]);
  }
});

test("the forecast stops a one-off task, and so what is linked to it", async () => {
  const server = await startWeatherServer();
  server.forecast = forecastFrom("2027-03-01", ["2027-03-02", "2027-03-03"]);
  const project = liveProject({
    tasks: [{ name: "Mast", days: 2, stoppedBy: ["wind"] }],
    links: [{ from: { task: "Mast" }, to: { activity: "Base" } }],
  });
  const run = await fairweather(["optimize", "p.json", "--json"], {
    cwd: folderWith({ "p.json": project }),
    env: { ...server.env, FAIRWEATHER_CACHE: "cache" },
  });
  const { tasks, risk, durationDays } = run.json();
  expect([tasks[0].finishDate, tasks[1].startDate, risk.durationDays.p50]).toEqual([
    "2027-03-04",
    "2027-03-05",
    durationDays,
  ]);
});
