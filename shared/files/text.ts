import { isUtf8 } from "node:buffer";
import chardet from "chardet";
import iconv from "iconv-lite";
import { refuse } from "../basics/errors.ts";

interface DecodedText {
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

const WINDOWS_TWINS: Record<string, string> = { "ISO-8859-1": "windows-1252", "ISO-8859-2": "windows-1250" };

function guessCodePage(bytes: Buffer): string {
  // Keys and numbers are English in every file, so only the words with other letters tell of the language.
  const words = (bytes.toString("latin1", 0, 200_000).match(/[A-Za-z\x80-\xff]+/g) ?? []).filter((word) =>
    /[\x80-\xff]/.test(word),
  );
  const sample = Buffer.from(words.join(" "), "latin1");
  const guesses = chardet
    .analyse(sample)
    .filter(
      ({ name }) =>
        !name.startsWith("UTF") && iconv.encodingExists(name) && !iconv.decode(sample, name).includes("\uFFFD"),
    );
  if (guesses[0] && guesses[0].confidence >= 30) return WINDOWS_TWINS[guesses[0].name] ?? guesses[0].name;

  // Too few words for statistics. Take the page in which the most of them look like words.
  const tidyWords = (page: string) =>
    iconv
      .decode(sample, page)
      .split(" ")
      .filter((word) => /^(\p{Lu}+|\p{L}\p{Ll}*)$/u.test(word)).length;
  if (words.some((word) => /^[\x80-\xff]{4,}$/.test(word))) {
    const asian = guesses.find(({ name }) => /JIS|GB|EUC|Big5/.test(name));
    return asian && tidyWords("windows-1251") < words.length ? asian.name : "windows-1251";
  }
  return words.some((word) => word.length > 2) && tidyWords("windows-1250") > tidyWords("windows-1252")
    ? "windows-1250"
    : "windows-1252";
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
