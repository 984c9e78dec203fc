export interface Percentiles {
  p10: number;
  p50: number;
  p90: number;
}

export interface PlanRisk {
  profit: Percentiles;
  durationDays: Percentiles;
  chanceOfLoss: number;
  /** Only with a credit limit. */
  chanceOverCreditLimit?: number;
  /** Each has a unit's id, a milestone's number or a one-off task's name. */
  deadlines: { unit?: string; unitsComplete?: number; task?: string; chanceOfMissing: number }[];
  /** The profit at 0%, 5%, ... 100%. */
  profitCurve: number[];
}
