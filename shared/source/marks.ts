// A task that is handed back with weather in its duration, or held for a call-in, says so in a text field, which P6 and
// MS Project keep.
import { formatInstant, type Instant } from "./work-calendar.ts";

/** The name of that field. */
export const MARK_FIELD = "Fairweather";
/** MS Project's ids are numbers, so P6's go in a field of this name. */
export const SOURCE_ID_FIELD = "Activity ID";

/** The remaining duration, in minutes. */
export interface WeatherMark {
  weatherFree: number;
  withWeather: number;
}

/** A start-on-or-after constraint that is not the planner's. */
export interface CallInMark {
  date: Instant;
  /** The planner's own earliest start, whose place it took. */
  own?: Instant;
}

export interface Marks {
  weatherMark?: WeatherMark;
  callInMark?: CallInMark;
}

const hours = (minutes: number) => Number((minutes / 60).toFixed(9));

export function formatMarks({ weatherMark: weather, callInMark: callIn }: Marks): string {
  const own = callIn?.own === undefined ? "" : ` in place of ${formatInstant(callIn.own)}`;
  return [
    ...(weather ? [`Weather added: ${hours(weather.weatherFree)} h became ${hours(weather.withWeather)} h`] : []),
    ...(callIn ? [`Crew called in: ${formatInstant(callIn.date)}${own}`] : []),
  ].join(". ");
}

export function parseMarks(text: string): Marks {
  const [, before, after] = /^Weather added: (\d+(?:[.,]\d+)?) h became (\d+(?:[.,]\d+)?) h/.exec(text) ?? [];
  const [weatherFree, withWeather] = [before, after].map((value) => 60 * Number(value?.replace(",", ".")));
  const [, held, replaced] = /Crew called in: (.{16})(?: in place of (.{16}))?$/.exec(text) ?? [];
  const [date, own] = [held, replaced].map((value) => Date.parse(`${value?.replace(" ", "T")}Z`) / 60_000 || undefined);
  return {
    weatherMark: weatherFree && withWeather ? { weatherFree, withWeather } : undefined,
    callInMark: date ? { date, own } : undefined,
  };
}
