import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT } from "./cli.ts";

export const frozen = (...path) => join(ROOT, "test/promises", ...path);
export const frozenJson = (...path) => JSON.parse(readFileSync(frozen(...path), "utf8"));

/** Every path to a value, with lists taken as one item. */
const fieldsOf = (value, path = "") =>
  typeof value === "object" && value
    ? Object.entries(value).flatMap(([key, item]) => fieldsOf(item, Array.isArray(value) ? path : `${path}.${key}`))
    : [path];

export function expectFieldsKept(stored, today) {
  const kept = new Set(fieldsOf(today));
  expect([...new Set(fieldsOf(stored))].filter((field) => !kept.has(field))).toEqual([]);
}
