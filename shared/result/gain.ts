import type { Result, Totals } from "./types.ts";

export const TOTAL_LABELS: Record<keyof Totals, string> = {
  income: "Income",
  direct: "Direct cost",
  indirect: "Indirect cost",
  idle: "Idle crews",
  late: "Late penalties",
  discounting: "Discounting",
  financing: "Overdraft interest",
};

interface GainLine {
  label: string;
  /** Costs are negative, so each column adds up to its profit. */
  plan: number;
  baseline: number;
  gain: number;
}

/** Where the difference between a plan's profit and the baseline's comes from. */
export function gainLines({ totals, baseline }: Pick<Result, "totals" | "baseline">): GainLine[] {
  return (Object.keys(TOTAL_LABELS) as (keyof Totals)[]).map((key) => {
    const sign = key === "income" ? 1 : -1;
    const [now, before] = [sign * totals[key], sign * baseline.totals[key]];
    return { label: TOTAL_LABELS[key], plan: now, baseline: before, gain: now - before };
  });
}
