// The source's own XER, with the plan in it. P6 refuses a minimal file, so one is never written from nothing.
import { marksAnEnd } from "../../model/critical-path.ts";
import { largest } from "../../model/numbers.ts";
import type { Schedule } from "../../model/schedule.ts";
import type { ScheduledPlan } from "../../result/scheduled.ts";
import type { HandBack } from "../../source/hand-back.ts";
import type { SourcePlan } from "../../source/plan.ts";
import { isMarkField, projectIn, readXer } from "../../source/readers/xer.ts";
import { XerFile } from "../../source/readers/xer-file.ts";
import { statusOf } from "../../source/status.ts";
import { formatMark, MARK_FIELD } from "../../source/weather-mark.ts";
import { MINUTES_IN_DAY, minutesBetween } from "../../source/work-calendar.ts";
import { type Activity, activitiesIn, formatInstant, nextKey, rowsOf } from "./activities.ts";
import { holdBack, relinkCrews } from "./crews.ts";
import { XerEdits } from "./edits.ts";

/** Writes each duration that the weather changes, with a mark in a field of the activity's own. */
function addWeather(
  xer: XerFile,
  edits: XerEdits,
  project: string,
  activities: Activity[],
  { markOf }: ScheduledPlan,
  { keptMarks }: HandBack,
): void {
  const types = rowsOf(xer, "UDFTYPE");
  const known = types.find(({ fields }) => isMarkField(fields))?.fields.text("udf_type_id");
  const type = known ?? String(nextKey(types, "udf_type_id"));
  const values = new Map(
    rowsOf(xer, "UDFVALUE").flatMap(({ row, fields }) =>
      fields.text("udf_type_id") === known ? [[fields.text("fk_id"), row]] : [],
    ),
  );
  const kept = new Set(keptMarks.map(([id]) => id));
  let isMarked = false;
  for (const { task, source, row, fields, key } of activities.filter(
    ({ task, source }) => task.days > 0 && !task.isFinished && !kept.has(source.id),
  )) {
    const { minutesPerDay } = source.calendar;
    const minutes = minutesBetween(task.calendar, task.start, task.finish, minutesPerDay);
    const [before, weatherFree] = [source.minutesLeft || source.minutes, task.days * minutesPerDay];
    const isSame = (other: number) => Math.abs(other - before) < 1e-4;
    const isSlowed = Math.abs(task.calendar.between(task.start, task.finish) - task.days) > 1e-7;
    if (source.actualFinish !== undefined || (isSame(weatherFree) && !isSlowed && !source.weatherMark)) continue;
    const mark = markOf(task, minutes, minutesPerDay) ?? { weatherFree, withWeather: minutes };
    if (source.weatherMark && isSame(minutes) && formatMark(source.weatherMark) === formatMark(mark)) continue;
    edits.set("TASK", row, {
      remain_drtn_hr_cnt: minutes / 60,
      ...(source.actualStart === undefined && { target_drtn_hr_cnt: minutes / 60 }),
    });
    const old = values.get(fields.text("task_id"));
    if (old) edits.set("UDFVALUE", old, { udf_text: formatMark(mark) });
    else
      edits.add("UDFVALUE", {
        udf_type_id: type,
        fk_id: key,
        proj_id: project,
        udf_date: "",
        udf_number: "",
        udf_text: formatMark(mark),
        udf_code_id: "",
      });
    isMarked = true;
  }
  if (isMarked && known === undefined)
    edits.add("UDFTYPE", {
      udf_type_id: type,
      table_name: "TASK",
      udf_type_name: `user_field_${type}`,
      udf_type_label: MARK_FIELD,
      logical_data_type: "FT_TEXT",
      super_flag: "N",
    });
}

/** Brings the early dates into line, for programs that show a file without scheduling it. Returns the last finish. */
function refreshDates(edits: XerEdits, activities: Activity[], { timeline }: Schedule): number {
  const finishes = activities.map(({ task, source, row }) => {
    if (task.isFinished || source.actualFinish !== undefined) return source.actualFinish ?? -Infinity;
    const at = (time: number, side: "start" | "finish") =>
      source.calendar.instantAt(
        timeline.start + time,
        task.days > 0 ? side : marksAnEnd(task, timeline) && time > 0 ? "finish" : "start",
      );
    const [start, finish] = [at(task.start, "start"), at(task.finish, "finish")];
    const isSame = (stored: number | undefined, instant: number) =>
      stored !== undefined && source.calendar.daysAt(stored) === source.calendar.daysAt(instant);
    if (isSame(source.start, start) && isSame(source.finish, finish)) return finish;
    const [from, to] = [formatInstant(start), formatInstant(finish)];
    edits.refresh("TASK", row, {
      ...{ early_start_date: from, early_end_date: to, restart_date: from, reend_date: to },
      ...(source.actualStart === undefined && { target_start_date: from, target_end_date: to }),
    });
    return finish;
  });
  return largest(finishes);
}

/** The project's start and its data date, if the plan starts on another day. Each keeps its time of day. */
function movedStart(plan: SourcePlan, { timeline }: Schedule): Record<string, string> | undefined {
  const days = timeline.start - statusOf(plan).origin;
  const start = formatInstant(Math.max(plan.start, plan.dataDate ?? plan.start) + days * MINUTES_IN_DAY);
  return days === 0 ? undefined : { plan_start_date: start, last_recalc_date: start };
}

export function scheduleXer(scheduled: ScheduledPlan, handBack: HandBack, bytes: Uint8Array): Uint8Array {
  const { file, options } = handBack;
  const { schedule } = scheduled.evaluation;
  const xer = new XerFile(bytes, file, options.encoding);
  const [plan, { key }] = [readXer(xer, file, options), projectIn(xer, file, options.project)];
  const activities = activitiesIn(xer, plan, key, scheduled);
  const { row } = rowsOf(xer, "PROJECT").find(({ fields }) => fields.text("proj_id") === key)!;
  const edits = new XerEdits(xer);
  const start = movedStart(plan, schedule);
  if (start) edits.refresh("PROJECT", row, start);
  holdBack(edits, activities, schedule, relinkCrews(xer, edits, key, activities, schedule, handBack));
  addWeather(xer, edits, key, [...activities.values()], scheduled, handBack);
  if (edits.isEmpty) return bytes;
  const finish = refreshDates(edits, [...activities.values()], schedule);
  if (finish > -Infinity) edits.refresh("PROJECT", row, { scd_end_date: formatInstant(finish) });
  return edits.bytes();
}
