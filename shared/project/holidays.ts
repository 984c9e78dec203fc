import { quoted } from "../basics/words.ts";
import type { Finding } from "../input/findings.ts";
import { DAY_MS, type Day, day } from "../model/dates.ts";
import { calendarsOf, type Draft } from "./draft.ts";

/** The holiday rules are 1.5 MB, so only a project that names a country loads them. */
async function rulesFor(code: string) {
  const { default: Holidays } = await import("date-holidays");
  const [country = "", region] = code.trim().toUpperCase().split("-");
  const index = new Holidays();
  const regions = Object.keys(index.getStates(country) ?? {});
  const isCountry = Object.hasOwn(index.getCountries(), country);
  const isKnown = isCountry && (region === undefined || regions.includes(region));
  return {
    rules: isKnown ? new Holidays({ country, state: region }, { types: ["public"] }) : undefined,
    country,
    regions,
  };
}

export async function checkCountries(draft: Draft): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { own, path } of calendarsOf(draft)) {
    // A named calendar opts out of the project's country with "none".
    if (own?.country === undefined || (path.length > 1 && /^none$/i.test(own.country))) continue;
    const { rules, country, regions } = await rulesFor(own.country);
    const advice =
      regions.length > 0
        ? `Use ${country}, or add one of its regions: ${regions.join(", ")}.`
        : "Use a two-letter ISO code such as PL or GB, or list the dates in calendar.holidays.";
    if (!rules)
      findings.push({
        path: [...path, "country"],
        message: `No holidays are known for ${quoted(own.country)}. ${advice}`,
      });
  }
  return findings;
}

/** The whole days of public holiday in these years. An afternoon off is none. */
export async function publicHolidays(country: string, firstYear: number, lastYear: number): Promise<Day[]> {
  const { rules } = await rulesFor(country);
  const days: Day[] = [];
  for (let year = firstYear; year <= lastYear; year++) {
    for (const { date, start, end } of rules?.getHolidays(year) ?? []) {
      const length = Math.floor((end.getTime() - start.getTime()) / DAY_MS + 0.1);
      for (let offset = 0; offset < length; offset++) days.push(day(date.slice(0, 10)) + offset);
    }
  }
  return days;
}
