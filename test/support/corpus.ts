import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { range } from "../../shared/model/numbers.ts";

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
