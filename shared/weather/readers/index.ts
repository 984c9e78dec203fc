import { refuse } from "../../basics/errors.ts";
import { quoted, suggest } from "../../basics/words.ts";
import { looseName, parseDelimited, type Table } from "../../files/table.ts";
import { decodeText } from "../../files/text.ts";
import { type Allowance, gunzipIfPacked, isZip } from "../../files/unpack.ts";
import { jsonData } from "../../input/json.ts";
import type { Observations } from "../record.ts";
import type { TableLayout } from "../schema.ts";
import { columnsOf, readAnyTable, refuseUnknownTable } from "./any-table.ts";
import { findHeader } from "./daily-rows.ts";
import { gsodOpAsTable, isGsodOp } from "./gsod-op.ts";
import { readNoaa } from "./noaa.ts";
import { hasSynop, readOgimet } from "./ogimet.ts";
import { readOpenMeteoCsv, readOpenMeteoJson } from "./open-meteo.ts";

export const isWebPage = (text: string): boolean => /^\s*<(!doctype|html|head|body|\?xml|!--)/i.test(text);

/** The project's own description of a table comes first, where it fits. */
function readTables(tables: Table[], file: string, layout?: TableLayout): Observations {
  const described = layout && tables.find((table) => findHeader(table, columnsOf(layout)) >= 0);
  if (described) return readAnyTable(described, layout, file);
  for (const table of tables) {
    const known = readNoaa(table, file) ?? readOpenMeteoCsv(table, file);
    if (known) return known;
  }
  const largest =
    tables.toSorted((a, b) => b.rows.length - a.rows.length)[0] ?? refuse(file, "This workbook has no sheets.");
  return layout ? readAnyTable(largest, layout, file) : refuseUnknownTable(largest, file);
}

function readWeatherText(text: string, file: string, layout?: TableLayout): Observations {
  if (text.trim() === "") refuse(file, "This file is empty. Download it again.");
  if (isWebPage(text)) refuse(file, "This is a web page, not weather data. Download the data file itself.");
  // Open-Meteo has been known to write a bare NaN.
  if (/^\s*(\{|\[\s*\{|\/[/*])/.test(text))
    return readOpenMeteoJson(jsonData(text.replace(/\bnan\b/gi, "null"), file), file);
  if (hasSynop(text)) return readOgimet(text, file);
  return readTables([isGsodOp(text) ? gsodOpAsTable(text, file) : parseDelimited(text, file)], file, layout);
}

/** Recognises a weather file by its contents. */
export async function readObservations(
  packed: Uint8Array,
  file: string,
  allowance: Allowance,
  layout?: TableLayout,
): Promise<Observations> {
  const bytes = gunzipIfPacked(packed, file, allowance);
  if (!isZip(bytes)) {
    allowance.spend(bytes.length);
    return readWeatherText(decodeText(bytes, file).text, file, layout);
  }
  const { readWorkbook } = await import("../../files/workbook.ts");
  const sheets = await readWorkbook(bytes, file, allowance);
  const chosen = sheets.filter(({ name }) => !layout?.sheet || looseName(name) === looseName(layout.sheet));
  if (layout?.sheet && chosen.length === 0) {
    refuse(
      file,
      `There is no sheet ${quoted(layout.sheet)}. ${suggest(
        layout.sheet,
        sheets.map(({ name }) => name),
      )}`,
    );
  }
  return readTables(chosen, file, layout);
}
