import { distance } from "fastest-levenshtein";
import { refuse } from "../../basics/errors.ts";
import { LIMITS, MEGABYTE } from "../../basics/limits.ts";
import { quoted, suggest } from "../../basics/words.ts";
import { cellText, isBlankRow, looseName } from "../../files/table.ts";
import { Allowance, TooLarge } from "../../files/unpack.ts";
import { readWorkbook, type Sheet } from "../../files/workbook.ts";
import { NotAProject, type ProjectDocument } from "../../input/document.ts";
import type { Path } from "../../input/findings.ts";
import { WorkbookData } from "./data.ts";
import { FIELDS, type Field, findField, GRIDS } from "./fields.ts";
import { namesIn, readCoefficients, readGrid } from "./grids.ts";
import { findHeader, isAside, nameFinder } from "./header.ts";

const REQUIRED = ["Settings", "Activities", "Units", "Durations"];
const SHEETS = [...Object.keys(FIELDS), ...Object.keys(GRIDS), "Weather", "Holidays"];
const COLUMN_ALIASES: Record<string, string> = { unit: "id", unitid: "id", activity: "name", unittype: "type" };

const singular = (name: string) => looseName(name.replace(/ies\b/i, "y").replace(/s\b/gi, ""));
const labelsOf = (fields: Field[]) => fields.map(({ label }) => label);

/** A setting's name, with its value in the next cell. The header row, if there is one, may say otherwise. */
function readSettings(workbook: WorkbookData, sheet: Sheet): void {
  const fields = FIELDS.Settings;
  const header = sheet.rows.findIndex((row) => row.some((cell) => looseName(cell) === "value"));
  const columnOf = (pattern: RegExp) => sheet.rows[header]?.findIndex((cell) => pattern.test(looseName(cell))) ?? -1;
  const firstUsed = Math.min(
    ...sheet.rows.filter((row) => !isBlankRow(row)).map((row) => row.findIndex((cell) => cellText(cell) !== "")),
  );
  const nameColumn = header < 0 ? firstUsed : Math.max(0, columnOf(/^(settings?|name|key)$/));
  const valueColumn = header < 0 ? nameColumn + 1 : columnOf(/^value$/);
  for (const { path, label } of fields) {
    for (let depth = 1; depth <= path.length; depth++) {
      if (!workbook.isMarked(path.slice(0, depth)))
        workbook.mark(path.slice(0, depth), () => `${sheet.title}, ${depth === path.length ? label : path[depth - 1]}`);
    }
  }
  for (const [row, cells] of sheet.rows.entries()) {
    const name = cellText(cells[nameColumn]);
    const field = row > header && name !== "" ? findField(fields, name) : undefined;
    // A list spread over the cells to the right would otherwise lose all but its first item.
    const stray = cells.findIndex(
      (cell, column) => column > valueColumn && cellText(cell) !== "" && cellText(sheet.rows[header]?.[column]) === "",
    );
    if (field?.forms.some((form) => form.items) && stray >= 0) {
      workbook.faults.push({
        where: sheet.place(row, stray),
        message: "This cell is not read. Put a list in one cell, with commas, and notes under a heading.",
      });
    }
    if (field) workbook.take(field.path, field, sheet, row, valueColumn);
    else if (row > header && cellText(cells[valueColumn]) !== "" && !isAside(name)) {
      workbook.faults.push({
        where: sheet.place(row, nameColumn),
        message: `Unknown setting ${quoted(name)}. ${suggest(name, labelsOf(fields))}`,
      });
    }
  }
}

/** A sheet with one item a row. */
function readList(workbook: WorkbookData, sheet: Sheet | undefined, fields: Field[], list: Path): void {
  if (!sheet) return;
  const recognise = (cell: string | number | boolean) =>
    findField(fields, cell) ?? findField(fields, COLUMN_ALIASES[looseName(cell)] ?? "?");
  const { columns, rows } = findHeader(workbook, sheet, labelsOf(fields), recognise);
  workbook.mark(list, () => sheet.title);
  const keyColumn = [...columns].find(([, field]) => field === fields[0])?.[0] ?? -1;
  for (const [index, row] of rows
    .filter((each) => !/^totals?$/.test(looseName(sheet.rows[each]![keyColumn])))
    .entries()) {
    workbook.set([...list, index], {});
    workbook.mark([...list, index], () => sheet.place(row));
    for (const { path, label } of fields)
      workbook.mark([...list, index, ...path], () => `${sheet.place(row)}, ${label}`);
    for (const [column, field] of columns) workbook.take([...list, index, ...field.path], field, sheet, row, column);
  }
}

function readHolidays(workbook: WorkbookData, sheet: Sheet): void {
  const field = findField(FIELDS.Settings, "calendar.holidays")!;
  const { columns, rows } = findHeader(
    workbook,
    sheet,
    ["Date"],
    (cell) => ({ date: "date", dates: "date", name: "name", holiday: "name" })[looseName(cell)],
  );
  const [column] =
    [...columns].find(([, name]) => name === "date") ?? refuse(sheet.title, "This sheet needs a column headed Date.");
  for (const row of rows) workbook.take(field.path, field, sheet, row, column);
}

/** Spells each reference to a name as the name itself is spelt. */
function respell(workbook: WorkbookData, list: Path, key: string, names: string[]): void {
  const find = nameFinder(names);
  for (const item of (workbook.get(list) ?? []) as Record<string, unknown>[]) {
    if (typeof item[key] === "string") item[key] = names[find(item[key])] ?? item[key];
  }
}

/** Returns the names of the types: those on their own sheet, then those that units name. */
function readTypes(workbook: WorkbookData, sheet: Sheet | undefined): string[] {
  readList(workbook, sheet, FIELDS["Unit types"], ["typeRows"]);
  const types: string[] = [];
  for (const [index, { type, ...defaults }] of (
    (workbook.get(["typeRows"]) ?? []) as Record<string, unknown>[]
  ).entries()) {
    const name = typeof type === "string" ? type : "";
    if (name === "" || types.includes(name))
      workbook.faults.push({ where: sheet!.title, message: "Each row needs a type of its own. Name each once." });
    workbook.set(["unitTypes", name], defaults);
    workbook.move(["typeRows", index], ["unitTypes", name]);
    types.push(name);
  }
  delete workbook.data.typeRows;
  for (const type of new Set(namesIn(workbook, "units", "type")))
    if (type && nameFinder(types)(type) < 0) types.push(type);
  respell(workbook, ["units"], "type", types);
  return types;
}

function sortSheets(all: Sheet[], file: string): { sheets: Map<string, Sheet>; warnings: string[] } {
  const sheets = new Map<string, Sheet>();
  const warnings: string[] = [];
  for (const sheet of all.filter(({ rows }) => !rows.every(isBlankRow))) {
    const known = SHEETS.find((name) => singular(name) === singular(sheet.name));
    const near = SHEETS.find(
      (name) =>
        distance(looseName(name), looseName(sheet.name)) <= 2 &&
        !all.some((other) => singular(other.name) === singular(name)),
    );
    if (known && sheets.has(known))
      refuse(sheet.title, `This and the sheet ${quoted(sheets.get(known)!.name)} are both ${known}. Keep one.`);
    if (known) sheets.set(known, sheet);
    else if (near && all.length > 1) refuse(sheet.title, `Is this the ${near} sheet? Name it so, or name it Notes.`);
    else if (!/^(notes?|readme|help|about)/.test(looseName(sheet.name)))
      warnings.push(`${sheet.title} is not one that Fairweather reads.`);
  }
  const missing = REQUIRED.filter((name) => !sheets.has(name));
  const message = `This workbook has no sheet ${missing.join(", ")}. Begin with one from: fairweather init project.xlsx`;
  if (missing.length === REQUIRED.length) throw new NotAProject([{ where: file, message }]);
  if (missing.length > 0) refuse(file, message);
  return { sheets, warnings };
}

export async function parseWorkbook(bytes: Uint8Array, file: string): Promise<ProjectDocument> {
  const all = await readWorkbook(bytes, file, new Allowance(LIMITS.projectBytes)).catch((error) => {
    if (!(error instanceof TooLarge)) throw error;
    return refuse(
      file,
      `Unpacked, a project may hold ${LIMITS.projectBytes / MEGABYTE} MB. Use unit types, and delete unused sheets and rows.`,
    );
  });
  const { sheets, warnings } = sortSheets(all, file);
  const workbook = new WorkbookData([...sheets.values()]);
  readSettings(workbook, sheets.get("Settings")!);
  readList(workbook, sheets.get("Activities"), FIELDS.Activities, ["activities"]);
  readList(workbook, sheets.get("Units"), FIELDS.Units, ["units"]);
  readList(workbook, sheets.get("Milestones"), FIELDS.Milestones, ["milestones"]);
  readList(workbook, sheets.get("Progress"), FIELDS.Progress, ["progress", "tasks"]);
  respell(workbook, ["progress", "tasks"], "unit", namesIn(workbook, "units", "id"));
  respell(workbook, ["progress", "tasks"], "activity", namesIn(workbook, "activities", "name"));
  const types = readTypes(workbook, sheets.get("Unit types"));
  for (const [name, key] of Object.entries(GRIDS))
    if (sheets.has(name)) readGrid(workbook, sheets.get(name)!, key, types);
  if (sheets.has("Weather")) readCoefficients(workbook, sheets.get("Weather")!);
  if (sheets.has("Holidays")) readHolidays(workbook, sheets.get("Holidays")!);
  return workbook.document(file, warnings);
}
