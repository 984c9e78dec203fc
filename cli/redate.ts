import { type Day, day, formatDay, weekdayOf } from "../shared/model/dates.ts";

const DATE = /\b\d{4}-\d\d-\d\d\b/g;

/**
 * An example's text, with its earliest start on the Monday after today. Every date moves by as many weeks, so the deadlines
 * are as tight as they were. A holiday keeps its day of the year.
 */
export function redated(text: string, today: Day): string {
  const monday = today + 7 - weekdayOf(today);
  const shift = monday - day(/earliest: (\S{10})/.exec(text)![1]!);
  const start = formatDay(monday);
  const nextOf = (date: string) => Number(start.slice(0, 4)) + Number(date.slice(4) < start.slice(4)) + date.slice(4);
  return text
    .split("\n")
    .map((line) =>
      line.replace(DATE, (date) => (line.includes("holidays:") ? nextOf(date) : formatDay(day(date) + shift))),
    )
    .join("\n");
}
