import { readdirSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { MemoryStorage } from "../../shared/files/storage.ts";
import { evaluate, weather } from "../../shared/index.ts";
import { accessFrom } from "../../shared/weather/services/access.ts";
import { findStations } from "../../shared/weather/services/stations.ts";
import { decodeReport } from "../../shared/weather/synop/report.ts";
import { folderWith } from "../support/cli.ts";
import { corpus, corpusFiles, corpusJson } from "../support/corpus.ts";
import { throughSpreadsheet } from "../support/spreadsheet.ts";
import { reply, startWeatherServer } from "../support/weather-server.ts";

const station = (name) => weather({ files: corpusFiles(`weather/gsod-csv/${name}`) });

describe.each(Object.entries(corpusJson("weather/expected.json")))("%s", (name, expected) => {
  const near = Object.fromEntries(
    Object.entries(expected).map(([factor, months]) => [
      factor,
      months?.map((value) => expect.closeTo(value, 4)) ?? null,
    ]),
  );

  test("has the expected coefficients", async () => {
    expect((await station(name)).coefficients).toEqual(near);
  });

  test("has them after a trip through a spreadsheet", async () => {
    const saved = corpusFiles(`weather/gsod-csv/${name}`).map((file) => [
      basename(file),
      throughSpreadsheet(readFileSync(file)),
    ]);
    const folder = folderWith(Object.fromEntries(saved));
    expect((await weather({ files: saved.map(([file]) => join(folder, file)) })).coefficients).toEqual(near);
  });
});

test.each([
  ["gdansk-airport", /^rain10, rain30: not observed/],
  ["resko", /^storm: thunder is never reported/],
  ["darwin", /^snow: .*implausible/],
  ["cape-town", /missing on 112 of the 263 wet days/],
])("%s is warned of", async (name, warning) => {
  expect((await station(name)).warnings).toContainEqual(expect.stringMatching(warning));
});

test("a sound station gets no warning", async () => {
  expect((await station("cincinnati")).warnings).toEqual([]);
});

test("Koszalin's December foundations come to 0.37 by product and 0.48 jointly", async () => {
  const december = async (combine) => {
    const project = {
      ...corpusJson("case-study/koszalin.json"),
      weather: { files: corpusFiles("weather/gsod-csv/koszalin"), combine },
    };
    return (await evaluate(project)).weather.productivity[2].months[11];
  };
  expect([await december("product"), await december("joint")]).toEqual([expect.closeTo(0.37), expect.closeTo(0.48)]);
});

const REFUSED = [
  [/^ghcn-daily/, /does not state its units/],
  [/3-locations/, /3 locations/],
  [/station-list/, /list of stations/],
  [/bulletin/, /no year or month/],
];
const observationFiles = readdirSync(corpus("weather"), { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile() && entry.name !== "expected.json")
  .map((entry) => relative(corpus("weather"), join(entry.parentPath, entry.name)));

test.each(observationFiles)("%s is read, or refused for its reason", async (file) => {
  const reading = weather({ files: [corpus("weather", file)] });
  const reason = REFUSED.find(([pattern]) => pattern.test(file))?.[1];
  if (reason) return expect(reading).rejects.toThrow(reason);
  const { coefficients } = await reading;
  expect(coefficients.frost).toHaveLength(12);
  if (file.startsWith("open-meteo")) expect(coefficients.storm).toBeNull();
});

const column = (name, unit) => ({ column: name, unit });

test.each([
  [
    "dwd",
    "2004-08-01",
    {
      date: "MESS_DATUM",
      missing: -999,
      meanTemperature: column("TMK", "C"),
      precipitation: column("RSK", "mm"),
      snow: { column: "RSKF", values: [7, 8] },
    },
  ],
  [
    "ghcn-daily",
    "2012-01-01",
    {
      date: "DATE",
      minTemperature: column("TMIN", "F"),
      maxTemperature: column("TMAX", "F"),
      precipitation: column("PRCP", "in"),
      wind: column("WSF2", "mph"),
      snow: { column: "SNOW" },
      thunder: { column: "WT03", blank: "none" },
    },
  ],
  [
    "meteostat",
    "2024-01-01",
    { date: "date", meanTemperature: column("tavg", "C"), precipitation: column("prcp", "mm") },
  ],
])("%s is read once its columns are named", async (folder, from, table) => {
  const { coefficients, period } = await weather({ files: corpusFiles(`weather/${folder}`), table });
  expect([period.from, coefficients.frost[6]]).toEqual([from, 1]);
  expect(Math.min(...coefficients.rain10)).toBeLessThan(0.97);
});

test("the real SYNOP bulletin decodes", () => {
  const text = readFileSync(corpusFiles("weather/synop")[0], "utf8").split("AAXX 21121")[1];
  const messages = text
    .split("=")
    .map((message) => message.trim().split(/\s+/))
    .filter((groups) => groups.length > 1);
  const reports = Object.fromEntries(messages.map(([id, ...groups]) => [id, decodeReport("1", groups)]));
  expect(Object.keys(reports)).toHaveLength(23);
  for (const { windows } of Object.values(reports))
    expect(windows).toEqual([
      { hours: 6, mm: 0 },
      { hours: 3, mm: 0 },
    ]);
  expect(reports[15015]).toMatchObject({ temperatureC: 10.3, windKmh: 3.6 });
  // A mountain top in blowing snow, which is not snowfall.
  expect(reports[15280]).toMatchObject({
    temperatureC: -11.4,
    windKmh: 32.4,
    present: { snow: false },
    past: { snow: false },
  });
  // A harbour, whose section 2 is of the sea; and a wind group that begins with a 1.
  expect(reports[15360].temperatureC).toBe(5.3);
  expect(reports[15310]).toMatchObject({ temperatureC: 13.1, windKmh: 14.4 });
});

test("the real station list puts Koszalin nearest to itself", async () => {
  const server = await startWeatherServer();
  server.outage = reply(200, readFileSync(corpus("weather/ssod/ghcnh-station-list.csv")));
  const [nearest] = await findStations(accessFrom(server.env, new MemoryStorage()), {
    latitude: 54.19,
    longitude: 16.17,
  });
  expect(nearest).toMatchObject({ id: "PLM00012105", name: "KOSZALIN", distanceKm: expect.closeTo(1.7, 1) });
});
