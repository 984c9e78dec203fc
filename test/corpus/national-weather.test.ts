// Real downloads, against counts that a few lines of Python make of the same files.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { weather } from "../../shared/index.ts";
import { corpus, corpusFiles } from "../support/corpus.ts";

/** Each file gives (month, {factor: lost, or None if unknown}) for each day. */
const SCRIPT = `
import csv, glob, json, datetime, itertools
def rows(pattern, skip=lambda line: False, **options):
    lines = open(glob.glob(pattern)[0], encoding="utf-8-sig", errors="replace")
    return [[cell.strip() for cell in row] for row in csv.reader(itertools.dropwhile(skip, lines), **options) if row]
def named(table): return [dict(zip(table[0], row)) for row in table[1:]]
def test(text, is_lost): return None if text in ("", "-999") else is_lost(float(text))
def usual(mean, rain): return {"frost": test(mean, lambda c: c <= 0), "rain10": test(rain, lambda mm: mm >= 10)}
def ghcn(r):
    mean = float(r["TAVG"]) if r["TAVG"] else (float(r["TMAX"]) + float(r["TMIN"])) / 2
    return {"frost": mean <= 32, "rain10": test(r["PRCP"], lambda inches: inches * 25.4 >= 10), "storm": r["WT03"] == "1",
            "wind": test(r["WSF2"], lambda mph: mph >= 20.5 if mph < 250 else None), "snow": r["WT18"] == "1" or test(r["SNOW"], bool)}
mast = [(date, list(hours)) for date, hours in itertools.groupby(rows("landbosse*")[5:], lambda r: r[0][:10])]
days = {
    "en_climate": [(int(r["Month"]), {**usual(r["Mean Temp (°C)"], r["Total Precip (mm)"]), "snow": r["Total Snow Flag"] == "T" or test(r["Total Snow (cm)"], bool)})
                   for r in named(rows("en_climate*"))],
    "ghcn": [(int(r["DATE"][5:7]), ghcn(r)) for r in named(rows("ghcn*"))],
    "imgw": [(int(r[3]), {**usual(r[9], r[13]), "snow": (r[25], r[27]) != ("9", "9"), "wind": float(r[44]) > 0, "storm": float(r[48]) > 0})
             for r in rows("imgw*")],
    "knmi": [(int(r["YYYYMMDD"][4:6]), {"frost": test(r["TG"], lambda t: t <= 0), "rain10": test(r["RH"], lambda t: t >= 100), "wind": test(r["FHX"], lambda t: t >= 92)})
             for r in named(rows("knmi*", lambda line: not line.startswith("# STN")))],
    "power": [(1, usual(r["T2M"], r["PRECTOTCORR"])) for r in named(rows("power*", lambda line: not line.startswith("YEAR")))],
    "landbosse": [(int(date[5:7]), {"frost": sum(float(r[1]) for r in hours) <= 0, "wind": max(float(r[4]) for r in hours) * 3.6 * 0.1 ** 0.2 >= 33})
                  for date, hours in mast if len(hours) >= 18],
}
def share(all, factor, month):
    known = [day[factor] for m, day in all if m == month and day[factor] is not None]
    return 1 - sum(known) / len(known) if known else None
print(json.dumps({name: {factor: [share(all, factor, m) for m in range(1, 13)] for factor in all[0][1]} for name, all in days.items()}))`;

const expected = JSON.parse(execFileSync("python3", ["-c", SCRIPT], { cwd: corpus("national-weather") }));
const SETTINGS = {
  ghcn: { units: "imperial" },
  landbosse: {
    table: {
      header: false,
      date: 1,
      meanTemperature: { column: 2, unit: "C" },
      wind: { column: 5, unit: "m/s", heightM: 100 },
    },
  },
};

test.each(corpusFiles("national-weather"))("%s is read as Python counts it, or is no history", async (file) => {
  if (file.endsWith(".epw")) return expect(weather({ files: [file] })).rejects.toThrow(/is no history/);
  const name = Object.keys(expected).find((each) => file.includes(`/${each}`));
  const { coefficients } = await weather({ files: [file], ...SETTINGS[name] });
  for (const [factor, months] of Object.entries(expected[name]))
    expect(coefficients[factor], factor).toEqual(
      months.map((share) => (share === null ? null : expect.closeTo(share, 9))),
    );
});
