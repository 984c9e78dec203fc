// The true profit of an order that has been placed.
import { capacityIn, horizon, nextSegment, periodIndexEnding, segmentHolding } from "./calendar";
import { finishes, freeIn, placedIn, rankFinishes } from "./place";
import { activityAt, milestoneAt, periodAt, taskAt, unitAt } from "./problem";
import { Activity, Due, Placed, Row, Segment, Task } from "./records";
import {
  activityCount,
  incomeLag,
  incomePerSpent,
  indirectCost,
  milestoneCount,
  overdraftRate,
  penaltyLag,
  unitCount,
} from "./settings";

/** The last period with a payment, for the order last booked. */
export let finalPeriod = 0;

function bookTask(task: Task, placed: Placed): void {
  let time = placed.startWork;
  for (let segment = changetype<Segment>(placed.startSegment); ; segment = nextSegment(segment)) {
    const isLast = changetype<usize>(segment) >= placed.finishSegment;
    const until = isLast ? placed.finishWork : segment.untilWork;
    const work = capacityIn(segment, until) - capacityIn(segment, time);
    const period = periodAt(segment.period);
    period.spent += work * task.costPerWork + (until - time) * task.costPerDay;
    period.earned += work * task.earningsPerWork;
    if (isLast) return;
    time = until;
  }
}

function bookIdle(activity: Activity, fromWork: f64, toWork: f64): void {
  for (
    let time = fromWork, segment = segmentHolding(activity, fromWork);
    time < toWork;
    segment = nextSegment(segment)
  ) {
    const until = Math.min(toWork, segment.untilWork);
    periodAt(segment.period).penalties += (until - time) * activity.idleCost;
    time = until;
  }
}

function bookLate(due: Due, finish: f64): void {
  if (finish <= due.time) return;
  for (let time = due.time, h = periodIndexEnding(time), last = periodIndexEnding(finish); h <= last; h++) {
    const until = h < last ? periodAt(h).until : finish;
    periodAt(h).penalties += (until - time) * due.penalty;
    time = until;
  }
}

/** Books every amount by period and runs the cash-flow recursion, noting which periods are overdrawn. */
export function trueProfit(rows: StaticArray<usize>): f64 {
  const end = changetype<Row>(rows[unitCount]).end;
  if (!(end <= f64(horizon) + 1e-9)) return -Infinity;
  const lastPeriod = periodIndexEnding(end);
  for (let h = 1; h <= lastPeriod; h++) {
    const period = periodAt(h);
    period.spent = period.pastSpent + indirectCost * (Math.min(end, period.until) - period.from);
    period.earned = period.pastEarned;
    period.penalties = period.pastPenalties;
  }
  for (let position = 0; position < unitCount; position++) {
    const row = changetype<Row>(rows[position + 1]);
    for (let j = 0; j < activityCount; j++) {
      const task = taskAt(row.unit, j);
      if (task.work === 0) continue;
      bookTask(task, placedIn(row, j));
      const free = freeIn(changetype<Row>(rows[position]), activityAt(j), 0);
      if (free >= 0 && task.idleCost > 0) bookIdle(activityAt(j), free, placedIn(row, j).startWork);
    }
    bookLate(unitAt(row.unit), row.done);
    finishes[position] = row.done;
  }
  if (milestoneCount > 0) rankFinishes();
  for (let index = 0; index < milestoneCount; index++)
    bookLate(milestoneAt(index), finishes[i32(milestoneAt(index).rank)]);

  finalPeriod = lastPeriod + max(incomeLag, penaltyLag);
  let balance: f64 = 0;
  for (let h = 1; h <= finalPeriod; h++) {
    if (h <= lastPeriod) balance -= periodAt(h).spent * periodAt(h).discount;
    if (h > incomeLag && h - incomeLag <= lastPeriod) {
      const paid = periodAt(h - incomeLag);
      balance += (paid.earned + paid.spent * incomePerSpent) * paid.discount;
    }
    if (h > penaltyLag && h - penaltyLag <= lastPeriod) balance -= periodAt(h - penaltyLag).penalties;
    periodAt(h).isOverdrawn = i32(balance < 0);
    if (balance < 0) balance *= 1 + overdraftRate;
  }
  return balance;
}
