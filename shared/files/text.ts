import { isUtf8 } from "node:buffer";
import chardet from "chardet";
import iconv from "iconv-lite";
import { refuse } from "../errors.ts";

export interface DecodedText {
  /** Without a byte-order mark, and with \n line ends. */
  text: string;
  /** Set when the file is in a legacy code page, which can only be guessed. */
  guessedEncoding?: string;
}

const BYTE_ORDER_MARKS: [string, string][] = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function startsWith(bytes: Uint8Array, hex: string): boolean {
  return asBuffer(bytes).toString("hex", 0, hex.length / 2) === hex;
}

function wideEncoding(bytes: Buffer): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => startsWith(bytes, mark));
  if (marked) return marked[1];
  // Without a mark, UTF-16 shows as a zero in every other byte of mostly Latin text.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 400);
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]!++;
  if (zeros[1]! > sample.length / 4 && zeros[0]! < sample.length / 20) return "utf-16le";
  if (zeros[0]! > sample.length / 4 && zeros[1]! < sample.length / 20) return "utf-16be";
  return undefined;
}

function guessCodePage(bytes: Buffer): string {
  // Keys and numbers are English in every file, so only the words with other letters tell of the language.
  const words = bytes.toString("latin1", 0, 1_000_000).match(/[A-Za-z\x80-\xff]+/g) ?? [];
  const foreign = words.filter((word) => /[\x80-\xff]/.test(word));
  const candidates = chardet
    .analyse(Buffer.from(foreign.join(" "), "latin1"))
    .filter(({ name }) => iconv.encodingExists(name));
  const [best] = candidates;
  const windowsTwin: Record<string, string> = { "ISO-8859-1": "windows-1252", "ISO-8859-2": "windows-1250" };
  if (best && best.confidence >= 30 && !best.name.startsWith("UTF")) return windowsTwin[best.name] ?? best.name;
  // Words with no Latin letter in them are in another script, however unsure the guess.
  const script = candidates.find(({ name }) => /1251|1253|KOI8|JIS|GB|EUC|Big5/.test(name))?.name ?? "windows-1251";
  if (foreign.some((word) => /^[\x80-\xff]{4,}$/.test(word))) return script;
  // Too few words to tell. Take the page in which more of them are made of letters alone.
  const wholeWords = (page: string) =>
    foreign.filter((word) => /^\p{L}+$/u.test(iconv.decode(Buffer.from(word, "latin1"), page))).length;
  const hasSymbols = foreign.some((word) => word.length > 2);
  return hasSymbols && wholeWords("windows-1250") > wholeWords("windows-1252") ? "windows-1250" : "windows-1252";
}

/** The one place where bytes become text. */
export function decodeText(bytes: Uint8Array, file: string): DecodedText {
  const buffer = asBuffer(bytes);
  const certain = wideEncoding(buffer) ?? (isUtf8(buffer) ? "utf-8" : undefined);
  const encoding = certain ?? guessCodePage(buffer);
  const decoded = iconv.decode(buffer, encoding);
  if (decoded.includes("\0"))
    refuse(file, "This is not a text file. Check that it is the right one, and save it as UTF-8.");
  // Old DOS programs end a file with Ctrl-Z.
  const text = (decoded.endsWith("\x1a") ? decoded.slice(0, -1) : decoded)
    .replace(/^\uFEFF+/, "")
    .replace(/\r+\n?/g, (ends) => (ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length)));
  return certain ? { text } : { text, guessedEncoding: encoding };
}
