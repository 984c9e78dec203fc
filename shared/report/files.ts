import { baselinePlan, type Problem } from "../model/problem.ts";
import { describePlan } from "../result/describe.ts";
import type { Result } from "../result/types.ts";
import { scheduleXml } from "./mspdi.ts";
import { reportPage } from "./page/index.ts";
import { scheduleCsv, scheduleWorkbook } from "./tables.ts";

/** By name, with result.json last: once it is in place, so are the others. */
export async function renderFiles(result: Result, problem: Problem): Promise<Record<string, string | Uint8Array>> {
  return {
    "report.html": reportPage(result, describePlan(problem, baselinePlan(problem))),
    "schedule.csv": scheduleCsv(result),
    "schedule.xlsx": await scheduleWorkbook(result),
    "schedule.xml": scheduleXml(result, problem),
    "result.json": `${JSON.stringify(result, null, 2)}\n`,
  };
}
