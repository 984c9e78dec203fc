import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { range, sum } from "../../shared/model/numbers.ts";
import { EVERY_DAY } from "./projects.ts";

/** The reference material, which stands beside the project. */
export const corpus = (...parts) => resolve(import.meta.dirname, "../../../shared", ...parts);
export const corpusJson = (path) => JSON.parse(readFileSync(corpus(path), "utf8"));
export const corpusFiles = (folder) => readdirSync(corpus(folder)).map((name) => join(corpus(folder), name));

export function corpusRows(path) {
  const lines = readFileSync(corpus(path), "utf8").trim().split(/\r?\n/);
  return lines.slice(1).map((line) => line.split(","));
}

/** One row of durations per machine. */
export function taillard(name) {
  const [jobs, machines, ...times] = readFileSync(corpus("flow-shop", `${name}.txt`), "utf8")
    .trim()
    .split(/\s+/)
    .map(Number);
  return range(machines).map((machine) => times.slice(machine * jobs, (machine + 1) * jobs));
}

/** A flow shop as an ordinary project, whose profit is minus the makespan. */
export function flowShopProject(times) {
  return {
    start: { earliest: "2026-01-01", latest: "2026-01-01" },
    calendar: EVERY_DAY,
    activities: times.map((_, machine) => ({ name: `M${machine}` })),
    units: times[0].map((_, job) => ({
      id: job,
      days: times.map((row) => row[job]),
      cost: times.map((row) => row[job]),
    })),
    finance: { indirectCostPerDay: 1, billing: 365, contract: { type: "fixed-price", price: sum(times.flat()) } },
  };
}
