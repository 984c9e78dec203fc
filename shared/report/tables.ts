import { stringify } from "csv-stringify/sync";
import { decimal, money, type SheetContent, type Value, writeWorkbook } from "../files/write-workbook.ts";
import { MONTHS } from "../model/dates.ts";
import { callInsOf } from "../result/crews.ts";
import { gainLines, TOTAL_LABELS } from "../result/gain.ts";
import type { Result, Totals } from "../result/types.ts";
import { FACTORS } from "../weather/hazards.ts";

const date = (value: string | null): Value => (value ? { date: value } : null);

/** The byte-order mark is what makes Excel read it as UTF-8. A name that begins like a formula gets an apostrophe. */
export function scheduleCsv({ tasks }: Result): string {
  const columns = ["unit", "activity", "crew", "startDate", "finishDate", "start", "finish"];
  const cast = { number: (value: number) => String(Number(value.toFixed(6))) };
  return stringify(tasks, {
    header: true,
    columns,
    bom: true,
    escape_formulas: true,
    record_delimiter: "windows",
    cast,
  });
}

function summarySheet(result: Result): SheetContent {
  const { plan, baseline, risk } = result;
  const compared = (label: string, now: number, before: number, format = money) => [
    label,
    format(now),
    format(before),
    format(now - before),
  ];
  return {
    name: "Summary",
    title: [result.name, result.currency && `amounts in ${result.currency}`].filter(Boolean).join(", ") || undefined,
    header: ["Item", "This plan", "Baseline", "Difference"],
    rows: [
      ["Start", date(plan.start), date(baseline.plan.start)],
      ["Finish", date(result.finishDate), date(baseline.finishDate)],
      compared("Days", result.durationDays, baseline.durationDays, (days) => decimal(days, 1)),
      compared("Profit", result.profit, baseline.profit),
      ...(["p10", "p50", "p90"] as const).map((key) =>
        compared(`Profit, ${key.toUpperCase()}`, risk.profit[key], risk.baseline.profit[key]),
      ),
      [],
      ...gainLines(result).map((line) => compared(line.label, line.plan, line.baseline)),
      [],
      ...(callInsOf(result) ?? []).map(({ crew, date }) => [`Call in: ${crew}`, { date }]),
    ],
  };
}

export function scheduleWorkbook(result: Result): Promise<Buffer> {
  const { weather } = result;
  const amounts = Object.keys(TOTAL_LABELS) as (keyof Totals)[];
  const monthly = (months: (number | null)[] | null) =>
    MONTHS.map((_, month) => (months?.[month] == null ? "not observed" : decimal(months[month], 3)));
  const completions = [
    ...result.units.map((unit) => ({ name: unit.id, ...unit })),
    ...result.milestones.map((milestone) => ({ name: `${milestone.unitsComplete} complete`, ...milestone })),
  ];
  return writeWorkbook([
    summarySheet(result),
    {
      name: "Tasks",
      header: ["Unit", "Activity", "Crew", "Start", "Finish", "Start day", "Finish day"],
      rows: result.tasks.map((task) => [
        task.unit,
        task.activity,
        task.crew,
        date(task.startDate),
        date(task.finishDate),
        decimal(task.start),
        decimal(task.finish),
      ]),
    },
    {
      name: "Units",
      header: ["Unit or milestone", "Finish", "Deadline", "Days late"],
      rows: completions.map(({ name, finishDate, deadlineDate, daysLate }) => [
        name,
        date(finishDate),
        date(deadlineDate),
        decimal(daysLate, 1),
      ]),
    },
    {
      name: "Cash flow",
      header: ["Period", "From", "To", ...amounts.map((key) => TOTAL_LABELS[key]), "Balance"],
      rows: result.cashFlow.map((period) => [
        period.period,
        date(period.startDate),
        date(period.endDate),
        ...amounts.map((key) => money(period[key])),
        money(period.balance),
      ]),
    },
    {
      name: "Weather",
      title: [`Source: ${weather.source}.`, ...weather.credits].join(" "),
      header: ["Share of good days", ...MONTHS],
      rows: [
        ...FACTORS.flatMap((factor) =>
          weather.coefficients[factor] || weather.period ? [[factor, ...monthly(weather.coefficients[factor])]] : [],
        ),
        [],
        ...weather.productivity.map(({ activity, months }) => [activity, ...monthly(months)]),
      ],
    },
    ...(result.warnings.length > 0
      ? [{ name: "Warnings", header: ["Warning"], rows: result.warnings.map((warning) => [warning]) }]
      : []),
  ]);
}
