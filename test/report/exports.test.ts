import { parse } from "csv-parse/sync";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { scheduleXml } from "../../shared/report/mspdi/index.ts";
import { describePlan } from "../../shared/result/describe.ts";
import { AWKWARD, NAMES, outputsOf, parseMspdi } from "../support/outputs.ts";
import { problemOf, randomPlan, tinyProject } from "../support/projects.ts";
import { forRandomProjects } from "../support/random-project.ts";
import { exampleData, sheetsOf } from "../support/workbooks.ts";

test("the workbook has real dates and numbers, and the CSV has every task", async () => {
  const { result, read } = await outputsOf(tinyProject());
  const sheets = await sheetsOf(read("schedule.xlsx"));
  expect(Object.keys(sheets)).toEqual(["Summary", "Tasks", "Units", "Cash flow", "Weather"]);
  expect(sheets.Summary).toContainEqual(["Profit", result.profit, result.profit, 0]);
  expect(sheets.Tasks[2]).toEqual(["A", "Roof", 1, new Date("2027-03-05"), new Date("2027-03-08"), 4, 8]);
  expect(sheets["Cash flow"].at(-1).at(-1)).toBe(result.profit);
  expect(parse(read("schedule.csv"), { bom: true })[2]).toEqual([
    "A",
    "Roof",
    "1",
    "2027-03-05",
    "2027-03-08",
    "4",
    "8",
  ]);
});

test("names stay text in every file", async () => {
  const { read } = await outputsOf(AWKWARD);
  expect(JSON.parse(read("result.json")).plan.order).toEqual(NAMES);
  expect(
    parse(read("schedule.csv"), { bom: true })
      .slice(1, 7)
      .map((row) => row[1]),
  ).toEqual(["'=1+1", ...NAMES.slice(1)]);
  expect((await sheetsOf(read("schedule.xlsx"))).Tasks.slice(1, 7).map((row) => row[1])).toEqual(NAMES);
  expect(Buffer.concat(Object.values(unzipSync(read("schedule.xlsx")))).toString()).not.toContain("<f>");
  expect(
    parseMspdi(read("schedule.xml"))
      .Tasks.Task.slice(1, 7)
      .map(({ Name }) => Name),
  ).toEqual(NAMES);
  expect(read("report.html").toString()).not.toMatch(/<\/script|<img|<b>(?!Build)/);
});

test("MS Project gets holidays, crews, deadlines, and waits as elapsed lags", async () => {
  const project = parseMspdi((await outputsOf(exampleData("housing-estate.yaml"))).read("schedule.xml"));
  const tasks = project.Tasks.Task;
  expect(project.Calendars.Calendar.WeekDays.WeekDay.map((day) => day.TimePeriod?.FromDate)).toContain(
    "2027-05-03T00:00:00",
  );
  expect(project.Resources.Resource.map(({ Name }) => Name).slice(1, 4)).toEqual([
    "Foundation",
    "Masonry 1",
    "Masonry 2",
  ]);
  expect(tasks.find(({ Name }) => Name === "Plot 7")).toMatchObject({ Summary: "1", Deadline: "2027-11-30T16:00:00" });
  expect(tasks.find(({ Name }) => Name === "Masonry").PredecessorLink).toMatchObject([
    { PredecessorUID: "3", LinkLag: String(14 * 14_400), LagFormat: "8" },
  ]);
  expect(tasks.at(-1)).toMatchObject({ Name: "14 units complete", Milestone: "1", Deadline: "2028-06-30T16:00:00" });
});

/** Schedules a file as MS Project would, from its calendar, links, constraints and durations alone. In minutes since 1970. */
function reschedule({ StartDate, Calendars, Tasks }) {
  const minutes = (stamp) => Date.parse(`${stamp}Z`) / 60_000;
  const days = Calendars.Calendar.WeekDays.WeekDay;
  const holidays = new Set(days.flatMap(({ TimePeriod }) => (TimePeriod ? [minutes(TimePeriod.FromDate) / 1440] : [])));
  const isWorking = (day) => days[(day + 4) % 7].DayWorking === "1" && !holidays.has(day);
  const nextWorking = (time) => {
    const day = Math.floor(time / 1440);
    return isWorking(day) && time % 1440 < 960 ? Math.max(time, day * 1440 + 480) : nextWorking((day + 1) * 1440);
  };
  const finishes = new Map();
  return Tasks.Task.filter((task) => task.Summary === "0" && task.Milestone === "0").map((task) => {
    const links = (task.PredecessorLink ?? []).map((link) => finishes.get(link.PredecessorUID) + link.LinkLag / 10);
    const start = nextWorking(Math.max(minutes(task.ConstraintDate ?? StartDate), ...links));
    const [, hours, rest] = /PT(\d+)H(\d+)M/.exec(task.Duration).map(Number);
    let finish = start;
    for (let left = hours * 60 + rest; left > 0; ) {
      finish = nextWorking(finish);
      const worked = Math.min(left, 960 - (finish % 1440));
      [finish, left] = [finish + worked, left - worked];
    }
    finishes.set(task.UID, finish);
    return { computed: [start, finish], written: [minutes(task.Start), minutes(task.Finish)] };
  });
}

test("the dates hold when the links are worked out again", () =>
  forRandomProjects(150, async (project, random) => {
    const problem = await problemOf(project);
    const plan = {
      ...randomPlan(problem, random),
      callInDays: problem.activities.map(() => random.pick([0, random.below(90)])),
    };
    const weather = { productivity: problem.activities.map(({ name }) => ({ activity: name })) };
    const tasks = reschedule(parseMspdi(scheduleXml({ ...describePlan(problem, plan), weather }, problem)));
    expect(tasks.map(({ computed }) => computed)).toEqual(tasks.map(({ written }) => written));
  }));
