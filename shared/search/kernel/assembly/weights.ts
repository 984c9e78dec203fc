// Profit as a weighted sum of amounts.
//
// Once it is fixed which periods are overdrawn, the cash-flow recursion is linear, and a task's part in the profit is
// a difference of running totals. The sum is the true profit of any plan with that pattern of overdrafts. For any
// other plan it is too high, since min(x, (1+r)x) is at most either of the two. So it screens moves and bounds proofs.
import { horizon, periodEnding, periodIndexEnding, segmentAt, segmentCount } from "./calendar";
import { activityAt, milestoneAt, periodAt, unitAt } from "./problem";
import { Due, Segment } from "./records";
import {
  activityCount,
  incomeLag,
  incomePerSpent,
  milestoneCount,
  overdraftRate,
  penaltyLag,
  periodCount,
  unitCount,
} from "./settings";

/** The weighted sum of the amounts that no plan can change. */
export let pastValue: f64 = 0;
let growth = new StaticArray<f64>(0);

export function allocateWeights(): void {
  growth = new StaticArray<f64>(periodCount + 2);
}

/** Work weighted as spending and as earnings, up to a working time. */
export function workTotals(segment: Segment, time: v128): v128 {
  const at = changetype<usize>(segment);
  return f64x2.add(v128.load(at, 64), f64x2.mul(v128.load(at, 80), time));
}

/** Working time weighted as spending and as a penalty. */
export function timeTotals(segment: Segment, time: v128): v128 {
  const at = changetype<usize>(segment);
  return f64x2.add(v128.load(at, 96), f64x2.mul(v128.load(at, 112), time));
}

export function idleTotal(segment: Segment, timeWork: f64): f64 {
  return f64x2.extract_lane(timeTotals(segment, f64x2.splat(timeWork)), 1);
}

/** Calendar time weighted as a penalty. */
function lateTotal(time: f64): f64 {
  const period = periodEnding(time);
  return period.penaltyWeightBefore + period.penaltyWeight * (time - period.from);
}

export function indirectTotal(time: f64): f64 {
  const period = periodEnding(time);
  return period.spentWeightBefore + period.spentWeight * (time - period.from);
}

export function lateCost(due: Due, finish: f64): f64 {
  return finish > due.time ? due.penalty * (lateTotal(finish) - due.weight) : 0;
}

/** The segment's totals go on from those of the one before. */
function weighSegments(j: i32): void {
  let work = f64x2.splat(0);
  let time = f64x2.splat(0);
  for (let index = 0; index <= segmentCount; index++) {
    const segment = segmentAt(activityAt(j), index);
    const period = periodAt(segment.period);
    const at = changetype<usize>(segment);
    const from = f64x2.splat(segment.fromWork);
    const workSlope = f64x2.mul(f64x2(period.spentWeight, period.earnedWeight), f64x2.splat(segment.pace));
    const timeSlope = f64x2(period.spentWeight, period.penaltyWeight);
    v128.store(at, f64x2.sub(work, f64x2.mul(workSlope, from)), 64);
    v128.store(at, workSlope, 80);
    v128.store(at, f64x2.sub(time, f64x2.mul(timeSlope, from)), 96);
    v128.store(at, timeSlope, 112);
    work = workTotals(segment, f64x2.splat(segment.untilWork));
    time = timeTotals(segment, f64x2.splat(segment.untilWork));
  }
}

/** Takes the periods' `isOverdrawn` up to `finalPeriod`, the last with a payment, and carries the last one on. */
export function buildWeights(finalPeriod: i32): void {
  const lastPeriod = periodIndexEnding(horizon + 1);
  const lag = max(incomeLag, penaltyLag);
  // growth[h]: what a payment in period h has become by the end of the final period.
  growth[finalPeriod + 1] = 1;
  for (let h = finalPeriod; h >= 1; h--) growth[h] = growth[h + 1] * (periodAt(h).isOverdrawn ? 1 + overdraftRate : 1);
  const onward = periodAt(finalPeriod).isOverdrawn ? 1 + overdraftRate : 1;
  for (let h = finalPeriod + 2; h <= lastPeriod + lag + 1; h++) growth[h] = growth[h - 1] / onward;

  pastValue = 0;
  let spentBefore: f64 = 0;
  let penaltyBefore: f64 = 0;
  for (let h = 1; h <= lastPeriod; h++) {
    const period = periodAt(h);
    period.earnedWeight = period.discount * growth[h + incomeLag];
    period.spentWeight = incomePerSpent * period.earnedWeight - period.discount * growth[h];
    period.penaltyWeight = growth[h + penaltyLag];
    period.endScale = 1 / growth[h + lag + 1];
    period.spentWeightBefore = spentBefore;
    period.penaltyWeightBefore = penaltyBefore;
    spentBefore += period.spentWeight * (period.until - period.from);
    penaltyBefore += period.penaltyWeight * (period.until - period.from);
    pastValue +=
      period.pastSpent * period.spentWeight +
      period.pastEarned * period.earnedWeight -
      period.pastPenalties * period.penaltyWeight;
  }
  for (let j = 0; j < activityCount; j++) weighSegments(j);
  for (let index = 0; index < unitCount; index++) unitAt(index).weight = lateTotal(unitAt(index).time);
  for (let index = 0; index < milestoneCount; index++) milestoneAt(index).weight = lateTotal(milestoneAt(index).time);
}
