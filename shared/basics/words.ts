import { closest, distance } from "fastest-levenshtein";

/** A number with thousands separators and at most `digits` decimals. */
export function figure(value: number, digits = 0): string {
  return value.toLocaleString("en-US", { maximumFractionDigits: digits, signDisplay: "negative" });
}

export function signed(value: number): string {
  return value.toLocaleString("en-US", { maximumFractionDigits: 0, signDisplay: "exceptZero" });
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${figure(amount)} ${Math.round(amount) === 1 ? noun : plural}`;
}

export function percent(share: number): string {
  return `${figure(share * 100)}%`;
}

/** "a, b, c", cut short after `most` items. */
export function listed(items: readonly (string | number)[], most = 12): string {
  const rest = items.length - most;
  return rest > 0 ? `${items.slice(0, most).join(", ")} and ${rest} more` : items.join(", ");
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
