import * as z from "zod";
import { LIMITS } from "../basics/limits.ts";
import { date, label } from "../input/values.ts";

export const progressSchema = z.strictObject({
  started: date.describe("The day on which the project began. It replaces the candidate starts."),
  asOf: date.describe("Progress is reported up to the end of this day."),
  tasks: z
    .array(
      z.strictObject({
        unit: label,
        activity: label,
        start: date,
        finish: date.optional().describe("The last day worked, if the task is finished."),
        percentComplete: z.number().min(0).max(100).optional().describe("From 0 to 100, if it is not."),
        crew: z
          .int()
          .min(1)
          .max(LIMITS.gangs)
          .optional()
          .describe("Which crew did it, where the activity has several."),
      }),
    )
    .default([]),
});
