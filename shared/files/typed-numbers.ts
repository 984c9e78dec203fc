/** What a dot or a comma means in one file, where its numbers show it. */
export type Marks = Partial<Record<"." | ",", "decimal" | "thousands" | "both">>;

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** 1,234 and 1.234: a thousand in one country and about one in the next. */
const TWO_READINGS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,])(?:\d{2,3}\1)*\d{3}(?:(?!\1)([.,])\d+)?$/;
const DECIMAL = /^[+-]?\d*([.,])\d+(?:e[+-]?\d+)?$/i;

function tidy(text: string): string {
  return text
    .trim()
    .replace(/^'/, "")
    .replace(/^[−–]/, "-")
    .replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, "");
}

/** Learns the marks from the numbers that can be read in one way only. */
export function learnMarks(texts: Iterable<string>): Marks {
  const marks: Marks = {};
  const note = (mark: string | undefined, meaning: "decimal" | "thousands") => {
    if (mark === "." || mark === ",") marks[mark] = (marks[mark] ?? meaning) === meaning ? meaning : "both";
  };
  for (const raw of texts) {
    const text = tidy(raw);
    if (TWO_READINGS.test(text)) continue;
    const grouped = GROUPED.exec(text);
    note(grouped?.[1], "thousands");
    note(grouped ? grouped[2] : DECIMAL.exec(text)?.[1], "decimal");
  }
  return marks;
}

/** Reads a number as people type it. Undefined if it is none. */
export function parseNumber(raw: string, marks: Marks): number | "ambiguous" | undefined {
  const text = tidy(raw);
  const doubtful = TWO_READINGS.exec(text)?.[1] as "." | "," | undefined;
  if (doubtful) {
    if (marks[doubtful] === "decimal") return Number(text.replace(",", "."));
    return marks[doubtful] === "thousands" ? Number(text.replace(doubtful, "")) : "ambiguous";
  }
  if (PLAIN.test(text)) return Number(text);
  const grouped = GROUPED.exec(text);
  if (grouped) return Number(text.replaceAll(grouped[1]!, "").replace(",", "."));
  return DECIMAL.test(text) ? Number(text.replace(",", ".")) : undefined;
}
