export interface Percentiles {
  p10: number;
  p50: number;
  p90: number;
}

export interface PlanRisk {
  profit: Percentiles;
  durationDays: Percentiles;
  chanceOfLoss: number;
  /** Each has a unit's id or a milestone's number. */
  deadlines: { unit?: string; unitsComplete?: number; chanceOfMissing: number }[];
  /** The profit at 0%, 5%, ... 100%. */
  profitCurve: number[];
}
