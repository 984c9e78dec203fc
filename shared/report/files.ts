import type { Problem } from "../model/problem.ts";
import { baselinePlan } from "../model/progress.ts";
import { describePlan } from "../result/describe.ts";
import type { Result } from "../result/types.ts";
import { scheduleXml } from "./mspdi/index.ts";
import type { OUTPUT_FILES } from "./names.ts";
import { reportPage } from "./page/index.ts";
import { scheduleCsv, scheduleWorkbook } from "./tables.ts";

export async function renderFiles(
  result: Result,
  problem: Problem,
): Promise<Record<(typeof OUTPUT_FILES)[number], string | Uint8Array>> {
  return {
    "report.html": reportPage(result, describePlan(problem, baselinePlan(problem))),
    "schedule.csv": scheduleCsv(result),
    "schedule.xlsx": await scheduleWorkbook(result),
    "schedule.xml": scheduleXml(result, problem),
    "result.json": `${JSON.stringify(result, null, 2)}\n`,
  };
}
