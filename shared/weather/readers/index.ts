import { refuse } from "../../errors.ts";
import { parseDelimited } from "../../files/table.ts";
import { decodeText } from "../../files/text.ts";
import type { Observations } from "../record.ts";
import { readNoaa } from "./noaa.ts";

export async function readObservations(bytes: Uint8Array, file: string): Promise<Observations> {
  const table = parseDelimited(decodeText(bytes, file).text, file);
  return readNoaa(table, file) ?? refuse(file, "This is not a NOAA GSOD file. Download one as CSV.");
}
