import { type SheetContent, type Value, writeWorkbook } from "../../files/write-workbook.ts";
import { isDate } from "../../input/values.ts";
import { MONTHS } from "../../model/dates.ts";
import { FACTORS } from "../../weather/hazards.ts";
import type { ProjectInput } from "../schema.ts";
import { FIELDS, type Field, GRIDS } from "./fields.ts";

const TITLES = {
  Settings:
    "Leave a value empty for its default. Any setting of the YAML file may be added by its path, such as weather.table.date.",
  Activities: `In the order in which each unit needs them. Stopped by: any of ${FACTORS.join(", ")}. Waits are calendar days. The limits are optional, and need a weather history.`,
  Units:
    "This order, from the earliest start, is the baseline. Deadline and Available from: a date, or days after the start.",
  "Unit types": "Optional: what units of a type have in common. Their durations and costs go on those sheets.",
  Milestones: "Optional: deadlines for a number of finished units, whichever they are.",
  Progress:
    "Once work has begun: tasks begun or finished. Also fill in Project started and Status date under Settings.",
  Durations:
    "Working days in perfect weather; 0 skips the activity. A row is for one unit or for a type. A unit's empty cells follow its type.",
  Costs: "The fixed cost of each task, such as materials.",
  "Costs per day": "Optional: day rates that differ from the activity's own.",
  Holidays: "Days off, besides the country's public holidays.",
  Weather:
    "The share of days not lost to each factor. Clear these to use the weather station, location or files under Settings.",
};

const valueAt = (item: unknown, path: string[]) =>
  path.reduce((node, key) => (node as Record<string, unknown> | undefined)?.[key], item);

function cellOf(value: unknown, { path, forms }: Field): Value {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string" && isDate(value) && forms.some((form) => form.format === "date"))
    return { date: value };
  if (typeof value === "number" && /^(perYear|perPeriod|margin)$/.test(path.at(-1)!))
    return { number: value, format: "0.0#%" };
  if (typeof value === "object" && value)
    return (
      Array.isArray(value)
        ? value
        : path.at(-1) === "location"
          ? [valueAt(value, ["latitude"]), valueAt(value, ["longitude"])]
          : []
    ).join(", ");
  return value as Value;
}

/** A project as an annotated workbook, which reads back as the same project. */
export function projectWorkbook(project: ProjectInput): Promise<Buffer> {
  const sheet = (name: keyof typeof TITLES, header: string[], rows: Value[][]): SheetContent => ({
    name,
    title: TITLES[name],
    header,
    rows,
  });
  const list = (name: keyof typeof FIELDS, items: unknown[] = []) =>
    sheet(
      name,
      FIELDS[name].map(({ label }) => label),
      items.map((item) => FIELDS[name].map((field) => cellOf(valueAt(item, field.path), field))),
    );
  const types = Object.entries(project.unitTypes ?? {}).map(([type, defaults]) => ({ type, ...defaults }));
  const grids = Object.entries(GRIDS).map(([name, key]) =>
    sheet(
      name as keyof typeof GRIDS,
      ["Unit", "Type", ...project.activities.map((activity) => String(activity.name))],
      [
        ...types.flatMap((type) => (type[key] ? [[null, type.type, ...type[key]]] : [])),
        ...project.units.flatMap((unit) => (unit[key] ? [[unit.id, null, ...unit[key]]] : [])),
      ],
    ),
  );
  const isShown = ({ path }: Field) =>
    path.at(-1) !== "holidays" && (path[1] !== "table" || valueAt(project, path) !== undefined);
  const settings = FIELDS.Settings.filter(isShown).map((field) => [
    field.label,
    cellOf(valueAt(project, field.path), field),
    { note: field.note },
  ]);
  const months = MONTHS.map((name, month) => [
    name,
    ...FACTORS.map((factor) => project.weather?.coefficients?.[factor]?.[month]),
  ]);
  return writeWorkbook([
    sheet("Settings", ["Setting", "Value", "Note"], settings),
    list("Activities", project.activities),
    list("Units", project.units),
    ...grids,
    list("Unit types", types),
    list("Milestones", project.milestones),
    sheet("Weather", ["Month", ...FACTORS], months),
    sheet(
      "Holidays",
      ["Date", "Name"],
      (project.calendar?.holidays ?? []).map((date) => [{ date }]),
    ),
    list("Progress", project.progress?.tasks),
  ]);
}
