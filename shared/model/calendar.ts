import { type Day, toDate, weekdayOf } from "./dates.ts";
import type { Calendar, Closure } from "./problem.ts";

function isWithin({ isYearly, from, to }: Closure, date: Day): boolean {
  if (!isYearly) return date >= from && date <= to;
  const when = toDate(date);
  const inYear = 100 * (when.getUTCMonth() + 1) + when.getUTCDate();
  return from <= to ? inYear >= from && inYear <= to : inYear >= from || inYear <= to;
}

export function workdayTest({ workdays, holidays, closed, extraWorkdays }: Calendar): (date: Day) => boolean {
  const [off, extra] = [new Set(holidays), new Set(extraWorkdays)];
  return (date) =>
    extra.has(date) || (workdays[weekdayOf(date)]! && !off.has(date) && !closed.some((each) => isWithin(each, date)));
}
