import { monthOf } from "../model/dates.ts";
import type { Forecast } from "../model/problem.ts";
import { type Exposure, monthlyShares } from "./climate.ts";
import { hazardsOf } from "./hazards.ts";
import type { DailyWeather } from "./record.ts";

/**
 * A day of the forecast is workable or not. For what the forecast lacks, the month's coefficient still applies.
 * @param productivity By activity and month, which stands where the forecast says nothing at all.
 */
export function forecastPaces(
  project: Exposure,
  history: DailyWeather[],
  productivity: number[][],
  forecast: DailyWeather[],
): Forecast {
  const sharesOf = monthlyShares(project, history);
  return Object.fromEntries(
    forecast.map((weather) => {
      const month = monthOf(weather.day);
      const paces = project.activities.map((activity, index) => {
        const hazards = hazardsOf(activity);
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
