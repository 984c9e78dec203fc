import { LIMITS } from "../../basics/limits.ts";
import { longestSchedule } from "../../model/horizon.ts";
import { range, sum } from "../../model/numbers.ts";
import { type Due, type Moment, type Problem, pricePerCost } from "../../model/problem.ts";
import { scheduleOfPast } from "../../model/schedule.ts";
import { Timeline } from "../../model/timeline.ts";
import type { Address, Kernel } from "./binding.ts";

/** The sizes of kernel/records.ts, in numbers of eight bytes. */
const STRIDE = { activities: 8, units: 10, tasks: 6, milestones: 6, periods: 16 };

const NO_DEADLINE = [1e9, 0, 0];

/** Writes a problem into a kernel's memory. */
export function upload(kernel: Kernel, problem: Problem, searchesCallIns: boolean): void {
  const { starts, activities, units, finance } = problem;
  const [first, last] = [starts[0]!, starts.at(-1)!];
  const dayCount =
    last - first + Math.min(LIMITS.scheduleDays, longestSchedule(problem, last) * (searchesCallIns ? 2 : 1)) + 2;
  const calendar = new Timeline({ calendar: problem.calendar, finance: { billing: "monthly" } }, first);
  const billingDays = finance.billing === "monthly" ? 0 : finance.billing;
  const periodCount =
    Math.ceil(Math.min(dayCount, LIMITS.scheduleDays + 1) / (billingDays || 28)) +
    Math.max(finance.incomeLag, finance.penaltyLag) +
    3;
  const crews = activities.map((activity) => Math.min(activity.crews, units.length));
  const milestones = problem.milestones.toSorted((a, b) => a.unitsComplete - b.unitsComplete);
  const forecast = Object.entries(problem.forecast ?? {});
  const paces = [
    ...range(12).map((month) => activities.map(({ productivity }) => productivity[month]!)),
    ...forecast.map(([, row]) => row),
  ];
  const paceRows = new Map(forecast.map(([date], index) => [Number(date) - first, 12 + index]));
  // The kernel is given what is left to plan, and the past as amounts and times that are fixed.
  const past = scheduleOfPast(problem, new Timeline(problem, first));

  kernel.setSizes(units.length, activities.length, sum(crews), milestones.length, dayCount, periodCount, paces.length);
  const incomePerSpent = finance.contract.type === "cost-plus" ? 1 + finance.contract.margin : 0;
  kernel.setFinance(
    billingDays,
    finance.incomeLag,
    finance.penaltyLag,
    finance.indirectCostPerDay,
    finance.discountPerPeriod,
    finance.overdraftPerPeriod,
    incomePerSpent,
  );

  const numbers = new Float64Array(kernel.memory.buffer);
  const write = (address: Address, stride: number, index: number, record: number[]) =>
    numbers.set(record, kernel[address].value / 8 + index * stride);
  const moment = (when: Moment) => ("at" in when ? [when.at - first, 1] : [when.afterStart, 0]);
  const due = (by: Due | undefined) => [...(by ? [...moment(by.deadline), by.penaltyPerDay] : NO_DEADLINE), 0, 0];
  const markup = pricePerCost(problem);

  activities.forEach((activity, j) => {
    write("activities", STRIDE.activities, j, [crews[j]!, activity.idleCostPerDay, activity.waitAfterDays]);
  });
  units.forEach((unit, index) => {
    write("units", STRIDE.units, index, [
      ...due(unit.due),
      ...(problem.progress ? [past.readyAt[index]!, 0] : moment(unit.availableFrom)),
      past.unitFinishes[index]!,
    ]);
    past.daysLeft[index]!.forEach((work, j) => {
      const [perWork, perDay] = [work && unit.cost[j]! / work, unit.costPerDay[j]!];
      write("tasks", STRIDE.tasks, index * activities.length + j, [
        perWork,
        (perWork + perDay) * markup,
        perDay,
        activities[j]!.idleCostPerDay,
        work,
      ]);
    });
  });
  milestones.forEach((milestone, index) => {
    write("milestones", STRIDE.milestones, index, [...due(milestone), milestone.unitsComplete - 1]);
  });
  write("paces", 0, 0, paces.flat());
  write(
    "crewsFree",
    0,
    0,
    past.freeAt.flatMap((times, j) =>
      times
        .map((time) => time ?? -1)
        .sort((a, b) => a - b)
        .slice(-crews[j]!),
    ),
  );
  for (let period = 1; period <= periodCount; period++) {
    write("periods", STRIDE.periods, period, [
      0,
      0,
      0,
      ...(["direct", "earned", "idle"] as const).map((account) => past.ledger.amount(account, period)),
    ]);
  }
  const days = new Int32Array(kernel.memory.buffer, kernel.days.value, dayCount * 3);
  for (let day = 0; day < dayCount; day++)
    days.set(
      [Number(calendar.isWorking(day)), paceRows.get(day) ?? calendar.month(day), calendar.period(day)],
      day * 3,
    );
  kernel.initialize();
}
