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
  readonly #weather: Weather;
  readonly #paces: RunningTotal[][];

  /** @param sharing A timeline from the same start, in other weather, whose calendars need not be worked out again. */
  constructor(problem: Problem, start: Day, weather = expectedWeather(problem), sharing?: Timeline) {
    this.start = start;
    this.periods = sharing?.periods ?? new Periods(problem.finance.billing, start);
    this.calendars =
      sharing?.calendars ??
      problem.calendars.map(workdayTest).map((isWorkday) => new RunningTotal((day) => Number(isWorkday(start + day))));
    this.#weather = weather;
    this.#paces = this.calendars.map(() => []);
  }

  /** The weather-free days of this work that can be done. */
  paceOf({ calendar, exposure }: Work): RunningTotal {
    const [paces, workingTime] = [this.#paces[calendar]!, this.calendars[calendar]!];
    paces[exposure] ??= new RunningTotal((day) => workingTime.rateOn(day) && this.#weather(exposure, this.start + day));
    return paces[exposure];
  }
}
