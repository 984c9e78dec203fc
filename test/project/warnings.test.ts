import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { optimize, validate } from "../../dist/shared/index.js";
import { folderWith } from "../support/cli.ts";
import { tinyProject } from "../support/projects.ts";
import { editedWorkbook, exampleData } from "../support/workbooks.ts";

const { activities, units, finance } = tinyProject();
const warningsOf = async (changes) => (await validate(tinyProject(changes))).warnings;
const inAreas = (...areas) => ({
  activities: [activities[0], { ...activities[1], move: { costBetweenAreas: 5 } }],
  units: units.map((unit, index) => ({ ...unit, area: areas[index] })),
});

test.each([
  [{ units: [units[0], { id: "B", days: [1, 1] }] }, /no fixed costs for B, though/],
  [{ unitTypes: { big: { days: [1, 1] } } }, /No unit has the type "big"/],
  [{ units: [{ id: "A", days: [1, 0], cost: [1, 0] }] }, /Every unit has 0 days of Roof/],
  [{ finance: { ...finance, indirectCostPerDay: null } }, /no value for finance.indirectCostPerDay/],
  [{ activities: [activities[0], { ...activities[1], waitAfterDays: 3 }] }, /Nothing follows Roof/],
  [{ weather: { coefficients: { wind: Array(12).fill(0.5) } } }, /No work is stopped by the weather/],
  [{ calendar: { workdays: ["mon", "tue", "tue"] } }, /list tue twice/],
  [inAreas("North ridge", "Nort ridge"), /"North ridge" and "Nort ridge" count as two/],
  [inAreas("North", "Nroth"), /"North" and "Nroth" count as two/],
  [
    { units: [{ ...units[0], deadline: "2026-06-01", penaltyPerDay: 1 }] },
    /deadline of A is before the project starts/,
  ],
  [{ finance: { ...finance, retention: { share: 1 } } }, /retention is 100% of the price/],
  [
    {
      progress: {
        started: "2027-03-01",
        asOf: "2027-03-02",
        tasks: [{ unit: "A", activity: "Walls", start: "2027-03-01", percentComplete: 0.5 }],
      },
    },
    /Walls of A \(0.5%\).*write 55 for 55%/,
  ],
  [{ calendar: { country: "GB" } }, /such as GB-\w+.*2027-08-30/],
  [{ calendar: { country: "IL" } }, /weekend in IL is fri and sat, but the calendar has sat, sun off/],
])("a value that is ignored, or may mislead, is warned of (%#)", async (changes, message) => {
  expect(await warningsOf(changes)).toEqual([expect.stringMatching(message)]);
});

test.each([
  { milestones: null },
  inAreas("Block A", "Block B"),
  inAreas("Phase 11", "Phase 12"),
  { calendar: { country: "GB-ENG" } },
  { calendar: { country: "PL", workdays: ["mon", "tue", "wed", "thu", "fri", "sat"] } },
  { calendar: { country: "IL", workdays: ["sun", "mon", "tue", "wed", "thu"] } },
])("but not one that is plainly meant (%#)", async (changes) => {
  expect(await warningsOf(changes)).toEqual([]);
});

test("a start that loses only because it is a day off is pointed out", async () => {
  // Work is as fast in April as in May, but 1 May 2027 is a Saturday, and 1 April a Thursday, which spans more weekends.
  const project = tinyProject({
    start: { earliest: "2027-04-01", latest: "2027-05-01" },
    units: [{ id: "A", days: [3, 2], cost: [1, 1] }],
    activities: [{ name: "Walls" }, { name: "Roof" }],
  });
  const { warnings } = await optimize(project, { workers: 1 });
  expect(warnings).toEqual([expect.stringMatching(/2027-05-01 is a day off.* 2 days.*From 2027-05-03 .* 9,948/)]);
});

describe("in a workbook", () => {
  const read = async (edit) =>
    validate(join(folderWith({ "p.xlsx": await editedWorkbook(exampleData("starter.yaml"), edit) }), "p.xlsx"));
  const rowOf = (rows, name) => rows.find((row) => row.includes(name));

  test.each([
    [({ Durations }) => rowOf(Durations, "T2").splice(1, 1, "small"), /cell B\d: "small" is not read.*type "large"/],
    [({ Costs }) => rowOf(Costs, "small").splice(4, 1, null), /Costs, cell E3: This is the column's only empty cell/],
    [({ Activities }) => rowOf(Activities, "Stopped by").splice(1, 1, null), /cell B2: This column has no heading/],
    [({ Units }) => Units.splice(3, 0, ["Total", "small"]), /Units, row 4: This is taken for a total/],
  ])("what is not read is warned of (%#)", async (edit, message) => {
    expect((await read(edit)).warnings).toContainEqual(expect.stringMatching(message));
  });

  test("a day and month could be a number of days", async () => {
    await expect(read(({ Units }) => rowOf(Units, "T3").splice(2, 1, "15.03"))).rejects.toThrow(
      /date or a number of days/,
    );
  });

  test("an opening may be part of the way through a day", async () => {
    const { project } = await read(({ Units }) => rowOf(Units, "T3").splice(2, 1, "2027-03-15+0.5"));
    expect(project.units[2].availableFrom).toBe("2027-03-15+0.5");
  });
});

describe("a large file", () => {
  const read = (text) => validate(join(folderWith({ "p.yaml": `${text}\n` }), "p.yaml"));
  const many = (item, count) => `[${Array(count).fill(item)}]`;

  test("is refused if its aliases multiply values, or long text", async () => {
    const nested = [...Array(12).keys()].map((level) => `x${level + 1}: &a${level + 1} ${many(`*a${level}`, 9)}`);
    await expect(read(`# ${"x".repeat(400_000)}\nx0: &a0 a\n${nested.join("\n")}`)).rejects.toThrow(/its aliases/);
    await expect(read(`name: &a ${"x".repeat(400_000)}\nunits: ${many("*a", 1000)}`)).rejects.toThrow(/its aliases/);
  });

  test("with a fault in every value gets a sample of them, each in its true place", async () => {
    const { faults } = await read(`calendar:\n  holidays: [2027-01-01, ${many("x", 99_999).slice(1)}`).catch(
      (error) => error,
    );
    expect(faults.length).toBeLessThan(30);
    expect(faults.find(({ where }) => where.includes("holidays")).where).toMatch(/:2: calendar.holidays\[500\]$/);
  });
});

test("a percentage where an amount belongs, and a holiday with no date, are warned of", async () => {
  const bytes = await editedWorkbook(tinyProject(), ({ Activities, Holidays }) => {
    Activities[2][Activities[1].indexOf("Cost per day")] = "30%";
    Holidays.push([null, "Site closed"]);
  });
  expect((await validate(join(folderWith({ "p.xlsx": bytes }), "p.xlsx"))).warnings).toEqual([
    expect.stringMatching(/cell C3: This is a percentage.*0.3/),
    expect.stringMatching(/Holidays, cell A3: This holiday has no date/),
  ]);
});
