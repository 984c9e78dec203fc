import { expect, test } from "vitest";
import { cloud, mirrorsOf, quickProject } from "../support/cloud.ts";
import { progressOf } from "../support/progress.ts";
import { forecastFrom, liveProject } from "../support/site.ts";
import { reply, startWeatherServer } from "../support/weather-server.ts";

test("a live project through an uneventful night, a delay, a gale, an outage, silence and its end", async () => {
  const server = await startWeatherServer();
  const stack = await cloud(mirrorsOf(server));
  const night = async (date, gales) => {
    server.forecast = forecastFrom(date, gales);
    await stack.nightOf(date);
    return stack.result("farm");
  };
  // The report is filed without its own run, so that the night is what finds it.
  const report = async (progress) => {
    stack.holdEvents = true;
    await stack.put("farm.json", liveProject({ progress }));
  };
  const crane = ({ tasks }) => tasks.find(({ unit, activity }) => unit === "A" && activity === "Crane");

  stack.now = "2027-02-27T12:00:00Z";
  server.forecast = forecastFrom("2027-02-27");
  await stack.upload("farm.json", liveProject());
  const first = await stack.result("farm");
  expect([first.plan.order, first.changes]).toEqual([["A", "C", "B"], undefined]);

  await report(progressOf(first, 1));
  const quiet = await night("2027-03-03");
  expect([quiet.plan, quiet.profit, quiet.changes.planChanged]).toEqual([
    first.plan,
    expect.closeTo(first.profit),
    false,
  ]);

  await report(progressOf(first, 3, () => 0.2));
  const delayed = await night("2027-03-05");
  expect(delayed.plan.order).toEqual(["A", "B", "C"]);
  expect(delayed.changes.summary.join(" ")).toMatch(
    /Progress has been reported, up to 2027-03-04.*would now earn.*gains.*1 unit takes a new place/,
  );

  const gale = await night("2027-03-06", ["2027-03-09", "2027-03-10"]);
  expect([crane(delayed).finishDate, crane(gale).finishDate]).toEqual(["2027-03-11", "2027-03-13"]);
  expect(gale.changes.summary[0]).toBe("There is a new forecast.");
  expect(gale.weather.forecast).toContainEqual(expect.objectContaining({ date: "2027-03-09", windKmh: 70 }));

  server.outage = reply(503);
  const blind = await night("2027-03-07");
  expect([blind.run.startedAt, blind.weather.forecast, crane(blind).finishDate]).toEqual([
    "2027-03-07T02:00:00Z",
    undefined,
    "2027-03-11",
  ]);
  expect(blind.warnings).toEqual([expect.stringMatching(/no forecast.*HTTP 503/)]);

  server.outage = undefined;
  const stale = await night("2027-03-20");
  expect([stale.statusDate, stale.warnings]).toEqual(["2027-03-04", [expect.stringContaining("is 16 days old")]]);

  await report(progressOf(stale, 40));
  expect((await night("2027-04-11")).run.id).toBe(stale.run.id);
  expect(stack.lastExecution()).toMatchObject({ status: "SUCCEEDED", invocations: ["Validate", "Report failure"] });
});

test("nights drop the starts that have passed, and say so when none is left", async () => {
  const stack = await cloud();
  stack.now = "2027-02-01T12:00:00Z";
  await stack.upload(
    "p.json",
    quickProject({
      start: { earliest: "2027-03-01", latest: "2027-04-01" },
      milestones: [{ unitsComplete: 2, deadline: "2027-03-31", penaltyPerDay: 10 }],
    }),
  );
  await stack.nightOf("2027-03-02");
  const { plan, changes } = await stack.result("p");
  expect([plan.start, changes.summary[0]]).toEqual([
    "2027-04-01",
    "2027-03-01 is no longer a possible start, so the last plan is taken from 2027-04-01.",
  ]);
  await stack.nightOf("2027-04-02");
  expect((await stack.status("p")).reason).toMatch(/Every candidate start is before 2027-04-02\. Report progress/);
});
