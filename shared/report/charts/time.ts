import { DAY_MS, day, firstOfNextMonth, MONTHS, monthOf, toDate } from "../../model/dates.ts";
import { range, sum } from "../../model/numbers.ts";
import type { Result } from "../../result/types.ts";
import { AXIS, INK, SHADE } from "./draw.ts";

/** The days that a chart covers. */
export interface Span {
  first: number;
  last: number;
}

/** A time of a plan, in the milliseconds of a chart's axis. */
export const at = (start: string, time: number): number => (day(start) + time) * DAY_MS;

function dateLabel(ms: number): string {
  const date = toDate(ms / DAY_MS);
  const month = MONTHS[date.getUTCMonth()]!.slice(0, 3);
  if (date.getUTCDate() > 1) return `${date.getUTCDate()} ${month}`;
  return date.getUTCMonth() === 0
    ? String(date.getUTCFullYear())
    : `${month} ’${String(date.getUTCFullYear()).slice(2)}`;
}

export function timeAxis({ first, last }: Span, isNarrow: boolean) {
  const axisLabel = { ...AXIS.axisLabel, formatter: dateLabel };
  return {
    ...AXIS,
    type: "time",
    min: first * DAY_MS,
    max: last * DAY_MS,
    splitNumber: isNarrow ? 3 : 8,
    axisLabel,
    splitLine: { ...AXIS.splitLine, show: true },
  };
}

/** The months, from 0, in which work goes at least a tenth slower than over the year. */
export function badMonths({ weather }: Result): number[] {
  const pace = range(12).map((month) => sum(weather.productivity.map(({ months }) => months[month]!)));
  return range(12).filter((month) => pace[month]! < (0.9 * sum(pace)) / 12);
}

/** A series with no data, which shades the bad months and marks the status date. */
export function backdrop(result: Result, { first, last }: Span) {
  const bad = badMonths(result);
  const stretches: [number, number][] = [];
  for (let from = Math.floor(first); from < last; from = firstOfNextMonth(from)) {
    if (!bad.includes(monthOf(from))) continue;
    if (stretches.at(-1)?.[1] !== from) stretches.push([from, from]);
    stretches.at(-1)![1] = Math.min(last, firstOfNextMonth(from));
  }
  const status = result.statusDate ? [{ xAxis: at(result.statusDate, 1) }] : [];
  return {
    type: "scatter",
    data: [],
    markArea: {
      z: -1,
      itemStyle: { color: SHADE },
      data: stretches.map((stretch) => stretch.map((edge) => ({ xAxis: edge * DAY_MS }))),
    },
    markLine: {
      symbol: "none",
      label: { show: false },
      lineStyle: { color: INK, type: "dashed", width: 1.5 },
      data: status,
    },
  };
}
