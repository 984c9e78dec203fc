import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { weather } from "../../shared/index.ts";
import { formatDay, toDate } from "../../shared/model/dates.ts";
import { coefficientsOf } from "../../shared/weather/coefficients.ts";
import { folderWith } from "../support/cli.ts";
import { throughSpreadsheet } from "../support/spreadsheet.ts";
import {
  gsodCsv,
  gsodOp,
  inventYears,
  ogimetLines,
  openMeteoCsv,
  openMeteoJson,
  ssodCsv,
} from "../support/weather-data.ts";

const days = inventYears(2021, 2022);
const truth = coefficientsOf(days);

function read(bodies, settings = {}) {
  const files = Object.fromEntries([bodies].flat().map((body, index) => [`file${index}`, body]));
  const folder = folderWith(files);
  return weather({ files: Object.keys(files).map((name) => join(folder, name)), ...settings });
}

describe("the same weather gives the same coefficients", () => {
  test.each([
    ["GSOD CSV", gsodCsv(days)],
    ["GSOD CSV through a spreadsheet", throughSpreadsheet(gsodCsv(days))],
    ["GSOD .op", gsodOp(days)],
    ["gzipped GSOD .op", gzipSync(gsodOp(days))],
    ["SSOD", ssodCsv(days)],
    ["files that overlap", [gsodCsv(days.slice(0, 500)), gsodOp(days.slice(300))]],
    ["GSOD and SSOD of one site", [gsodCsv(days.slice(0, 365)), ssodCsv(days.slice(365))]],
  ])("as %s", async (_, body) => {
    expect((await read(body)).coefficients).toEqual(truth);
  });

  test.each([false, true])("from Open-Meteo (imperial: %s), which cannot report thunder", async (imperial) => {
    // These stand exactly on the thresholds, where a careless conversion would fall short.
    const edgy = days.map((day) => ({ ...day, windKmh: { 32.4: 32.9, 36: 33 }[day.windKmh] ?? day.windKmh }));
    for (const body of [
      openMeteoJson(edgy, { imperial }),
      openMeteoCsv(edgy, { imperial }),
      throughSpreadsheet(openMeteoCsv(edgy, { imperial })),
    ]) {
      expect((await read(body)).coefficients).toEqual({ ...truth, storm: null });
    }
  });

  test("as Ogimet's SYNOP lines", async () => {
    expect((await read(ogimetLines(inventYears(2021, 2023)), { years: "2021-2022" })).coefficients).toEqual(truth);
  });

  const table = {
    date: "Day",
    missing: -999,
    meanTemperature: { column: "Temp", unit: "C", scale: 0.1 },
    precipitation: { column: "Rain", unit: "mm" },
    wind: { column: "Wind", unit: "km/h" },
    snow: { column: "Kind", values: [7, 8] },
    thunder: { column: "Thunder", blank: "none" },
  };
  const log = (date) => [
    ["Site log"],
    ["Day", "Temp", "Rain", "Wind", "Kind", "Thunder"],
    ...days.map((d) => [
      date(d.day),
      Math.round(d.meanC * 10),
      d.precipitationMm,
      d.windKmh,
      d.snow ? 7 : 0,
      d.thunder ? "yes" : null,
    ]),
    [date(days.at(-1).day + 1), -999, -999, -999, -999, -999],
  ];

  test("as a CSV site log with its columns named", async () => {
    const rows = log((day) => formatDay(day).split("-").reverse().join("/"));
    expect((await read(rows.map((row) => row.join(";")).join("\n"), { table })).coefficients).toEqual(truth);
  });

  test("as a workbook with real dates", async () => {
    const workbook = await writeXlsx(log(toDate), { dateFormat: "dd/mm/yyyy" }).toBuffer();
    expect((await read(workbook, { table })).coefficients).toEqual(truth);
  });
});

const rain = { date: "date", precipitation: { column: "rain", unit: "mm" } };

test.each([
  ["two stations in two files", [gsodCsv(days), gsodCsv(days, "05678099999")], /different stations/],
  [
    "two stations in one file",
    gsodCsv(days) + gsodCsv(days, "05678099999"),
    /several stations \(01234099999, 05678099999\)/,
  ],
  ["two places", JSON.stringify([openMeteoJson(days), openMeteoJson(days)]), /2 locations/],
  ["no variable of use", { hourly: { time: [] } }, /none of temperature_2m_mean/],
  ["an error reply", { error: true, reason: "Daily API request limit exceeded" }, /error message, not data/],
  ["Open-Meteo without units", { ...openMeteoJson(days), daily_units: undefined }, /units .* are not stated/],
  ["a web page", "<!DOCTYPE html><html></html>", /web page/],
  ["an empty file", "", /empty/],
  ["a header alone", gsodCsv([]), /no observations/],
  ["a cut download", gsodCsv(days).slice(0, -4), /cut short/],
  ["a cut gzip", gzipSync(gsodCsv(days)).subarray(0, 900), /damaged or cut short/],
  [
    "a gzip that unpacks past the limit",
    Buffer.concat(Array(21).fill(gzipSync(Buffer.alloc(10 * 1024 * 1024)))),
    /limit of 200 MB/,
  ],
  ["an unknown table", "date,rain\n2021-01-01,3", /Name its columns and their units.*It has date, rain/],
  ["a word among numbers", "date,rain\n2021-01-01,lots", /line 2, column rain: "lots" is not a number/, rain],
  [
    "many impossible values",
    `date,rain\n${[1, 2, 3, 4].map((n) => `2021-01-0${n},-8`).join("\n")}`,
    /line 2, column rain: 4 values.*not possible.*weather\.table\.missing/,
    rain,
  ],
  ["dates in either order", "date,rain\n03/04/2021,1", /day-first or month-first/, rain],
  [
    "rows that may be hours or stations",
    "date,rain\n2021-01-01,1\n2021-01-01,2\n2021-01-01,3",
    /weather.table.time/,
    rain,
  ],
  ["a typical year", "LOCATION,Nowhere\nDATA PERIODS,1\n1999,1,1,1", /no bad years and is no history/],
  [
    "a column that is not there",
    "date,rainn\n2021-01-01,1",
    /"rain", which this file lacks\. Did you mean "rainn"/,
    rain,
  ],
])("%s is refused with the reason", async (_, body, message, table) => {
  await expect(read(body, { table })).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});

test("an unmeasured zero is dry on a dry day, and unknown on a wet one", async () => {
  const [first, second, third] = days;
  const january = [
    { ...first, precipitationMm: 12, wet: true },
    { ...second, precipitationMm: 0, wet: true, flag: "I" },
    { ...third, precipitationMm: 0, wet: false, snow: false, flag: "H" },
  ];
  expect((await read(gsodCsv(january))).coefficients.rain10[0]).toBe(0.5);
});
