import { type Day, weekdayOf } from "./dates.ts";
import type { Calendar } from "./problem.ts";

export function workdayTest(calendar: Calendar): (date: Day) => boolean {
  const holidays = new Set(calendar.holidays);
  return (date) => calendar.workdays[weekdayOf(date)]! && !holidays.has(date);
}
