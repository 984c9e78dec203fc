import type { Day } from "../../model/dates.ts";
import { range } from "../../model/numbers.ts";
import type { RainWindow, Report } from "./report.ts";

/** Reports by their hour since 1970, UTC. */
export type Reports = Map<number, Report>;

const hourOfDay = (hour: number) => ((hour % 24) + 24) % 24;

/** Windows by the hour at which they end, the longest first. A dry report covers what its station usually reports then. */
function windowsOf(reports: Reports): Map<number, RainWindow[]> {
  const tally = range(24).map(() => new Map<number, number>());
  for (const [hour, { windows }] of reports) {
    const counts = tally[hourOfDay(hour)]!;
    for (const { hours } of windows) if (hours < 24) counts.set(hours, (counts.get(hours) ?? 0) + 1);
  }
  const usual = tally.map(
    (counts, hour) => [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? (hour % 6 === 0 ? 6 : 0),
  );
  const byEnd = new Map<number, RainWindow[]>();
  for (const [hour, { windows, dry }] of reports) {
    const implied = dry && usual[hourOfDay(hour)] ? [{ hours: usual[hourOfDay(hour)]!, mm: 0 }] : [];
    // Of two for the same period, the later one is section 3's, in tenths.
    byEnd.set(hour, [...windows.toReversed().sort((a, b) => b.hours - a.hours), ...implied]);
  }
  return byEnd;
}

/** The total of windows that cover the 24 hours before `end` exactly once. */
function tile(byEnd: Map<number, RainWindow[]>, end: number): number | undefined {
  const deadEnds = new Set<number>();
  const cover = (hours: number): number | undefined => {
    if (hours === 0) return 0;
    if (hours < 0 || deadEnds.has(hours)) return undefined;
    for (const window of byEnd.get(end - 24 + hours) ?? []) {
      const before = cover(hours - window.hours);
      if (before !== undefined) return before + window.mm;
    }
    deadEnds.add(hours);
    return undefined;
  };
  return cover(24);
}

/**
 * Daily precipitation from windows that overlap. A station's rain day need not begin at midnight, so all its days
 * are cut at the hour that completes the most of them, preferring the hour of its own 24-hour totals.
 */
export function rainByDay(reports: Reports, days: Day[]): Map<Day, number> {
  const byEnd = windowsOf(reports);
  let best = { totals: new Map<Day, number>(), score: 0 };
  // From 12:00 the day before to 12:00, so that most of a rain day lies in its date.
  for (const offset of range(24).map((hour) => (hour <= 12 ? hour : 12 - hour))) {
    const cut = { totals: new Map<Day, number>(), score: 0 };
    for (const day of days) {
      const end = (day + 1) * 24 + offset;
      const mm = byEnd.get(end)?.length ? tile(byEnd, end) : undefined;
      if (mm === undefined) continue;
      cut.totals.set(day, Math.round(mm * 10) / 10);
      cut.score += byEnd.get(end)![0]!.hours === 24 ? 1.25 : 1;
    }
    if (cut.score > best.score) best = cut;
  }
  return best.totals;
}
