import { InvalidArgumentError } from "commander";

/** Ranges are checked by the library, which words them better. */
export function numeric(text: string): number {
  if (text.trim() === "" || Number.isNaN(Number(text))) throw new InvalidArgumentError("Write a number, such as 10.");
  return Number(text);
}
