import type { Found } from "./task.ts";

const ELITE_SIZE = 12;

/** True if `profit` is higher by more than the evaluators' rounding. */
export function beats(profit: number, other: number): boolean {
  return other === -Infinity ? profit > other : profit > other + 1e-10 * Math.abs(other) + 1e-9;
}

/** Adds a plan to a short list of the best. Of plans that earn the same, the one that came first is kept. */
export function admit(elite: Found[], found: Found): void {
  const place = elite.findIndex((member) => !beats(member.profit, found.profit));
  if (place >= 0 && !beats(found.profit, elite[place]!.profit)) return;
  elite.splice(place < 0 ? elite.length : place, 0, found);
  elite.length = Math.min(elite.length, ELITE_SIZE);
}
