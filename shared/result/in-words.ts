// Sentences that the terminal and the report share.
import { count, figure } from "../basics/words.ts";
import type { Risk, SearchReport } from "./types.ts";

export function searchInWords({ method, evaluations, seconds, seed, provenOptimal }: SearchReport): string {
  const effort = `${method}, ${count(evaluations, "plan")} tried in ${figure(seconds, 1)} s, seed ${seed}`;
  return `${provenOptimal ? "Proven optimal" : "The best found, not proven optimal"} (${effort}).`;
}

export function riskBasisInWords({ method, scenarios, years, heldOut }: Risk): string {
  const source =
    method === "history"
      ? `${count(scenarios, "replay")} of ${count(years, "distinct year")} of real weather`
      : `${count(scenarios, "scenario")} simulated from the coefficients, with no real years: spells of bad weather make the true spread wider`;
  return `From ${source}.${heldOut ? " The plan was chosen on others." : ""}`;
}
