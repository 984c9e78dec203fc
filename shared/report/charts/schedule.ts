import type { Html } from "../../files/html.ts";
import { DAY_MS, day } from "../../model/dates.ts";
import { range } from "../../model/numbers.ts";
import { activitiesOf, gangsOf, tasksByUnit } from "../../result/crews.ts";
import type { PlanDetails } from "../../result/describe.ts";
import type { Result } from "../../result/types.ts";
import { AXIS, activityColour, BLUE, chart, GREY, INK, VERMILION } from "./draw.ts";
import { at, backdrop, type Span, timeAxis } from "./time.ts";

/** As many as fit a printed page. */
const ROWS_PER_CHART = 50;
/** With more tasks than this, a unit is one bar. */
const MOST_TASK_BARS = 4000;

export const showsTasks = (result: Result): boolean => result.tasks.length <= MOST_TASK_BARS;

function spanOf(...plans: PlanDetails[]): Span {
  const first = Math.min(...plans.map(({ plan }) => day(plan.start)));
  const last = Math.max(...plans.map(({ finishDate }) => day(finishDate) + 1));
  return { first, last: last + (last - first) * 0.02 };
}

interface Bar {
  row: number;
  from: number;
  to: number;
  colour: string;
  isBaseline?: boolean;
}

interface Geometry {
  coord(point: number[]): number[];
}

function barSeries(bars: Bar[], rowHeight: number) {
  const renderItem = ({ dataIndex }: { dataIndex: number }, api: Geometry) => {
    const { row, from, to, colour, isBaseline } = bars[dataIndex]!;
    const [[x = 0, y = 0], [end = 0]] = [api.coord([from, row]), api.coord([to, row])] as [number[], number[]];
    const [top, height] = isBaseline ? [0.2, 0.17] : [-0.38, 0.52];
    return {
      type: "rect",
      shape: { x, y: y + top * rowHeight, width: Math.max(0.6, end - x), height: height * rowHeight },
      style: { fill: colour },
    };
  };
  return { type: "custom", renderItem, progressive: 0, silent: true, data: bars.map(({ from, row }) => [from, row]) };
}

/** A row for each unit in the plan's order: its tasks, and below them its span in the baseline. */
export function ganttCharts(result: Result, baseline: PlanDetails): Html[] {
  const { start } = result.plan;
  const span = spanOf(result, baseline);
  const [ours, theirs] = [tasksByUnit(result), tasksByUnit(baseline)];
  const activities = activitiesOf(result);
  const byFinish = result.units.toSorted((a, b) => a.finish - b.finish);
  const extent = (tasks: Result["tasks"], from: string) => ({
    from: at(from, Math.min(...tasks.map((task) => task.start))),
    to: at(from, Math.max(...tasks.map((task) => task.finish))),
  });
  const rowHeight = result.units.length > 25 ? 18 : 28;
  const perChart = Math.ceil(result.units.length / Math.ceil(result.units.length / ROWS_PER_CHART));

  return range(Math.ceil(result.units.length / perChart)).map((page) => {
    const units = result.units.slice(page * perChart, (page + 1) * perChart);
    const bars = units.flatMap(({ id }, row): Bar[] => [
      { row, ...extent(theirs.get(id)!, baseline.plan.start), colour: GREY, isBaseline: true },
      ...(showsTasks(result)
        ? ours.get(id)!.map((task) => ({
            row,
            ...extent([task], start),
            colour: activityColour(activities.indexOf(task.activity)),
          }))
        : [{ row, ...extent(ours.get(id)!, start), colour: BLUE }]),
    ]);
    // A milestone stands in the row of the unit that meets it.
    const dues = [
      ...units.map((unit) => ({ ...unit, unit })),
      ...result.milestones.map((milestone) => ({ ...milestone, unit: byFinish[milestone.unitsComplete - 1]! })),
    ];
    const marks = dues.flatMap(({ unit, deadline, daysLate }) => {
      if (deadline === null || !units.includes(unit) || at(start, deadline) > span.last * DAY_MS) return [];
      const time = Math.max(at(start, deadline), span.first * DAY_MS);
      return [
        {
          value: [time, units.indexOf(unit)],
          symbol: daysLate > 0 ? "triangle" : "diamond",
          itemStyle: { color: daysLate > 0 ? VERMILION : "#fff" },
        },
      ];
    });
    return chart(
      `Gantt chart of units ${units[0]!.id} to ${units.at(-1)!.id}`,
      units.length * rowHeight + 34,
      (isNarrow) => {
        const labelWidth = Math.min(isNarrow ? 70 : 150, 12 + 8 * Math.max(...result.units.map(({ id }) => id.length)));
        return {
          grid: { left: labelWidth + 14, right: 20, top: 28, bottom: 6, outerBoundsMode: "none" },
          xAxis: { ...timeAxis(span, isNarrow), position: "top" },
          yAxis: {
            ...AXIS,
            type: "category",
            inverse: true,
            data: units.map(({ id }) => id),
            axisTick: { show: false },
            axisLabel: { color: INK, interval: 0, fontSize: 11, width: labelWidth, overflow: "truncate" },
          },
          series: [
            backdrop(result, span),
            barSeries(bars, rowHeight),
            {
              type: "scatter",
              data: marks,
              z: 5,
              symbolSize: rowHeight > 20 ? 12 : 10,
              itemStyle: { borderColor: INK, borderWidth: 1.2, opacity: 1 },
            },
          ],
        };
      },
    );
  });
}

/** Each crew's way through the units: it climbs while it works, and is flat while it waits. */
export function lineOfBalance(result: Result): Html {
  const span = spanOf(result);
  const positions = new Map(result.plan.order.map((id, position) => [id, position]));
  const activities = activitiesOf(result);
  const lines = gangsOf(result).map(({ tasks }) => ({
    type: "line",
    showSymbol: false,
    lineStyle: { color: activityColour(activities.indexOf(tasks[0]!.activity)), width: positions.size > 50 ? 1.2 : 2 },
    data: tasks.flatMap(({ unit, start, finish }) => [
      [at(result.plan.start, start), positions.get(unit!)!],
      [at(result.plan.start, finish), positions.get(unit!)! + 1],
    ]),
  }));
  return chart("Line of balance", 380, (isNarrow) => ({
    xAxis: timeAxis(span, isNarrow),
    yAxis: {
      ...AXIS,
      type: "value",
      name: "Units",
      nameTextStyle: { color: INK },
      max: positions.size,
      minInterval: 1,
    },
    series: [backdrop(result, span), ...lines],
  }));
}
