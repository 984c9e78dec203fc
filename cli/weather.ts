import { Command, Option } from "commander";
import { count, percent } from "../shared/basics/words.ts";
import { type WeatherReport, weather } from "../shared/index.ts";
import { nearestStations } from "../shared/local/weather.ts";
import { MONTHS } from "../shared/model/dates.ts";
import { FACTORS } from "../shared/weather/hazards.ts";
import type { NearbyStation } from "../shared/weather/services/stations.ts";
import { STATION_SOURCES } from "../shared/weather/station-ids.ts";
import { UNIT_SYSTEMS } from "../shared/weather/table-schema.ts";
import { columns, labelled, onFetch, print, printJson, printWarnings } from "./terminal.ts";

function describe({ coefficients, coverage, period, source, credits }: WeatherReport): string {
  const table = columns([
    ["", ...FACTORS],
    ...MONTHS.map((name, month) => [
      name,
      ...FACTORS.map((factor) => coefficients[factor]?.[month]?.toFixed(3) ?? "-"),
    ]),
    ["Coverage", ...FACTORS.map((factor) => (coefficients[factor] ? percent(coverage![factor]) : "none"))],
  ]);
  return [
    labelled("Source", source),
    labelled(
      "Period",
      `${period!.from} to ${period!.to}, with observations on ${count(period!.years * 365.25, "day")}`,
    ),
    "",
    "Share of days not lost to each factor (- means not observed)",
    table,
    ...credits.flatMap((credit) => ["", credit]),
  ].join("\n");
}

function describeStations(stations: NearbyStation[]): string {
  const rows = stations.map(({ id, name, distanceKm }) => [id, name ?? "", `${distanceKm.toFixed(1)} km`]);
  const advice = "The list includes closed stations. See what one observes with: fairweather weather --station ID";
  return [columns([["Station", "Name", "Distance"], ...rows], 2), "", advice].join("\n");
}

export const weatherCommand = new Command("weather")
  .description("show a site's monthly weather coefficients")
  .argument("[files...]", "weather files of one site")
  .option("--station <id>", "fetch a NOAA station, such as PLM00012105")
  .addOption(new Option("--source <name>", "where to fetch the station from").choices(STATION_SOURCES))
  .option("--location <lat,lon>", "fetch a place from Open-Meteo, such as 54.2,16.15")
  .option("--stations", "list the NOAA stations nearest --location instead")
  .option("--years <first-last>", "such as 2017-2024 (default: the last ten, or all in the files)")
  .addOption(new Option("--units <system>", "of files from GHCN-Daily or Meteostat").choices(UNIT_SYSTEMS))
  .option("--project <file>", "take the source, and the columns of a table, from this project")
  .option("--json", "print the coefficients as JSON")
  .action(async (files: string[], { json, stations, ...source }) => {
    if (stations) {
      const nearest = await nearestStations(source.location, { onFetch });
      return json ? printJson({ stations: nearest }) : print(describeStations(nearest));
    }
    const report = await weather({ ...source, ...(files.length > 0 && { files }) }, { onFetch });
    if (json) printJson(report);
    else print(describe(report));
    printWarnings(report.warnings);
  });
