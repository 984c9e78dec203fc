// The problem as the host hands it over. None of it changes with the start date.
import {
  ACTIVITY,
  Activity,
  MILESTONE,
  Milestone,
  PERIOD,
  Period,
  PLACED,
  ROW_HEAD,
  TASK,
  Task,
  UNIT,
  Unit,
} from "./records";

export let unitCount = 0;
export let activityCount = 0;
export let milestoneCount = 0;
/** Days from the first candidate start that the tables cover. */
export let dayCount = 0;
export let periodCount = 0;
/** The crews of all activities, padded to whole vectors. */
export let crewBytes: usize = 0;
export let rowBytes: usize = 0;
export let placedOffset: usize = 0;

export let activities: usize = 0;
export let units: usize = 0;
export let tasks: usize = 0;
export let milestones: usize = 0;
export let periods: usize = 0;
/** Three i32 for each day: whether it is worked, its row in `paces`, and a running number of its month. */
export let days: usize = 0;
/** Rows of one pace per activity. */
export let paces: usize = 0;
/** Each crew's free time before any unit is placed, in calendar time. */
export let crewsFree: usize = 0;
/** By activity, the calendar time before which no task of it starts. The host may change these. */
export let callInDays = new StaticArray<f64>(0);
/** For each position in an order, the index of the first milestone of that rank or higher. */
export let firstMilestone = new StaticArray<i32>(0);
/** True if a unit can finish before one that is ahead of it. */
export let canOvertake = false;

export let billingDays = 0;
export let incomeLag = 0;
export let penaltyLag = 0;
export let indirectCost: f64 = 0;
let discountRate: f64 = 0;
export let overdraftRate: f64 = 0;
/** What a unit of spending earns: 1 + the margin under cost-plus, else 0. */
export let incomePerSpent: f64 = 0;

/** Zeroed, and aligned to a cache line. */
export function allocate(bytes: usize): usize {
  return (heap.alloc(bytes + 64) + 63) & ~63;
}

export function activityAt(index: i32): Activity {
  return changetype<Activity>(activities + index * ACTIVITY);
}

export function unitAt(index: i32): Unit {
  return changetype<Unit>(units + index * UNIT);
}

export function taskAt(unit: i32, activity: i32): Task {
  return changetype<Task>(tasks + (unit * activityCount + activity) * TASK);
}

export function milestoneAt(index: i32): Milestone {
  return changetype<Milestone>(milestones + index * MILESTONE);
}

export function periodAt(index: i32): Period {
  return changetype<Period>(periods + index * PERIOD);
}

export function setSizes(
  n: i32,
  m: i32,
  crews: i32,
  milestoneTotal: i32,
  dayTotal: i32,
  periodTotal: i32,
  paceRows: i32,
): void {
  unitCount = n;
  activityCount = m;
  milestoneCount = milestoneTotal;
  dayCount = dayTotal;
  periodCount = periodTotal;
  crewBytes = ((crews + 1) & ~1) * 8;
  placedOffset = ROW_HEAD + crewBytes;
  rowBytes = placedOffset + m * PLACED;
  activities = allocate(m * ACTIVITY);
  units = allocate(n * UNIT);
  tasks = allocate(n * m * TASK);
  milestones = allocate(milestoneTotal * MILESTONE);
  periods = allocate((periodTotal + 1) * PERIOD);
  days = allocate(dayTotal * 12);
  paces = allocate(paceRows * m * 8);
  crewsFree = allocate(crewBytes);
  callInDays = new StaticArray<f64>(m);
}

/** `billing` is 0 for calendar months. */
export function setFinance(
  billing: i32,
  income: i32,
  penalty: i32,
  indirect: f64,
  discount: f64,
  overdraft: f64,
  perSpent: f64,
): void {
  billingDays = billing;
  incomeLag = income;
  penaltyLag = penalty;
  indirectCost = indirect;
  discountRate = discount;
  overdraftRate = overdraft;
  incomePerSpent = perSpent;
}

/** Derives what follows from the records that the host has filled. */
export function indexProblem(): void {
  let offset = u32(ROW_HEAD);
  for (let j = 0; j < activityCount; j++) {
    const activity = activityAt(j);
    activity.crewCount = i32(activity.crews);
    activity.crewOffset = offset;
    offset += activity.crewCount * 8;
  }
  firstMilestone = new StaticArray<i32>(unitCount + 1);
  for (let position = 0, index = 0; position <= unitCount; position++) {
    while (index < milestoneCount && i32(milestoneAt(index).rank) < position) index++;
    firstMilestone[position] = index;
  }
  canOvertake = activityAt(activityCount - 1).crewCount > 1;
  for (let unit = 0; unit < unitCount; unit++) if (taskAt(unit, activityCount - 1).work === 0) canOvertake = true;
  for (let h = 1; h <= periodCount; h++) periodAt(h).discount = (1 + discountRate) ** -h;
}
