import type { ReadOptions, SourcePlan } from "./plan.ts";
import type { WeatherMark } from "./weather-mark.ts";

/** What a run has to remember of a plan file, to hand the plan back. Tasks are named by their ids. */
export interface HandBack {
  file: string;
  format: SourcePlan["format"];
  options: ReadOptions;
  /** The links that crews have taken the place of. */
  crewLinks: { from: string; to: string; lagMinutes: number }[];
  /** Of the tasks that keep the weather which an earlier run put in. */
  keptMarks: (readonly [id: string, mark: WeatherMark])[];
}
