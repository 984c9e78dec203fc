import { LIMITS } from "../basics/limits.ts";
import type { Day } from "./dates.ts";
import { largest } from "./numbers.ts";
import type { Problem } from "./problem.ts";
import { scheduleOfPast } from "./schedule.ts";
import { Timeline } from "./timeline.ts";

/**
 * A number of days that no order of units from this start exceeds, capped at the 100-year limit. It is the length of
 * a project in which every unit has the longest task of each activity, and each activity a single crew.
 */
export function longestSchedule(problem: Problem, start: Day): number {
  const timeline = new Timeline(problem, start);
  const available = largest(scheduleOfPast(problem, timeline).readyAt);
  const ready = problem.units.map(() => available);
  let end = available;
  for (const [activity, { waitAfterDays }] of problem.activities.entries()) {
    // The small surplus keeps the estimate on the late side of any rounding.
    const work = largest(problem.units.map((unit) => unit.days[activity]!)) + 1e-6;
    let time = 0;
    for (const [position, readyAt] of ready.entries()) {
      time = timeline.paces[activity]!.advance(Math.max(time, readyAt), work);
      ready[position] = time + waitAfterDays;
    }
    end = time;
  }
  return Math.min(LIMITS.scheduleDays, Math.ceil(end));
}
