// What the current schedule says about when crews could come.
import { capacityIn, segmentReaching, startToCalendar, timeReaching } from "./calendar";
import { order, rowAt } from "./current";
import { placedIn } from "./place";
import { activityAt, taskAt } from "./problem";
import { Segment } from "./records";
import { unitCount } from "./settings";

/** The calendar time at which an activity's first task starts. */
export function firstStart(activity: i32): f64 {
  for (let position = 0; position < unitCount; position++) {
    if (taskAt(order[position], activity).work > 0)
      return startToCalendar(placedIn(rowAt(position + 1), activity).startWork);
  }
  return 0;
}

/** The latest calendar time from which an activity's crews, never idle, would still reach its task at a position on time. */
export function unbrokenStart(activity: i32, last: i32): f64 {
  let workBefore: f64 = 0;
  let capacity: f64 = 0;
  for (let position = 0; position <= last; position++) {
    const work = taskAt(order[position], activity).work;
    if (work === 0) continue;
    const placed = placedIn(rowAt(position + 1), activity);
    capacity =
      capacityIn(changetype<Segment>(placed.startSegment), placed.startWork) - workBefore / activityAt(activity).crews;
    workBefore += work;
  }
  return capacity > 1e-6 ? startToCalendar(timeReaching(segmentReaching(activityAt(activity), capacity), capacity)) : 0;
}
