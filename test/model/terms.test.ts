import { expect, test } from "vitest";
import { detailsOf, EVERY_DAY, tinyProject } from "../support/projects.ts";

const close = (values) => values.map((value) => expect.closeTo(value, 6));
const column = ({ cashFlow }, key) => cashFlow.map((period) => period[key]);

/**
 * Periods are ten days. Walls of A take days 0-10, and its roof 10-15. Walls of B take 10-25, and B has no roof.
 *
 *   Period  Spent            Value
 *   1       1000             A's walls: 40% of 2000           800
 *   2       500 + 2000       the rest of A                   1200
 *   3       1000             all of B, its roof's stage too  5000
 */
const TWO_HOUSES = tinyProject({
  start: { earliest: "2027-03-01", latest: "2027-04-01" },
  calendar: EVERY_DAY,
  activities: [{ name: "Walls" }, { name: "Roof" }],
  units: [
    { id: "A", days: [10, 5], cost: [1000, 500], price: 2000 },
    { id: "B", days: [15, 0], cost: [3000, 0], price: 5000 },
  ],
  finance: {
    billing: 10,
    valuation: "npv",
    discount: { perPeriod: 0.25 },
    overdraft: { perPeriod: 0.1 },
    contract: {
      type: "per-unit",
      stages: [
        { activity: "Walls", share: 0.4 },
        { activity: "Roof", share: 0.1 },
      ],
    },
    retention: { share: 0.05, releaseLag: 2 },
    advance: 0.1,
  },
});

test("a ledger with stages, retention and an advance is as worked out by hand", async () => {
  // The advance is 700. Each value is paid a period later, less 15%. The retention, 350, is due in period 5 and paid in 6.
  //   1   700 - 1000 = -300, with interest -330
  //   2   -330 + 680 - 2500 = -2150, with interest -2365
  //   3   -2365 + 1020 - 1000 = -2345, with interest -2579.5
  //   4   -2579.5 + 4250 = 1670.5
  const profit = -330 * 0.8 - 2035 * 0.8 ** 2 - 214.5 * 0.8 ** 3 + 4250 * 0.8 ** 4 + 350 * 0.8 ** 6;
  const details = await detailsOf(TWO_HOUSES);
  expect(column(details, "income")).toEqual(close([800, 1200, 5000, 0, 0, 0]));
  expect(column(details, "received")).toEqual(close([700, 680, 1020, 4250, 0, 350]));
  expect(column(details, "paid")).toEqual(close([1000, 2500, 1000, 0, 0, 0]));
  expect(column(details, "retained")).toEqual(close([0, 40, 100, 350, 350, 0]));
  expect(column(details, "balance")).toEqual(close([-330, -2365, -2579.5, 1670.5, 1670.5, 2020.5]));
  expect([details.profit, details.peakOverdraft, details.totals.financing]).toEqual(close([profit, 2579.5, 479.5]));
  // 31 days later is 3.1 periods.
  expect((await detailsOf(TWO_HOUSES, { start: "2027-04-01" })).profit).toBeCloseTo(profit * 0.8 ** 3.1, 6);
});

test.each(["npv", "paper"])("under %s, income less the other totals is the profit", async (valuation) => {
  const { totals, profit } = await detailsOf({ ...TWO_HOUSES, finance: { ...TWO_HOUSES.finance, valuation } });
  const { income, ...costs } = totals;
  expect(Object.values(costs).reduce((rest, cost) => rest - cost, income)).toBeCloseTo(profit, 6);
});

/** The roofers work on 10, 13 and 24 March, with gaps of 2 and 10 days. */
const ROOFERS = tinyProject({
  calendar: EVERY_DAY,
  activities: [{ name: "Walls" }, { name: "Roof", idleCostPerDay: 100, standDownCost: 200, mobilizationCost: 70 }],
  units: [9, 3, 11].map((days, id) => ({ id, days: [days, 1], cost: [1, 1] })),
});

test("a gang is stood down only where that costs less than waiting, and the gap is listed", async () => {
  const { totals, standDowns } = await detailsOf(ROOFERS);
  expect([totals.idle, totals.moves]).toEqual([400, 70]);
  expect(standDowns).toEqual([
    { crewName: "Roof", crew: 1, lastDate: "2027-03-13", returnDate: "2027-03-24", cost: 200, idleCost: 1000 },
  ]);
});

test("only a gang that has a task is mobilized", async () => {
  expect((await detailsOf(ROOFERS, { crewCounts: { Roof: 5 } })).totals).toMatchObject({ idle: 0, moves: 210 });
});

test("progress that is as planned leaves every term as it was", async () => {
  const project = {
    ...ROOFERS,
    units: ROOFERS.units.map((unit) => ({ ...unit, price: 900 })),
    finance: TWO_HOUSES.finance,
  };
  const planned = await detailsOf(project);
  for (const asOf of ["2027-03-10", "2027-03-17", "2027-03-24"]) {
    const tasks = planned.tasks.flatMap(({ unit, activity, startDate: start, finishDate: finish }) =>
      start > asOf
        ? []
        : {
            unit,
            activity,
            start,
            ...(finish <= asOf ? { finish } : { remainingDays: (Date.parse(finish) - Date.parse(asOf)) / 864e5 }),
          },
    );
    const live = await detailsOf({ ...project, progress: { started: "2027-03-01", asOf, tasks } });
    expect([column(live, "balance"), live.standDowns]).toEqual([close(column(planned, "balance")), planned.standDowns]);
  }
});
