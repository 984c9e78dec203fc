import { readFileSync } from "node:fs";
import { join } from "node:path";
import { XMLParser } from "fast-xml-parser";
import { evaluate } from "../../shared/index.ts";
import { folderWith } from "./cli.ts";
import { tinyProject } from "./projects.ts";

export const NAMES = ["=1+1", "</script>", "A & B", "Żwirownia", '"><img src=x onerror=alert(1)>', "{b|x} {c}"];

export const AWKWARD = tinyProject({
  name: NAMES[4],
  currency: "<b>",
  activities: NAMES.map((name) => ({ name, costPerDay: 10 })),
  units: NAMES.map((id) => ({ id, days: NAMES.map(() => 2), deadline: 12, penaltyPerDay: 1 })),
});

/** A plan's result, and its files in a folder of their own. */
export async function outputsOf(project, plan) {
  const out = folderWith();
  const result = await evaluate(project, plan, { out });
  return { result, path: (name) => join(out, name), read: (name) => readFileSync(join(out, name)) };
}

const LISTS = ["Task", "PredecessorLink", "Resource", "Assignment", "WeekDay"];

export const parseMspdi = (xml) =>
  new XMLParser({ isArray: (name) => LISTS.includes(name), parseTagValue: false }).parse(xml).Project;
