import { MONTHS } from "../../model/dates.ts";

export function longDate(date: string): string {
  return `${Number(date.slice(8))} ${MONTHS[Number(date.slice(5, 7)) - 1]!.slice(0, 3)} ${date.slice(0, 4)}`;
}

/** At 11 px, and on the wide side, since the reader's font is not known. */
export function textWidth(text: string): number {
  let width = 0;
  for (const letter of text)
    width += /[ijlrtf.,:;'’|! ]/.test(letter)
      ? 3.8
      : /[a-ln-vx-z\d]/.test(letter)
        ? 6.3
        : letter < "\u2E80" && !/[MW@%]/.test(letter)
          ? 8.8
          : 12;
  return width;
}

export function shortened(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const letters = [...text].slice(0, Math.ceil(width / 3));
  while (letters.length > 1 && textWidth(letters.join("")) > width - 11) letters.pop();
  return `${letters.join("")}…`;
}

/** A coordinate, to a tenth of a pixel. */
export const px = (value: number): number => Math.round(value * 10) / 10;
