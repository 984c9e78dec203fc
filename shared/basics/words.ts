import { closest, distance } from "fastest-levenshtein";

/** A number with thousands separators and at most `digits` decimals. */
export function figure(value: number, digits = 0): string {
  return value.toLocaleString("en-US", { maximumFractionDigits: digits, signDisplay: "negative" });
}

/** Money, in whole units, unless it is so small that it would lose its first three digits. What rounding leaves of nothing is 0. */
export function amount(value: number): string {
  if (Math.abs(value) >= 100 || Math.abs(value) < 1e-6) return figure(value);
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

export const signed = (value: number): string => `${value >= 1e-6 ? "+" : ""}${amount(value)}`;

export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${figure(number)} ${Math.round(number) === 1 ? noun : plural}`;
}

export function percent(share: number): string {
  return `${figure(share * 100)}%`;
}

/** "a, b, c", cut short after `most` items. */
export function listed(items: readonly (string | number)[], most = 12): string {
  const rest = items.length - most;
  return rest > 0 ? `${items.slice(0, most).join(", ")} and ${rest} more` : items.join(", ");
}

/** A sentence about some names, unless there are none. */
export function some(names: string[], sentence: (names: string) => string): string[] {
  return names.length > 0 ? [sentence(listed([...new Set(names)], 5))] : [];
}

/** A value from the user's file, quoted and short enough for a message. */
export function quoted(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing");
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** The nearest of the `known` names if it is near, else all of them. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "None is defined: add it, or remove this.";
  const typed = name.toLowerCase().slice(0, 100);
  const lowered = known.map((candidate) => candidate.toLowerCase());
  const nearest = closest(typed, lowered);
  const match =
    distance(typed, nearest) <= Math.max(2, typed.length / 3)
      ? nearest
      : lowered.find((candidate) => typed.length > 2 && candidate.includes(typed));
  return match ? `Did you mean "${known[lowered.indexOf(match)]}"?` : `Use one of: ${listed(known, 16)}.`;
}

/** A day that is begun counts. */
export const wholeDays = (days: number): string => count(Math.ceil(days - 1e-9), "day");
