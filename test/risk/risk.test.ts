import { join } from "node:path";
import { expect, test } from "vitest";
import { evaluate, optimize } from "../../dist/shared/index.js";
import { day, formatDay } from "../../shared/model/dates.ts";
import { range } from "../../shared/model/numbers.ts";
import { scenariosOf } from "../../shared/risk/scenarios.ts";
import { folderWith } from "../support/cli.ts";
import { EVERY_DAY, problemOf, tinyProject } from "../support/projects.ts";
import { gsodCsv, inventYears } from "../support/weather-data.ts";

/** Calm, mild years, with a gale on the dates for which `isWindy` holds. */
const history = (first, last, isWindy) =>
  inventYears(first, last).map((each) => ({ ...each, meanC: 10, windKmh: isWindy(formatDay(each.day)) ? 50 : 5 }));
const filed = (days) => ({ files: [join(folderWith({ "w.csv": gsodCsv(days) }), "w.csv")] });

/** Ten days of lifting from 1 March, at 100 a day and due by the 12th. */
const lift = (weather, changes) =>
  tinyProject({
    calendar: EVERY_DAY,
    weather,
    activities: [{ name: "Lift", stoppedBy: ["wind"], costPerDay: 100 }],
    units: [{ id: "A", days: [10], deadline: "2027-03-12", penaltyPerDay: 0 }],
    finance: { contract: { type: "fixed-price", price: 1350 } },
    ...changes,
  });

test("a history with no bad day gives P10 = P90 = the weather-free profit", async () => {
  const activities = [
    { name: "Walls", stoppedBy: ["wind", "frost"], costPerDay: 100 },
    { name: "Roof", stoppedBy: ["wind"], idleCostPerDay: 50 },
  ];
  const { risk } = await evaluate(tinyProject({ activities, weather: filed(history(2018, 2022, () => false)) }));
  const { profit, durationDays } = await evaluate(
    tinyProject({ activities: activities.map((activity) => ({ ...activity, stoppedBy: [] })) }),
  );
  expect(risk).toMatchObject({
    method: "history",
    years: 5,
    profit: { p10: profit, p50: profit, p90: profit },
    durationDays: { p10: durationDays, p90: durationDays },
  });
});

test("a replay of five years, worked out by hand", async () => {
  // March 2018 has no gale, 2019 one on the 1st, and so on to four in 2022: 10 to 14 days, and 350 down to -50.
  const days = history(
    2018,
    2022,
    (date) => date.slice(5, 7) === "03" && Number(date.slice(8)) <= Number(date.slice(0, 4)) - 2018,
  );
  expect((await evaluate(lift(filed(days)))).risk).toMatchObject({
    years: 5,
    durationDays: { p10: 10, p50: 12, p90: 14 },
    profit: { p10: expect.closeTo(-50), p50: expect.closeTo(150), p90: expect.closeTo(350) },
    chanceOfLoss: 0.2,
    deadlines: [{ unit: "A", chanceOfMissing: 0.4 }],
  });
});

test("a winter stays whole across New Year", async () => {
  // Every other winter has gales from 22 December to 10 January, so a lift from the 22nd loses all twenty days or none.
  const days = history(2015, 2022, (date) =>
    date.slice(0, 4) % 2 === 1 ? date.slice(5) >= "12-22" : date.slice(5) <= "01-10",
  );
  const { risk } = await evaluate(
    lift(filed(days), { start: { earliest: "2027-12-22" }, units: [{ id: "A", days: [15] }] }),
  );
  expect([risk.years, ...new Set(risk.profitCurve.toSpliced(10, 1).map(Math.round))]).toEqual([
    8,
    1350 - 3500,
    1350 - 1500,
  ]);
});

test("with coefficients alone the days are sampled, the same each time, and labelled so", async () => {
  const run = async () => (await evaluate(lift({ coefficients: { wind: range(12).fill(0.5) } }))).risk;
  const risk = await run();
  expect(risk).toMatchObject({ method: "simulated", years: 0, scenarios: 200 });
  // The days to ten successes at even odds have these percentiles: 15, 19 or 20, and 26.
  for (const [key, days] of Object.entries({ p10: 15, p50: 19.5, p90: 26 }))
    expect(Math.abs(risk.durationDays[key] - days)).toBeLessThanOrEqual(1.5);
  expect(await run()).toEqual(risk);
});

test("p10 gives up some profit for a safer month, and is judged on other years", async () => {
  // In two years of eight, gales take the first 12 days of March. April loses its first 4 every year.
  const days = history(2015, 2022, (date) =>
    date.slice(5, 7) === "03" && ["2017", "2018"].includes(date.slice(0, 4))
      ? date.slice(8) <= "12"
      : date.slice(5, 7) === "04" && date.slice(8) <= "04",
  );
  const project = lift(filed(days), {
    start: { earliest: "2027-02-28", latest: "2027-04-01" },
    units: [{ id: "A", days: [10], availableFrom: 0 }],
  });
  // The baseline is a floor, so it is made a poor one.
  project.calendar = { ...EVERY_DAY, holidays: ["2027-02-28"] };
  project.finance.indirectCostPerDay = 100;
  const [usual, careful] = [
    await optimize(project, { iterations: 50 }),
    await optimize(project, { iterations: 50, objective: "p10" }),
  ];
  expect([usual.plan.start, careful.plan.start]).toEqual(["2027-03-01", "2027-04-01"]);
  expect(careful.risk.profit.p10).toBeGreaterThan(usual.risk.profit.p10);
  expect([careful.risk.heldOut, careful.risk.years, careful.search.provenOptimal]).toEqual([true, 4, false]);
});

test("the scenarios that choose a plan share no year with those that check it", async () => {
  // Each March has a gale on the day that names its year.
  const days = history(2011, 2020, (date) => date.slice(5) === `03-${date.slice(2, 4)}`);
  const site = {
    project: lift(),
    problem: await problemOf(lift({ coefficients: { wind: range(12).fill(1) } })),
    history: days,
    forecast: [],
  };
  const yearsIn = (purpose) => {
    const scenarios = scenariosOf(site, purpose);
    return new Set(
      range(scenarios.count).flatMap((index) =>
        range(31).filter((date) => !scenarios.at(index)(0, day("2027-03-01") + date)),
      ),
    );
  };
  expect([yearsIn("all").size, yearsIn("choose").size, yearsIn("choose").intersection(yearsIn("check")).size]).toEqual([
    10, 5, 0,
  ]);
});

test("a one-off task is replayed on its own calendar and exposure, and its deadline has a chance", async () => {
  // As in the five years worked out above, but closed on the 5th, and with a lag that no weather stretches.
  const days = history(
    2018,
    2022,
    (date) => date.slice(5, 7) === "03" && Number(date.slice(8)) <= Number(date.slice(0, 4)) - 2018,
  );
  const project = lift(filed(days), {
    calendars: { mast: { holidays: ["2027-03-05"] } },
    activities: [{ name: "Paint", costPerDay: 1 }],
    units: [{ id: "A", days: [1] }],
    tasks: [
      { name: "Mast", days: 10, stoppedBy: ["wind"], calendar: "mast", deadline: "2027-03-12", penaltyPerDay: 0 },
    ],
    links: [{ from: { task: "Mast" }, to: { activity: "Paint" }, lagDays: 2 }],
  });
  expect((await evaluate(project)).risk).toMatchObject({
    durationDays: { p10: 14, p50: 16, p90: 18 },
    deadlines: [{ task: "Mast", chanceOfMissing: 0.6 }],
  });
  expect((await optimize(project, { objective: "p10" })).risk).toMatchObject({
    heldOut: true,
    durationDays: { p50: 16 },
  });
});

test("two activities whose wind limits differ only in shear are replayed apart", async () => {
  // 50 km/h at the station is 13.9 m/s at any height without shear, and 22 m/s at 100 m with the usual.
  const limits = { windMs: 15, workingHeightM: 100 };
  const activities = [
    { name: "Sheltered", limits: { ...limits, windShear: 0 }, costPerDay: 1 },
    { name: "Exposed", limits },
  ];
  const weather = filed(history(2018, 2022, (date) => date.slice(5) === "03-01"));
  const { risk } = await evaluate(lift(weather, { activities, units: [{ id: "A", days: [2, 2] }] }));
  expect(risk.durationDays.p90).toBe(4);
});
