import { dayAt, EPSILON } from "./numbers.ts";
import type { Timeline } from "./timeline.ts";

/** `earned` is the share of a fixed price; it stays empty under cost-plus. */
type Account = "direct" | "indirect" | "earned" | "late" | "idle";

/** Undiscounted amounts by account and billing period. */
export class Ledger {
  readonly #timeline: Timeline;
  readonly #accounts: Record<Account, number[]> = { direct: [], indirect: [], earned: [], late: [], idle: [] };

  constructor(timeline: Timeline) {
    this.#timeline = timeline;
  }

  amount(account: Account, period: number): number {
    return this.#accounts[account][period] ?? 0;
  }

  book(account: Account, period: number, amount: number): void {
    const amounts = this.#accounts[account];
    while (amounts.length <= period) amounts.push(0);
    amounts[period]! += amount;
  }

  /** Books `perDay` for the calendar or working time between two instants. */
  accrue(account: Account, clock: "calendar" | "working", from: number, to: number, perDay: number): void {
    if (perDay === 0) return;
    const timeline = this.#timeline;
    for (let time = from, period = timeline.periods.holding(dayAt(from)); time < to - EPSILON; period++) {
      const until = Math.min(to, timeline.periods.end(period));
      const days = clock === "calendar" ? until - time : timeline.calendar.between(time, until);
      this.book(account, period, days * perDay);
      time = until;
    }
  }
}
