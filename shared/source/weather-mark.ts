// A task that is handed back with weather in its duration says so in a text field, which P6 and MS Project keep.

/** The name of that field. */
export const MARK_FIELD = "Fairweather";
/** MS Project's ids are numbers, so P6's go in a field of this name. */
export const SOURCE_ID_FIELD = "Activity ID";

/** The remaining duration, in minutes. */
export interface WeatherMark {
  weatherFree: number;
  withWeather: number;
}

const hours = (minutes: number) => Number((minutes / 60).toFixed(9));

export const formatMark = ({ weatherFree, withWeather }: WeatherMark): string =>
  `Weather added: ${hours(weatherFree)} h became ${hours(withWeather)} h`;

export function parseMark(text: string): WeatherMark | undefined {
  const [, before, after] = /^Weather added: (\d+(?:[.,]\d+)?) h became (\d+(?:[.,]\d+)?) h$/.exec(text) ?? [];
  const [weatherFree, withWeather] = [before, after].map((value) => 60 * Number(value?.replace(",", ".")));
  return weatherFree && withWeather ? { weatherFree, withWeather } : undefined;
}
