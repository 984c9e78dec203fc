import type { Problem } from "../model/problem.ts";
import { Random } from "../model/random.ts";
import { Logbook } from "./logbook.ts";
import { tabuSearch } from "./tabu.ts";
import type { Control, Outcome, SearchTask } from "./task.ts";

export function runTask(problem: Problem, task: SearchTask, control: Control): Outcome {
  const log = new Logbook(problem, task, control);
  return log.outcome(tabuSearch(problem, log, new Random(...task.seeds), task.from));
}
