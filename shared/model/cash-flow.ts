import type { Ledger } from "./ledger.ts";
import type { Finance } from "./problem.ts";

/** The amounts that arise in one billing period, undiscounted, and the balance after it. */
export interface Period {
  direct: number;
  indirect: number;
  late: number;
  idle: number;
  moves: number;
  /** The value of the period's work. It is paid `incomeLag` periods later. */
  income: number;
  /** Interest on the overdraft. */
  financing: number;
  /** What discounting takes from the period's income less its direct and indirect cost. */
  discounting: number;
  balance: number;
}

const within = (ledger: Ledger, period: number) => period >= 1 && period <= ledger.lastPeriod;
const spentIn = (ledger: Ledger, h: number) => (within(ledger, h) ? ledger.direct[h]! + ledger.indirect[h]! : 0);
const penaltiesIn = (ledger: Ledger, h: number) =>
  within(ledger, h) ? ledger.late[h]! + ledger.idle[h]! + ledger.moves[h]! : 0;

/** (20) */
function incomeIn(ledger: Ledger, h: number, { contract }: Finance): number {
  if (contract.type === "cost-plus") return spentIn(ledger, h) * (1 + contract.margin);
  if (contract.type === "none") return spentIn(ledger, h);
  return within(ledger, h) ? ledger.earned[h]! : 0;
}

/**
 * The paper's recursion (15-17). Returns the last balance, which is the profit (13).
 * @param periods Receives each period's figures, for a caller that wants more than the profit.
 */
export function cashFlow(finance: Finance, ledger: Ledger, periods?: Period[]): number {
  const { incomeLag, penaltyLag } = finance;
  const discount = 1 / (1 + finance.discountPerPeriod);
  // What an amount is worth that arises in period h, and in the period whose work is paid for in h.
  let worth = 1;
  let worthOfIncome = 1;
  let balance = 0;
  for (let h = 1; h <= ledger.lastPeriod + Math.max(incomeLag, penaltyLag); h++) {
    worth *= discount;
    if (h > incomeLag) worthOfIncome *= discount;
    balance +=
      incomeIn(ledger, h - incomeLag, finance) * worthOfIncome -
      spentIn(ledger, h) * worth -
      penaltiesIn(ledger, h - penaltyLag);
    const financing = balance < 0 ? -balance * finance.overdraftPerPeriod : 0;
    balance -= financing;
    if (!periods) continue;
    const [income, amount] = [
      incomeIn(ledger, h, finance),
      (account: number[]) => (within(ledger, h) ? account[h]! : 0),
    ];
    const margin = income - spentIn(ledger, h);
    periods.push({
      direct: amount(ledger.direct),
      indirect: amount(ledger.indirect),
      late: amount(ledger.late),
      idle: amount(ledger.idle),
      moves: amount(ledger.moves),
      income,
      financing,
      discounting: margin - margin * worth,
      balance,
    });
  }
  return balance;
}
