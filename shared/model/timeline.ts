import { workdayTest } from "./calendar.ts";
import { type Day, monthOf } from "./dates.ts";
import { Periods } from "./periods.ts";
import type { Problem, Work } from "./problem.ts";
import { RunningTotal } from "./running-total.ts";

/** The days of work that a working day yields, under one of the problem's exposures. */
export type Weather = (exposure: number, date: Day) => number;

/** The forecast where there is one, and otherwise the month's productivity. */
function expectedWeather({ productivity, forecast }: Problem): Weather {
  return (exposure, date) => forecast?.[date]?.[exposure] ?? productivity[exposure]![monthOf(date)]!;
}

/** The working time, weather and billing periods that follow one start date. Days count from 0 at the start. */
export class Timeline {
  readonly start: Day;
  readonly periods: Periods;
  /** The working time of each of the problem's calendars. */
  readonly calendars: RunningTotal[];
  #weather: Weather;
  readonly #paces: RunningTotal[][];

  constructor(problem: Problem, start: Day) {
    this.start = start;
    this.periods = new Periods(problem.finance.billing, start);
    this.calendars = problem.calendars
      .map(workdayTest)
      .map((isWorkday) => new RunningTotal((day) => Number(isWorkday(start + day))));
    this.#weather = expectedWeather(problem);
    this.#paces = this.calendars.map(() => []);
  }

  /** Replaces the expected weather. A schedule on this timeline has to be restarted. */
  setWeather(weather: Weather): void {
    this.#weather = weather;
    for (const pace of this.#paces.flat()) pace.forget();
  }

  /** The weather-free days of this work that can be done. */
  paceOf({ calendar, exposure }: Work): RunningTotal {
    const [paces, workingTime] = [this.#paces[calendar]!, this.calendars[calendar]!];
    paces[exposure] ??= new RunningTotal((day) => workingTime.rateOn(day) && this.#weather(exposure, this.start + day));
    return paces[exposure];
  }
}
