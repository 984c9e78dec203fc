// Weather files that are easily misread without a word.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { weather } from "../../shared/index.ts";

const path = (name) => join(import.meta.dirname, "weather", name);
const read = (name) => weather(name.endsWith(".csv") ? { files: [path(name)] } : { project: path(name) });
const inJanuary = ({ coefficients }) =>
  Object.fromEntries(
    Object.entries(coefficients).map(([factor, months]) => [factor, months && Number(months[0].toFixed(3))]),
  );

test.each([
  ["ssod-flag-i.csv", { rain10: 0.935 }],
  ["dwd-form-unknown.json", { snow: 0.677 }],
  ["long-preamble.json", { rain10: 0.903 }],
  ["one-bad-wind.json", { wind: 1 }],
  ["split-date.json", { rain10: 0.903 }],
  ["split-elements.json", { frost: 0, rain10: 0.903 }],
  ["hour-column.json", { wind: 0 }],
  ["type-list.json", { snow: 0.935 }],
])("%s gives %o in January", async (name, figures) => {
  expect(inJanuary(await read(name))).toMatchObject(figures);
});

test("a month of SSOD with nothing measured and nothing seen to fall is dry", async () => {
  expect((await read("ssod-flag-i.csv")).coefficients.rain10[7]).toBe(1);
});

test.each([
  ["ssod-8-hours.csv", /summed over fewer than 22 hours/],
  ["inches-as-mm.json", /35 mm a year.*wrong unit/],
  ["one-bad-wind.json", /line 2, column WSF2: 1 value cannot be real/],
  ["minus-one-trace.json", /-1, which is also a real temperature/],
])("%s is warned of", async (name, warning) => {
  expect((await read(name)).warnings).toContainEqual(expect.stringMatching(warning));
});

test("rows of nines are unknown, however many there are", async () => {
  const { coverage, warnings } = await read("sentinel-999.yaml");
  expect([coverage.rain10, coverage.wind]).toEqual([expect.closeTo(2 / 3), expect.closeTo(2 / 3)]);
  expect(warnings.join()).toMatch(/column Wind: 122 values.*column Rain: 122 values/);
});

test("-1 can be a trace of rain, and also a temperature", async () => {
  const { missing, ...table } = JSON.parse(readFileSync(path("minus-one-trace.json"))).weather.table;
  table.precipitation.trace = missing;
  const files = [path("minus-one-trace.txt")];
  for (const source of [{ files, table }, { files }])
    expect(inJanuary(await weather(source))).toMatchObject({ frost: 0, rain10: 0.903 });
});

test("a date's three columns can be named", async () => {
  const table = { year: "Year", month: "Month", day: "Day", precipitation: { column: "Rain", unit: "mm" } };
  expect(inJanuary(await weather({ files: [path("split-date.csv")], table })).rain10).toBe(0.903);
});
