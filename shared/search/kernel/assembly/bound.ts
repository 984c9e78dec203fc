// For a proof: a profit that no completion of a partial order can exceed.
//
// Crews only ever become free later, so a unit's times if it were placed next are the earliest that it can have. The
// latest are those of a project in which every unit left has the longest task of each activity.
import {
  afterWait,
  capacityIn,
  finishOf,
  finishToCalendar,
  horizon,
  later,
  nextSegment,
  periodIndexEnding,
  segmentHolding,
  sooner,
} from "./calendar";
import { rowAt } from "./current";
import { allMilestonesCost, finishes, freeIn, milestoneCost, openIdleCost, placedIn, rankFinishes } from "./place";
import { activityAt, periodAt, taskAt, unitAt } from "./problem";
import { Activity, Row } from "./records";
import { activityCount, indirectCost, milestoneCount, unitCount } from "./settings";
import { bestTaskValue } from "./task-bounds";
import { indirectTotal, lateCost } from "./weights";

/** Identical units are one kind. By kind: a unit that stands for it, and how many are still to be placed. */
export let kindCount = 0;
export let kindUnit = new StaticArray<i32>(0);
export let kindLeft = new StaticArray<i32>(0);

// By activity.
let latestStart = new StaticArray<f64>(0);
/** The earliest at which a lone crew can have done all its work, and the capacity at which it would if it never waited. */
let earliestEnd = new StaticArray<f64>(0);
let capacityNeeded = new StaticArray<f64>(0);
/** The least that a day of capacity left unused costs. */
let idlePrice = new StaticArray<f64>(0);
/** By kind and activity: the earliest finish of the crew if that kind comes last. */
let lastFinish = new StaticArray<f64>(0);
let lastDone = new StaticArray<f64>(0);
/** By place among the units left. */
let latestReady = new StaticArray<f64>(0);

export function allocateBound(kinds: i32): void {
  kindCount = kinds;
  kindUnit = new StaticArray<i32>(kinds);
  kindLeft = new StaticArray<i32>(kinds);
  latestStart = new StaticArray<f64>(activityCount);
  earliestEnd = new StaticArray<f64>(activityCount);
  capacityNeeded = new StaticArray<f64>(activityCount);
  idlePrice = new StaticArray<f64>(activityCount);
  lastFinish = new StaticArray<f64>(kinds * activityCount);
  lastDone = new StaticArray<f64>(kinds);
  latestReady = new StaticArray<f64>(unitCount);
}

function childOf(children: usize, kind: i32): Row {
  return changetype<Row>(load<usize>(children + kind * 4));
}

/** Fills `latestStart`, `earliestEnd` and `capacityNeeded`, and returns the latest end in calendar time. */
function survey(row: Row, children: usize, left: i32): f64 {
  let available: f64 = 0;
  let latestEnd = row.end;
  for (let kind = 0; kind < kindCount; kind++) {
    if (kindLeft[kind] === 0) continue;
    available = later(available, unitAt(kindUnit[kind]).availableWork);
    latestEnd = later(latestEnd, childOf(children, kind).done);
  }
  for (let place = 0; place < left; place++) latestReady[place] = available;
  for (let j = 0; j < activityCount; j++) {
    const activity = activityAt(j);
    let total: f64 = 0;
    let longest: f64 = 0;
    let firstStart = Infinity;
    for (let kind = 0; kind < kindCount; kind++) {
      const work = taskAt(kindUnit[kind], j).work;
      if (kindLeft[kind] === 0 || work === 0) continue;
      total += work * kindLeft[kind];
      longest = later(longest, work);
      firstStart = sooner(firstStart, placedIn(childOf(children, kind), j).startWork);
    }
    earliestEnd[j] = 0;
    capacityNeeded[j] = Infinity;
    if (total === 0) continue;
    let time = later(freeIn(row, activity, activity.crewCount - 1), activity.notBeforeWork);
    for (let place = 0; place < left; place++) {
      latestStart[j] = time = later(time, latestReady[place]);
      time = finishOf(activity, time, longest);
      latestReady[place] = afterWait(activity, time);
    }
    latestEnd = later(latestEnd, finishToCalendar(time));
    if (activity.crewCount > 1) continue;
    // Each task may fall short by the rounding that the model allows.
    earliestEnd[j] = finishOf(activity, firstStart, total - f64(left) * 2e-9);
    const free = freeIn(row, activity, 0);
    if (free >= 0) capacityNeeded[j] = capacityIn(segmentHolding(activity, free), free) + total;
  }
  return Math.min(latestEnd, horizon);
}

/** Fills `lastFinish` for one kind, and returns the earliest finish of its unit if it comes last. */
function followLast(child: Row, kind: i32): f64 {
  let ready: f64 = 0;
  let finish: f64 = 0;
  for (let j = 0; j < activityCount; j++) {
    const work = taskAt(child.unit, j).work;
    lastFinish[kind * activityCount + j] = earliestEnd[j];
    if (work === 0) continue;
    finish = later(earliestEnd[j], finishOf(activityAt(j), later(ready, placedIn(child, j).startWork), work));
    lastFinish[kind * activityCount + j] = finish;
    ready = afterWait(activityAt(j), finish);
  }
  return finish > 0 ? later(child.done, finishToCalendar(finish)) : child.done;
}

/** A crew is idle most cheaply where its pace is highest. */
function cheapestIdle(activity: Activity, fromWork: f64, toWork: f64): f64 {
  let cheapest = Infinity;
  for (let segment = segmentHolding(activity, fromWork); ; segment = nextSegment(segment)) {
    if (segment.pace > 0) cheapest = sooner(cheapest, periodAt(segment.period).penaltyWeight * segment.slowness);
    if (!(segment.untilWork < toWork)) break;
  }
  return cheapest < Infinity ? cheapest * activity.idleCost : 0;
}

/** Under cost-plus a longer project earns more, so the best end may lie anywhere in the range. */
function bestIndirect(earliest: f64, latest: f64): f64 {
  let best = later(indirectTotal(earliest), indirectTotal(later(earliest, latest)));
  for (let h = periodIndexEnding(earliest) + 1, last = periodIndexEnding(latest); h <= last; h++)
    best = later(best, periodAt(h).spentWeightBefore);
  return indirectCost * best;
}

/** The rows took each unit placed to finish in its turn. This takes that back, and charges for the earliest finishes. */
function milestoneChange(depth: i32, children: usize): f64 {
  let charged: f64 = 0;
  for (let position = 0; position < depth; position++) {
    finishes[position] = rowAt(position + 1).done;
    charged += milestoneCost(position, finishes[position]);
  }
  for (let kind = 0, position = depth; kind < kindCount; kind++) {
    for (let copy = 0; copy < kindLeft[kind]; copy++) finishes[position++] = childOf(children, kind).done;
  }
  rankFinishes();
  return charged - allMilestonesCost();
}

/** `children` holds, for each kind that is left, the address of the row with that kind placed next. */
export function upperBound(depth: i32, children: usize): f64 {
  const row = rowAt(depth);
  const latestEnd = survey(row, children, unitCount - depth);
  let bound = row.value - openIdleCost(row);
  if (milestoneCount > 0) bound += milestoneChange(depth, children);
  for (let kind = 0; kind < kindCount; kind++) {
    if (kindLeft[kind] === 0) continue;
    const child = childOf(children, kind);
    let best = -lateCost(unitAt(child.unit), child.done);
    for (let j = 0; j < activityCount; j++) {
      if (taskAt(child.unit, j).work > 0) best += bestTaskValue(kind, j, placedIn(child, j).startWork, latestStart[j]);
    }
    bound += best * kindLeft[kind];
    lastDone[kind] = followLast(child, kind);
  }
  for (let j = 0; j < activityCount; j++) {
    let until: f64 = 0;
    for (let kind = 0; kind < kindCount; kind++)
      if (kindLeft[kind] > 0) until = later(until, lastFinish[kind * activityCount + j]);
    idlePrice[j] = capacityNeeded[j] < Infinity ? cheapestIdle(activityAt(j), freeIn(row, activityAt(j), 0), until) : 0;
  }

  // Some kind comes last. That sets a least idle time for each lone crew, and a least duration.
  let bestEnding = -Infinity;
  let earliestEndOfAll = Infinity;
  for (let kind = 0; kind < kindCount; kind++) {
    if (kindLeft[kind] === 0) continue;
    const child = childOf(children, kind);
    const end = later(row.end, lastDone[kind]);
    let ending =
      bestIndirect(end, latestEnd) +
      lateCost(unitAt(child.unit), child.done) -
      lateCost(unitAt(child.unit), lastDone[kind]);
    for (let j = 0; j < activityCount; j++) {
      if (idlePrice[j] === 0) continue;
      const finish = lastFinish[kind * activityCount + j];
      ending -= idlePrice[j] * later(0, capacityIn(segmentHolding(activityAt(j), finish), finish) - capacityNeeded[j]);
    }
    bestEnding = Math.max(bestEnding, ending);
    earliestEndOfAll = Math.min(earliestEndOfAll, end);
  }
  bound += bestEnding;
  let best = -Infinity;
  for (let h = periodIndexEnding(earliestEndOfAll), last = max(h, periodIndexEnding(latestEnd)); h <= last; h++)
    best = Math.max(best, bound * periodAt(h).endScale + periodAt(h).endValue);
  return best;
}
