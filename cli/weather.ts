import { Command } from "commander";
import { type WeatherReport, weather } from "../shared/index.ts";
import { MONTHS } from "../shared/model/dates.ts";
import { FACTORS } from "../shared/weather/hazards.ts";
import { figure, percent } from "../shared/words.ts";
import { columns, labelled, print, printJson, printWarnings } from "./terminal.ts";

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
    labelled("Period", `${period!.from} to ${period!.to}, with ${figure(period!.years, 1)} years of days`),
    "",
    "Share of days not lost to each factor (- means not observed)",
    table,
    ...credits.flatMap((credit) => ["", credit]),
  ].join("\n");
}

export const weatherCommand = new Command("weather")
  .description("show a site's monthly weather coefficients")
  .argument("<files...>", "daily weather files of one site")
  .option("--json", "print the coefficients as JSON")
  .action(async (files: string[], { json }) => {
    const report = await weather({ files });
    if (json) printJson(report);
    else print(describe(report));
    printWarnings(report.warnings);
  });
