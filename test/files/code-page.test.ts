import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodeText } from "../../shared/files/text.ts";

test.each([
  ["windows-1252", "Rückfahrt, Bétonnage, Señalización"],
  ["windows-1252", "Größe"],
  ["windows-1250", "Żwirownia, Montaż wieży, Łąka, żółć"],
  ["windows-1251", "Фундамент, Монтаж"],
  ["windows-1251", "ФУНДАМЕНТ, МОНТАЖ БАШНИ"],
  ["shift_jis", "基礎, 表示, ソ"],
  ["gbk", "基础施工, 吊装, 调试"],
  ["cp949", "기초 공사, 설치"],
  ["big5", "基礎工程, 吊裝, 試車"],
  ["euc-jp", "基礎のコンクリート, タワー"],
])("a few names in %s are read as they were typed: %s", (encoding, names) => {
  const text = `{ "units": ["${names}"] }`;
  expect(decodeText(iconv.encode(text, encoding), "file").text).toBe(text);
});
