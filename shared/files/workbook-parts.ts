// What the workbook reader leaves out, taken from the workbook's own XML.
import type { Cell } from "./table.ts";

const tags = (xml: unknown, name: string): string[] =>
  String(xml ?? "").match(new RegExp(`<(\\w+:)?${name}\\s[^<>]*>`, "g")) ?? [];
const attribute = (tag: string | undefined, name: string) => new RegExp(`[\\s:]${name}="([^"]*)"`).exec(tag ?? "")?.[1];

/** From 1. */
export const columnNumber = (letters: string): number =>
  [...letters].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0);

/** The indexes of the cell styles that show a number as a percentage. */
export function findPercentStyles(styles: string): Set<string> {
  const custom = tags(styles, "numFmt").filter((tag) =>
    attribute(tag, "formatCode")
      ?.replace(/&quot;.*?&quot;|\\./g, "")
      .includes("%"),
  );
  const formats = ["9", "10", ...custom.map((tag) => attribute(tag, "numFmtId"))];
  const cellStyles = styles.slice(styles.search(/<(\w+:)?cellXfs\b/)).match(/<(\w+:)?xf\b[^<>]*>/g) ?? [];
  return new Set(
    cellStyles.flatMap((tag, index) => (formats.includes(attribute(tag, "numFmtId") ?? "0") ? [String(index)] : [])),
  );
}

/** The merged ranges, such as B3:B7, of the sheet at an index. */
export function mergedRanges(parts: Record<string, Buffer>, sheet: number): string[] {
  const id = attribute(tags(parts["xl/workbook.xml"], "sheet")[sheet], "id");
  const relation = tags(parts["xl/_rels/workbook.xml.rels"], "Relationship").find((tag) => attribute(tag, "Id") === id);
  const part = parts[`xl/${attribute(relation, "Target")?.replace(/^\/xl\//, "")}`];
  return part?.includes("mergeCell") ? tags(part, "mergeCell").map((tag) => attribute(tag, "ref") ?? "") : [];
}

/** A merged cell's value is meant for all that it covers, but is stored in the first alone. Text across is a title. */
export function fillMerged(rows: Cell[][], ranges: string[]): Cell[][] {
  for (const range of ranges) {
    const [, left = "A", top = "1", right = "A", bottom = "1"] = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(range) ?? [];
    const value = rows[Number(top) - 1]?.[columnNumber(left) - 1];
    if (value === undefined || (typeof value === "string" && left !== right)) continue;
    for (const row of rows.slice(Number(top) - 1, Number(bottom)))
      row.fill(value, columnNumber(left) - 1, columnNumber(right));
  }
  return rows;
}
