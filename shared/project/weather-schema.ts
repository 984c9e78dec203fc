import * as z from "zod";
import { byFactor } from "../weather/coefficients.ts";
import { FACTORS } from "../weather/hazards.ts";

export const stoppedBySchema = z.array(z.enum(FACTORS)).default([]).describe("The weather in which this work stops.");

export const limitsSchema = z
  .strictObject({
    windMs: z
      .number()
      .positive()
      .max(100)
      .optional()
      .describe("Stops at this sustained wind, in m/s at working height."),
    workingHeightM: z.number().positive().max(1000).optional().describe("10 by default, where stations measure."),
    windShear: z.number().min(0).max(1).optional().describe("How wind grows with height: an exponent, 0.2 by default."),
    coldC: z.number().min(-90).max(60).optional().describe("Stops when the day's mean temperature is this or lower."),
    heatC: z
      .number()
      .min(-90)
      .max(65)
      .optional()
      .describe("Stops when the day's highest temperature is this or higher."),
    rainMm: z.number().positive().max(2000).optional().describe("Stops at this much precipitation in a day."),
  })
  .describe("The activity's own limits. Each replaces the standard factor of its kind, and needs a weather history.");

export const weatherSchema = z.strictObject({
  files: z
    .array(z.string().min(1))
    .min(1)
    .max(1000)
    .optional()
    .describe("Daily weather, relative to the project file."),
  combine: z.enum(["product", "joint"]).default("product").describe("joint counts days free of all factors at once."),
  coefficients: z
    .strictObject(byFactor(() => z.array(z.number().min(0).max(1)).length(12).optional()))
    .optional()
    .describe("The share of good days from January to December. Alone, or overriding the history."),
});

export type WeatherSettings = z.output<typeof weatherSchema>;
