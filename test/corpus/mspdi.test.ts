import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { corpusFiles } from "../support/corpus.ts";
import { outputsOf, parseMspdi } from "../support/outputs.ts";
import { exampleData } from "../support/workbooks.ts";

const KINDS = {
  Project: (project) => [project],
  Task: (project) => project.Tasks.Task,
  PredecessorLink: (project) => project.Tasks.Task.flatMap((task) => task.PredecessorLink ?? []),
  Resource: (project) => project.Resources.Resource,
  Assignment: (project) => project.Assignments.Assignment,
  WeekDay: (project) => [project.Calendars.Calendar].flat()[0].WeekDays.WeekDay,
};

test.each(Object.keys(KINDS))("the children of %s are in the order of MS Project's own files", async (kind) => {
  const ours = parseMspdi((await outputsOf(exampleData("housing-estate.yaml"))).read("schedule.xml"));
  const sample = parseMspdi(readFileSync(corpusFiles("mspdi").find((file) => file.includes("relations"))));
  const theirs = KINDS[kind](sample)
    .map(Object.keys)
    .sort((a, b) => b.length - a.length)[0];
  for (const keys of KINDS[kind](ours).map(Object.keys)) {
    expect(keys.filter((key) => theirs.includes(key))).toEqual(theirs.filter((key) => keys.includes(key)));
  }
});
