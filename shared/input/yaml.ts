import { isMap, isNode, isScalar, parseDocument, visit } from "yaml";
import { InputError, messageOf, refuse } from "../basics/errors.ts";
import { LABEL_KEYS, locateInText, type ProjectDocument } from "./document.ts";

/** The two faults that cannot be seen in an editor are named. */
function adviceFor(line = ""): string {
  if (/^\s*\t/.test(line)) return "This line is indented with a tab. Use spaces.";
  return line.includes("\u00A0")
    ? "This line has a non-breaking space. Retype its spaces."
    : "Check the indents, colons and brackets here.";
}

export function parseYaml(text: string, file: string): ProjectDocument {
  // The core schema holds even under a %YAML 1.1 line, so that Norway's NO and dates stay text.
  const document = parseDocument(text, { schema: "core", merge: true, logLevel: "error" });
  if (document.errors.length > 0) {
    const lines = text.split("\n");
    throw new InputError(
      document.errors.slice(0, 5).map(({ message, linePos }) => ({
        where: `${file}:${linePos?.[0].line ?? 1}`,
        message: `This is not valid YAML: ${message.replace(/( at line \d|; please|\n)[\s\S]*/, "")}. ${adviceFor(lines[(linePos?.[0].line ?? 1) - 1])}`,
      })),
    );
  }
  visit(document, {
    Pair(_, { key, value }) {
      if (isScalar(key) && typeof key.value === "number") key.value = key.source;
      const isLabel = isScalar(key) && LABEL_KEYS.has(String(key.value));
      if (isLabel && isScalar(value) && ["number", "boolean"].includes(typeof value.value)) value.value = value.source;
    },
  });
  const locate = locateInText(file, text, (path) => {
    const parent = document.getIn(path.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
      : document.getIn(path, true);
    return isNode(node) ? node.range?.[0] : undefined;
  });
  try {
    return { data: document.toJS({ maxAliasCount: 20_000 }), locate };
  } catch (error) {
    return refuse(file, `This is not valid YAML: ${messageOf(error)}. Check its anchors (&) and aliases (*).`);
  }
}
