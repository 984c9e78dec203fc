import { range } from "../model/numbers.ts";
import { type Factor, hazardsOf } from "../weather/hazards.ts";
import { duplicates } from "./checks.ts";
import { type Draft, mentions } from "./draft.ts";
import type { Finding } from "./findings.ts";

export const NEVER_WORKABLE =
  "The weather stops this activity on every day of the year, so it could never finish. Check its factors and their coefficients.";

const SOURCE_KEYS = ["files"];

export function* checkWeather(draft: Draft): Iterable<Finding> {
  const { weather, activities = [] } = draft;
  const sources = SOURCE_KEYS.filter((key) => mentions(weather, key));
  const isFaulty =
    (mentions(draft, "weather") && !weather) || (mentions(weather, "coefficients") && !weather?.coefficients);
  for (const [index, activity] of activities.entries()) {
    const stoppedBy = activity?.stoppedBy ?? [];
    const path = ["activities", index, "stoppedBy"];
    yield* duplicates(stoppedBy, (factor) => [...path, factor], "factor");
    const hazards = hazardsOf({
      stoppedBy: stoppedBy.filter((factor) => factor !== undefined),
      limits: activity?.limits,
    });
    const given = hazards.map(({ name }) => weather?.coefficients?.[name as Factor]);
    if (range(12).every((month) => given.some((months) => months?.[month] === 0)))
      yield { path, message: NEVER_WORKABLE };
    const lacking = hazards.filter(({ name }) => !mentions(weather?.coefficients, name)).map(({ name }) => name);
    if (sources.length === 0 && lacking.length > 0 && !isFaulty) {
      const alternative = activity?.limits ? "" : ", or twelve values for each in weather.coefficients";
      const message = `No weather is given for ${lacking.join(", ")}. Add weather.files, station or location${alternative}.`;
      yield { path: activity?.limits ? ["activities", index, "limits"] : path, message };
    }
  }
}
