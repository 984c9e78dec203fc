import { CORE_SCHEMA, load, Type } from "js-yaml";
import { documentOf, LABEL_KEYS, type ProjectDocument } from "./document.ts";

/** The parser that knows lines reads about 400 KB a second, so a larger file would be slow to refuse. */
const LARGE = 300_000;

const SCHEMA = CORE_SCHEMA.extend({
  implicit: [new Type("tag:yaml.org,2002:merge", { kind: "scalar", resolve: (text) => text === "<<" })],
});
/** A label or a key that a parser would turn into something else, such as 007, 1.10 or true. */
const RETYPED = new RegExp(
  `(\\b(${[...LABEL_KEYS].join("|")}):\\s+([-+.]?0\\w|[-+.]|\\d+[.eE]|\\d{16}|true\\b|false\\b))|^\\s*(0\\d+|\\d+\\.\\d*):`,
  "im",
);

/** Reads a large file with a faster parser. Its faults are then placed by path alone. Undefined if it is not for this one. */
export function parseLargeYaml(text: string, file: string): ProjectDocument | undefined {
  if (text.length < LARGE || RETYPED.test(text)) return undefined;
  try {
    return documentOf(load(text, { schema: SCHEMA }), file);
  } catch {
    // The other parser words the fault.
    return undefined;
  }
}
