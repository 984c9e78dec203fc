import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { type Fault, InputError, refuse } from "../basics/errors.ts";
import { quoted } from "../basics/words.ts";
import { isLabelKey, locateInText, type ProjectDocument } from "./document.ts";

/** Reads JSON, with the comments and trailing commas that editors allow. */
export function parseJson(text: string, file: string): ProjectDocument {
  const at = (offset: number) => `${file}:${text.slice(0, offset).split("\n").length}`;
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (errors[0] || !tree) {
    const { error, offset } = errors[0]!;
    const problem = printParseErrorCode(error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    refuse(
      at(offset),
      `This is not valid JSON (${problem}). Check the commas, brackets and straight double quotes here.`,
    );
  }

  const faults: Fault[] = [];
  const valueAt = (node: Node, key = "", section?: string): unknown => {
    if (node.type === "array") return node.children!.map((child) => valueAt(child, key, section));
    if (node.type === "number" && isLabelKey(key, section)) return text.slice(node.offset, node.offset + node.length);
    if (node.type !== "object") return node.value;
    const entries = new Map<string, unknown>();
    for (const { children, offset } of node.children!) {
      const name: string = children![0]!.value;
      if (entries.has(name))
        faults.push({ where: at(offset), message: `The key ${quoted(name)} is given twice. Keep one.` });
      entries.set(name, valueAt(children![1]!, name, section ?? name));
    }
    return Object.fromEntries(entries);
  };
  const data = valueAt(tree);
  if (faults.length > 0) throw new InputError(faults);
  return {
    data,
    locate: locateInText(file, text, (path) => findNodeAtLocation(tree, path as (string | number)[])?.offset),
  };
}

/** The data alone, of a file that may be large. */
export function jsonData(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // Slower, but it allows comments and says where a fault is.
    return parseJson(text, file).data;
  }
}
