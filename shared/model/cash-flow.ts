import type { Ledger } from "./ledger.ts";
import type { Finance } from "./problem.ts";

/** The amounts that arise in one billing period, undiscounted, and the balance after it. */
export interface Period {
  direct: number;
  indirect: number;
  late: number;
  idle: number;
  /** The value of the period's work. It is paid `incomeLag` periods later. */
  income: number;
  /** Interest on the overdraft. */
  financing: number;
  /** What discounting takes from the period's income less its direct and indirect cost. */
  discounting: number;
  balance: number;
}

/** The paper's recursion (15-17), for work that ends in `lastPeriod`. The last balance is the profit (13). */
export function cashFlow(finance: Finance, ledger: Ledger, lastPeriod: number): Period[] {
  const { contract, incomeLag, penaltyLag } = finance;
  const spent = (h: number) => ledger.amount("direct", h) + ledger.amount("indirect", h);
  const income = (h: number) =>
    contract.type === "cost-plus" ? spent(h) * (1 + contract.margin) : ledger.amount("earned", h);
  const penalties = (h: number) => ledger.amount("late", h) + ledger.amount("idle", h);
  const discounted = (amount: number, h: number) => amount && amount / (1 + finance.discountPerPeriod) ** h;

  const periods: Period[] = [];
  let balance = 0;
  for (let h = 1; h <= lastPeriod + Math.max(incomeLag, penaltyLag); h++) {
    balance += discounted(income(h - incomeLag), h - incomeLag) - discounted(spent(h), h) - penalties(h - penaltyLag);
    const financing = balance < 0 ? -balance * finance.overdraftPerPeriod : 0;
    balance -= financing;
    const margin = income(h) - spent(h);
    periods.push({
      direct: ledger.amount("direct", h),
      indirect: ledger.amount("indirect", h),
      late: ledger.amount("late", h),
      idle: ledger.amount("idle", h),
      income: income(h),
      financing,
      discounting: margin - discounted(margin, h),
      balance,
    });
  }
  return periods;
}
