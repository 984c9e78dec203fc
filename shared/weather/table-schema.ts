// The columns and units of a table in no known format. The known ones are described in the same way.
import * as z from "zod";
import { expecting, label } from "../input/values.ts";
import { TO_CELSIUS, TO_KMH, TO_MM } from "./units.ts";

const codes = z.union([label, z.array(label)], expecting("Write a code such as -999, or a list of them.")).optional();

const source = {
  column: label,
  file: label
    .optional()
    .describe("A part of the names of the files that have it, if others have a column of that name."),
  missing: codes.describe("Its own codes for no value."),
};

const measure = <Unit extends string>(units: Record<Unit, unknown>) =>
  z.strictObject({
    ...source,
    unit: z.enum(Object.keys(units) as Unit[]),
    scale: z.number().positive().default(1).describe("0.1 for tenths."),
  });

const event = z.strictObject({
  ...source,
  values: z.array(label).optional().describe("The codes that mean it happened. By default: yes, or a number above 0."),
  blank: z.enum(["unknown", "none"]).default("unknown").describe("What an empty cell means."),
});

export const tableSchema = z
  .strictObject({
    header: z.boolean().optional().describe("false if there is no header row. Columns then go by number, from 1."),
    date: label.optional().describe("The name of the date column."),
    year: label.optional().describe("In place of date: with month and day, or with dayOfYear."),
    month: label.optional(),
    day: label.optional(),
    dayOfYear: label.optional(),
    time: label.optional().describe("The column of the hour, if there are several rows for a day."),
    dateOrder: z.enum(["day-first", "month-first"]).optional(),
    missing: codes.describe("The codes for no value in every column."),
    sheet: label.optional(),
    station: label.optional().describe("The name of the column that holds the station's id."),
    meanTemperature: measure(TO_CELSIUS).optional(),
    minTemperature: measure(TO_CELSIUS).optional(),
    maxTemperature: measure(TO_CELSIUS).optional(),
    precipitation: measure(TO_MM)
      .extend({
        trace: codes.describe("The codes for too little to measure, besides T."),
        blank: z.enum(["unknown", "none"]).optional().describe("What an empty cell means. By default, unknown."),
      })
      .optional(),
    wind: measure(TO_KMH)
      .extend({ heightM: z.number().positive().max(1000).optional().describe("Where it was measured. 10 by default.") })
      .optional()
      .describe("The day's highest sustained wind, or each hour's: not the day's mean, and not gusts."),
    snow: event
      .extend({ ifCold: z.array(label).optional().describe("The codes for precipitation of unknown form.") })
      .optional()
      .describe("Snow that fell, not snow that lay."),
    thunder: event.optional(),
  })
  .refine(
    ({ date, year, month, day, dayOfYear }) =>
      ["date", "year,month,day", "year,dayOfYear"].includes(
        Object.entries({ date, year, month, day, dayOfYear })
          .flatMap(([key, column]) => (column === undefined ? [] : key))
          .join(),
      ),
    "Name the columns of the date: date; or year, month and day; or year and dayOfYear.",
  );

export type TableLayout = z.output<typeof tableSchema>;
export type TableInput = z.input<typeof tableSchema>;
