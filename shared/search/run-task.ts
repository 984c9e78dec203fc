import type { Problem } from "../model/problem.ts";
import { pinOrder } from "../model/progress.ts";
import { Random } from "../model/random.ts";
import { withoutNeedlessCallIns } from "./call-ins.ts";
import { Evaluator } from "./evaluator.ts";
import { prove } from "./exact.ts";
import { Logbook } from "./logbook.ts";
import { PAPER_METHODS } from "./paper-methods.ts";
import { tabuSearch } from "./tabu.ts";
import type { Control, Outcome, SearchTask } from "./task.ts";

export function runTask(problem: Problem, task: SearchTask, control: Control): Outcome {
  const log = new Logbook(problem, task, control);
  if (task.method === "exact") return prove(problem, log, task.shard!);
  const evaluator = new Evaluator(problem, { holdsCrewsBack: task.crewStarts });
  const search = task.method === "tabu" ? tabuSearch : PAPER_METHODS[task.method];
  search(
    evaluator,
    log,
    new Random(...task.seeds),
    task.from && { ...task.from, order: pinOrder(problem, task.from.order) },
  );
  const outcome = log.outcome(evaluator.evaluations);
  // Only the best is tidied when that is slow, since the others are seldom shown.
  const tidied = problem.units.length * problem.activities.length ** 2 > 200_000 ? 1 : Infinity;
  return {
    ...outcome,
    best: outcome.best.map((found, rank) => (rank < tidied ? withoutNeedlessCallIns(evaluator, found) : found)),
  };
}
