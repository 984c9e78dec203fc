import { LIMITS } from "../../basics/limits.ts";
import { workdayTest } from "../../model/calendar.ts";
import { monthOf } from "../../model/dates.ts";
import { longestSchedule } from "../../model/horizon.ts";
import { range, sum } from "../../model/numbers.ts";
import { type Due, type Moment, type Problem, pricePerCost } from "../../model/problem.ts";
import { scheduleOfPast } from "../../model/schedule.ts";
import { Periods, Timeline } from "../../model/timeline.ts";
import { instantiate, type Kernel, type ProofCalls, type Settings, writeRecords } from "./binding.ts";

const NO_DEADLINE: Due = { deadline: { afterStart: 1e9 }, penaltyPerDay: 0 };

/** No activity can use more crews than there are units. */
const crewCounts = ({ activities, units }: Problem) => activities.map(({ crews }) => Math.min(crews, units.length));

function settingsOf(problem: Problem, searchesCallIns: boolean): Settings {
  const { starts, finance } = problem;
  const longest = Math.min(LIMITS.scheduleDays, longestSchedule(problem, starts.at(-1)!) * (searchesCallIns ? 2 : 1));
  const dayCount = starts.at(-1)! - starts[0]! + longest + 2;
  const billingDays = finance.billing === "monthly" ? 0 : finance.billing;
  const periodsOfWork = Math.ceil(Math.min(dayCount, LIMITS.scheduleDays + 1) / (billingDays || 28));
  return {
    unitCount: problem.units.length,
    activityCount: problem.activities.length,
    crewCount: sum(crewCounts(problem)),
    milestoneCount: problem.milestones.length,
    dayCount,
    periodCount: periodsOfWork + Math.max(finance.incomeLag, finance.penaltyLag) + 3,
    paceRowCount: 12 + Object.keys(problem.forecast ?? {}).length,
    billingDays,
    incomeLag: finance.incomeLag,
    penaltyLag: finance.penaltyLag,
    indirectCost: finance.indirectCostPerDay,
    discountRate: finance.discountPerPeriod,
    overdraftRate: finance.overdraftPerPeriod,
    incomePerSpent: finance.contract.type === "cost-plus" ? 1 + finance.contract.margin : 0,
  };
}

/** The first twelve rows of paces are the months'. Each day of the forecast has one more. */
function writeDays(kernel: Kernel, problem: Problem, { dayCount }: Settings): void {
  const first = problem.starts[0]!;
  const [isWorkday, months] = [workdayTest(problem.calendar), new Periods("monthly", first)];
  const forecast = Object.entries(problem.forecast ?? {});
  const forecastRows = new Map(forecast.map(([date], index) => [Number(date) - first, 12 + index]));
  new Float64Array(kernel.memory.buffer, kernel.paces.value).set([
    ...range(12).flatMap((month) => problem.activities.map(({ productivity }) => productivity[month]!)),
    ...forecast.flatMap(([, row]) => row),
  ]);
  const days = range(dayCount).map((day) => ({
    isWorked: Number(isWorkday(first + day)),
    paceRow: forecastRows.get(day) ?? monthOf(first + day),
    month: months.holding(day),
  }));
  writeRecords(kernel, "Day", "days", days);
}

/** The kernel is given what is left to plan, and the past as amounts and times that are fixed. */
function writeWork(kernel: Kernel, problem: Problem, { periodCount }: Settings): void {
  const { activities, units, starts } = problem;
  const past = scheduleOfPast(problem, new Timeline(problem, starts[0]!));
  const counts = crewCounts(problem);
  const markup = pricePerCost(problem);
  const time = (moment: Moment) => ("at" in moment ? moment.at - starts[0]! : moment.afterStart);
  const due = ({ deadline, penaltyPerDay } = NO_DEADLINE) => ({
    deadline: time(deadline),
    deadlineIsFixed: Number("at" in deadline),
    penalty: penaltyPerDay,
  });

  writeRecords(
    kernel,
    "Activity",
    "activities",
    activities.map(({ idleCostPerDay, waitAfterDays }, index) => ({
      crews: counts[index]!,
      idleCost: idleCostPerDay,
      wait: waitAfterDays,
    })),
  );
  writeRecords(
    kernel,
    "Unit",
    "units",
    units.map((unit, index) => ({
      ...due(unit.due),
      available: problem.progress ? past.readyAt[index]! : time(unit.availableFrom),
      availableIsFixed: Number(!problem.progress && "at" in unit.availableFrom),
      doneBefore: past.unitFinishes[index]!,
    })),
  );
  writeRecords(
    kernel,
    "Task",
    "tasks",
    units.flatMap((unit, index) =>
      past.daysLeft[index]!.map((work, activity) => {
        const [costPerWork, costPerDay] = [work && unit.cost[activity]! / work, unit.costPerDay[activity]!];
        const idleCost = activities[activity]!.idleCostPerDay;
        return { work, costPerWork, costPerDay, earningsPerWork: (costPerWork + costPerDay) * markup, idleCost };
      }),
    ),
  );
  writeRecords(
    kernel,
    "Milestone",
    "milestones",
    problem.milestones
      .map((milestone) => ({ ...due(milestone), rank: milestone.unitsComplete - 1 }))
      .sort((a, b) => a.rank - b.rank),
  );
  writeRecords(
    kernel,
    "Period",
    "periods",
    range(periodCount + 1).map((period) => ({
      pastSpent: past.ledger.amount("direct", period),
      pastEarned: past.ledger.amount("earned", period),
      pastPenalties: past.ledger.amount("idle", period),
    })),
  );
  const freeTimes = past.freeAt.map((times) => times.map((free) => free ?? -1).sort((a, b) => a - b));
  new Float64Array(kernel.memory.buffer, kernel.crewsFree.value).set(
    freeTimes.flatMap((times, activity) => times.slice(-counts[activity]!)),
  );
}

/** A kernel of its own, with the problem in its memory. */
export function upload(problem: Problem, searchesCallIns: boolean, proof?: ProofCalls): Kernel {
  const settings = settingsOf(problem, searchesCallIns);
  const kernel = instantiate(settings, proof);
  kernel.allocateProblem();
  writeDays(kernel, problem, settings);
  writeWork(kernel, problem, settings);
  kernel.initialize();
  return kernel;
}
