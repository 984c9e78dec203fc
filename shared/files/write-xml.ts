// A schedule of 100,000 tasks is 150 MB of XML. A library that builds it as one string takes seconds longer.

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "'": "&apos;", '"': "&quot;" };
const PIECE_LENGTH = 1 << 14;

const escaped = (value: unknown) =>
  typeof value === "string" ? value.replace(/[&<>'"]/g, (character) => ENTITIES[character]!) : value;

/** Spelt once for all the elements on one path. */
interface Tags {
  indent: string;
  open: string;
  close: string;
  inner: Record<string, Tags>;
}

const tagsOf = (name: string, indent: string): Tags => ({
  indent,
  open: [indent, "<", name, ">"].join(""),
  close: ["</", name, ">\n"].join(""),
  inner: {},
});
const tagsIn = ({ indent, inner }: Tags, name: string): Tags => (inner[name] ??= tagsOf(name, `${indent} `));

/** Each key of `content` is an element. A list repeats it, and undefined leaves it out. */
export function xmlDocument(root: string, namespace: string, content: object): Buffer {
  const pieces: Buffer[] = [];
  let text = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<${root} xmlns="${namespace}">\n`;
  const add = (tags: Tags, value: unknown): void => {
    if (typeof value !== "object") text += tags.open + escaped(value) + tags.close;
    else {
      text += `${tags.open}\n`;
      addAll(value!, tags);
      text += tags.indent + tags.close;
    }
  };
  const addAll = (children: object, parent: Tags): void => {
    for (const name in children) {
      const value: unknown = children[name as keyof object];
      if (Array.isArray(value)) for (const each of value) add(tagsIn(parent, name), each);
      else if (value !== undefined) add(tagsIn(parent, name), value);
    }
    if (text.length < PIECE_LENGTH) return;
    pieces.push(Buffer.from(text));
    text = "";
  };
  addAll(content, tagsOf(root, ""));
  return Buffer.concat([...pieces, Buffer.from(`${text}</${root}>\n`)]);
}
