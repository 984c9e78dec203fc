// Invented weather in the layouts of national services, and in hours.
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { evaluate, weather } from "../../shared/index.ts";
import { formatDay, newYearsDay } from "../../shared/model/dates.ts";
import { range } from "../../shared/model/numbers.ts";
import { coefficientsOf } from "../../shared/weather/coefficients.ts";
import { folderWith } from "../support/cli.ts";
import { tinyProject } from "../support/projects.ts";
import { inventYears } from "../support/weather-data.ts";

const days = inventYears(2021).map((day) => ({ ...day, minC: day.meanC - 2, maxC: day.meanC + 2 }));
const truth = coefficientsOf(days);
const only = (...factors) =>
  Object.fromEntries(
    Object.entries(truth).map(([factor, months]) => [
      factor,
      /frost|rain/.test(factor) || factors.includes(factor) ? months : null,
    ]),
  );

const filesOf = (bodies) => {
  const folder = folderWith(bodies);
  return Object.keys(bodies).map((name) => join(folder, name));
};
const read = (body, settings) => weather({ files: filesOf({ file: body }), ...settings });
const lines = (header, row, separator = ",") =>
  [header, ...days.map((day) => row(day, formatDay(day.day)).join(separator))].join("\n");
const tenths = (value) => Math.round(value * 10);

const DWD = lines(
  "STATIONS_ID;MESS_DATUM;  FX; RSK;RSKF; TMK;eor",
  (day, date) => [7, date.replaceAll("-", ""), 20, day.precipitationMm, day.snow ? 7 : 6, day.meanC, "eor"],
  ";",
);
const IMGW = lines("", (day, date) => {
  const row = range(65).map((column) => (column % 2 === 1 ? "9" : 0));
  const put = (column, value, status = value ? "" : "9") => row.splice(column - 1, 2, value, status);
  row.splice(0, 5, "353140001", "TEST", ...date.split("-"));
  for (const [column, key] of [
    [6, "maxC"],
    [8, "minC"],
    [10, "meanC"],
  ])
    put(column, day[key], "");
  for (const [column, value] of [
    [14, day.precipitationMm],
    [25, +day.snow],
    [45, +(day.windKmh >= 33)],
    [49, +day.thunder],
  ])
    put(column, value);
  return row;
});
const ghcn = (degrees, depth, speed) =>
  lines("STATION,DATE,PRCP,SNOW,TMAX,TMIN,WSF2,WT03", (day, date) => [
    ...["USW00000001", date, depth(day.precipitationMm), Number(day.snow), degrees(day.maxC), degrees(day.minC)],
    ...[speed(day.windKmh / 3.6), day.thunder ? 1 : ""],
  ]);

test.each([
  ["DWD", DWD, only("snow"), /only gusts \(FX\)/],
  [
    "DWD",
    zipSync({ "Metadaten.txt": Buffer.from("x"), "produkt_klima_tag_7.txt": Buffer.from(DWD) }),
    only("snow"),
    /gusts/,
  ],
  [
    "KNMI",
    lines(`${"A note\n".repeat(60)}# STN,YYYYMMDD,FHX,TG,RH`, (day, date) => [
      ...[
        999,
        date.replaceAll("-", ""),
        tenths(day.windKmh / 3.6),
        tenths(day.meanC),
        tenths(day.precipitationMm) || -1,
      ],
    ]),
    only("wind"),
    /snow, storm: not observed/,
  ],
  [
    "Environment Canada",
    lines(
      "Date/Time,Mean Temp (°C),Total Snow (cm),Total Snow Flag,Total Precip (mm),Spd of Max Gust (km/h)",
      (day, date) => [...[date, day.meanC, 0, day.snow ? "T" : "", day.precipitationMm, 50]],
    ),
    only("snow"),
    /only gusts/,
  ],
  ["IMGW", IMGW, truth, /only the hours at 10 m\/s/],
  [
    "NASA POWER",
    lines("-BEGIN HEADER-\n-END HEADER-\nYEAR,DOY,T2M,PRECTOTCORR,WS10M", (day) => [
      ...[2021, day.day - newYearsDay(2021) + 1, day.meanC, day.precipitationMm, 3],
    ]),
    only(),
    /only the day's mean wind \(WS10M\)/,
  ],
  [
    "Meteostat",
    lines("date,tavg,tmin,tmax,prcp,snow,wspd,wpgt", (day, date) => [
      `${date} 00:00:00`,
      day.meanC,
      "",
      "",
      day.precipitationMm,
      90,
      9,
      40,
    ]),
    only(),
    /only gusts \(wpgt\) and the day's mean wind/,
  ],
  ["GHCN", ghcn(Number, Number, Number), truth, /fastest two minutes/, "metric"],
  ["GHCN", ghcn(tenths, tenths, tenths), truth, /fastest two minutes/, "tenths"],
  [
    "GHCN",
    ghcn(
      (c) => c * 1.8 + 32,
      (mm) => mm / 25.4,
      (ms) => ms / 0.447_04,
    ),
    truth,
    /fastest two minutes/,
    "imperial",
  ],
])("%s is read with no table (%#)", async (source, body, coefficients, note, units) => {
  expect(await read(body, { units })).toMatchObject({
    source: expect.stringContaining(source),
    coefficients,
    warnings: expect.arrayContaining([expect.stringMatching(note)]),
  });
});

test("GHCN-Daily asks for its units, and wrong ones show", async () => {
  await expect(read(ghcn(Number, Number, Number))).rejects.toThrow(/does not state its units. Give weather.units/);
  await expect(read(ghcn(tenths, tenths, tenths), { units: "metric" })).rejects.toThrow(/not possible.*weather.units/);
  expect((await read(ghcn(Number, Number, Number), { units: "tenths" })).warnings.join()).toContain("wrong unit");
});

/** Each day's rain falls in two hours, and its wind blows in one. */
const hours = days.flatMap((day) =>
  range(24).map((hour) => ({
    time: `${formatDay(day.day)}T${String(hour).padStart(2, "0")}:00`,
    celsius: day.meanC + (hour < 12 ? -3 : 3),
    mm: hour === 4 || hour === 20 ? day.precipitationMm / 2 : 0,
    kmh: hour === 15 ? day.windKmh : 1,
  })),
);
const MAST = {
  header: false,
  date: 1,
  meanTemperature: { column: 2, unit: "C" },
  precipitation: { column: 3, unit: "mm" },
  wind: { column: 4, unit: "km/h" },
};
const mastLog = (rows) => ["Mast 1,installed 2020", ...rows.map((row) => Object.values(row).join())].join("\n");

test("hours become days, from Open-Meteo and from a mast whose log has no header and some rows twice", async () => {
  const column = (key) => hours.map((hour) => hour[key]);
  const reply = {
    hourly_units: { temperature_2m: "°C", precipitation: "mm", wind_speed_10m: "km/h" },
    hourly: {
      time: column("time"),
      temperature_2m: column("celsius"),
      precipitation: column("mm"),
      wind_speed_10m: column("kmh"),
    },
  };
  expect((await read(reply)).coefficients).toEqual(only("wind"));
  expect((await read(mastLog([...hours, ...hours.slice(0, 2000)]), { table: MAST })).coefficients).toEqual(
    only("wind"),
  );
});

test("a day that lacks many of its hours is unknown", async () => {
  const { period } = await read(mastLog(hours.slice(7, 24 * 9)), { table: MAST });
  expect(period.from).toBe("2021-01-02");
});

test("wind that was measured at the working height is not scaled, whatever the shear", async () => {
  const table = { ...MAST, wind: { ...MAST.wind, heightM: 100 } };
  const limits = { windMs: 33 / 3.6, workingHeightM: 100, windShear: 0.4 };
  const activities = [
    { name: "Lift", limits, costPerDay: 1 },
    { name: "Ground", stoppedBy: ["wind"] },
  ];
  const result = await evaluate(
    tinyProject({ activities, weather: { files: filesOf({ mast: mastLog(hours) }), table } }),
  );
  const atGround = days.map((day) => ({ ...day, windKmh: day.windKmh / 10 ** 0.2 }));
  expect(result.weather.productivity.map(({ months }) => months)).toEqual([truth.wind, coefficientsOf(atGround).wind]);
});

test("files of one element each may have a column of the same name", async () => {
  const element = (key) => lines("Day,Value", (day, date) => [date, day[key]]);
  const table = {
    date: "Day",
    meanTemperature: { column: "Value", unit: "C", file: "temp" },
    precipitation: { column: "Value", unit: "mm", file: "rain" },
  };
  const files = filesOf({ "temp.csv": element("meanC"), "rain.csv": element("precipitationMm") });
  expect((await weather({ files, table })).coefficients).toEqual(only());
  await expect(weather({ files, table: { ...table, snow: { column: "Snow" } } })).rejects.toThrow(
    /"Snow", which no file has/,
  );
});

test("different sites, and over thirty years, are warned of", async () => {
  const files = filesOf({ a: "Date,Site,Rain\n1990-01-01,Hill,1", b: "Date,Site,Rain\n2021-01-01,Harbour,1" });
  expect(
    (await weather({ files, table: { date: "Date", precipitation: { column: "Rain", unit: "mm" } } })).warnings,
  ).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/different stations: "Hill", "Harbour"/),
      expect.stringMatching(/back to 1990/),
    ]),
  );
});

test("a table that may not mean what its description says is warned of", async () => {
  const table = (wind, precipitation) => ({
    date: "date",
    wind: { column: wind, unit: "km/h" },
    precipitation: { column: "rain", unit: "mm", ...precipitation },
  });
  const csv = (wind, row) => lines(`ï»¿date,${wind},rain`, (day, date) => [date, ...row(day, date)]);
  const doubts = async (wind, row) =>
    (await read(csv(wind, row), { table: table(wind) })).warnings.filter((each) => /file: |^Column/.test(each));
  const asItWas = (day) => [day.windKmh, day.precipitationMm];
  const blankIfDry = (day) => [day.windKmh, day.precipitationMm || ""];
  expect(await doubts("Wind (km/h)", asItWas)).toEqual([]);
  for (const [wind, row, doubt] of [
    ["Wind (m/s)", asItWas, "seems to be in m/s"],
    ["wind_mph", asItWas, "seems to be in mph"],
    ["wind", blankIfDry, "add blank: none"],
    ["wind", (day, date) => [date < "2021-03" ? 0 : day.windKmh, day.precipitationMm], "same on 59 days"],
    ["wind", (day) => [day.day % 10 ? day.windKmh : 99.9, day.precipitationMm], "has 99.9"],
  ])
    expect(await doubts(wind, row)).toEqual([expect.stringContaining(doubt)]);
  const { coefficients } = await read(csv("wind", blankIfDry), { table: table("wind", { blank: "none" }) });
  expect(coefficients.rain10).toEqual(truth.rain10);

  const hours = days.flatMap(({ day, windKmh }, index) =>
    range(index < 100 ? 8 : 24).map((hour) => `${formatDay(day)} ${String(hour).padStart(2, "0")}:00,${windKmh},0`),
  );
  expect((await read(["date,wind,rain", ...hours].join("\n"), { table: table("wind") })).warnings).toContainEqual(
    expect.stringContaining("24 readings, but 100 have too few"),
  );
});
