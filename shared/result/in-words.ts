// Sentences that the terminal and the report share.
import { count, figure } from "../words.ts";
import type { SearchReport } from "./types.ts";

export function searchInWords({ method, evaluations, seconds, seed, provenOptimal }: SearchReport): string {
  const effort = `${method}, ${count(evaluations, "plan")} tried in ${figure(seconds, 1)} s, seed ${seed}`;
  return `${provenOptimal ? "Proven optimal" : "The best found, not proven optimal"} (${effort}).`;
}
