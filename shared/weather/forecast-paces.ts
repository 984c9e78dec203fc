import { monthOf } from "../model/dates.ts";
import type { Forecast } from "../model/problem.ts";
import { monthlyShares } from "./climate.ts";
import { type ExposedProject, exposuresOf } from "./exposures.ts";
import type { DailyWeather } from "./record.ts";

/**
 * A day of the forecast is workable or not. For what the forecast lacks, the month's coefficient still applies.
 * @param productivity By exposure and month, which stands where the forecast says nothing at all.
 */
export function forecastPaces(
  project: ExposedProject,
  history: DailyWeather[],
  productivity: number[][],
  forecast: DailyWeather[],
): Forecast {
  const sharesOf = monthlyShares(project, history);
  const exposures = exposuresOf(project).hazards;
  return Object.fromEntries(
    forecast.map((weather) => {
      const month = monthOf(weather.day);
      const paces = exposures.map((hazards, index) => {
        if (hazards.every((hazard) => hazard.loses(weather) === undefined)) return productivity[index]![month]!;
        return hazards.reduce(
          (pace, hazard) =>
            pace * (hazard.loses(weather) === undefined ? sharesOf(hazard)[month]! : Number(!hazard.loses(weather))),
          1,
        );
      });
      return [weather.day, paces];
    }),
  );
}
