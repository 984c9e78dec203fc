import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { redated } from "../../cli/redate.ts";
import { validate } from "../../dist/shared/index.js";
import { day } from "../../shared/model/dates.ts";
import { example, fairweather, folderWith } from "../support/cli.ts";

test("init dates its project from today", async () => {
  const cwd = folderWith();
  await fairweather(["init", "p.json"], { cwd });
  const ahead = day(JSON.parse(readFileSync(join(cwd, "p.json"), "utf8")).start.earliest) - Date.now() / 86_400_000;
  expect([ahead > -1, ahead <= 7]).toEqual([true, true]);
  expect(await fairweather(["init", "q.json", "--today", "1.2.2030"], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("YYYY-MM-DD"),
  });
});

test("deadlines move with the start, and holidays keep their day of the year", () => {
  const text = "start: { earliest: 2027-01-04 }\nholidays: [2027-12-27, 2027-05-03]\ndeadline: 2027-01-15";
  expect(redated(text, day("2030-06-12"))).toBe(
    "start: { earliest: 2030-06-17 }\nholidays: [2030-12-27, 2031-05-03]\ndeadline: 2030-06-28",
  );
});

test.each(["starter", "two-ridges", "housing-estate", "orchard-close"])("%s is clean in any season", async (name) => {
  for (const today of ["2028-02-28", "2029-06-15", "2030-09-30", "2031-12-24"]) {
    const text = redated(readFileSync(example(`${name}.yaml`), "utf8"), day(today));
    expect((await validate(join(folderWith({ "p.yaml": text }), "p.yaml"))).warnings).toEqual([]);
  }
});
