import { parse } from "csv-parse/sync";
import iconv from "iconv-lite";

/** A CSV as a continental spreadsheet saves it: a title row, no leading zeros, semicolons, decimal commas, UTF-16. */
export function throughSpreadsheet(csv) {
  const retype = (cell) => (/^\s*-?[\d.]+$/.test(cell) ? String(Number(cell)).replace(".", ",") : cell);
  const rows = parse(csv, { relax_column_count: true }).map((row) => row.map(retype).join(";"));
  return iconv.encode(["Weather, as downloaded;;;", ...rows].join("\r\n"), "utf-16le", { addBOM: true });
}
