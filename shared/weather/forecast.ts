import * as z from "zod";
import { date } from "../input/values.ts";
import { day, formatDay } from "../model/dates.ts";
import type { DailyWeather } from "./record.ts";

const measure = z.number().optional();

/** A forecast as a result records it. */
export const recordedForecastSchema = z
  .array(
    z.object({
      date,
      meanC: measure,
      minC: measure,
      maxC: measure,
      precipitationMm: measure,
      windKmh: measure,
      snow: z.boolean().optional(),
      thunder: z.boolean().optional(),
    }),
  )
  .max(16);

export type RecordedForecast = z.output<typeof recordedForecastSchema>;

export const recordForecast = (days: DailyWeather[]): RecordedForecast =>
  days.map(({ day, ...values }) => ({ date: formatDay(day), ...values }));
export const forecastDays = (recorded: RecordedForecast): DailyWeather[] =>
  recorded.map(({ date, ...values }) => ({ day: day(date), ...values }));
