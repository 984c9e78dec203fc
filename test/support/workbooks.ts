import { readFileSync } from "node:fs";
import readXlsx from "read-excel-file/node";
import writeXlsx from "write-excel-file/node";
import { parse } from "yaml";
import { projectWorkbook } from "../../shared/project/workbook/write.ts";
import { example } from "./cli.ts";

export const exampleData = (name) => parse(readFileSync(example(name), "utf8"));

/** Rows by sheet name. */
export async function sheetsOf(bytes) {
  return Object.fromEntries((await readXlsx(bytes)).map(({ sheet, data }) => [sheet, data]));
}

/** A project's workbook after a planner has been at it. `edit` changes the sheets in place. */
export async function editedWorkbook(project, edit) {
  const sheets = await sheetsOf(await projectWorkbook(project));
  edit(sheets);
  return writeXlsx(
    Object.entries(sheets).map(([sheet, data]) => ({ sheet, data, dateFormat: "dd/mm/yyyy" })),
  ).toBuffer();
}
