import type { Problem } from "../../model/problem.ts";
import { pinOrder } from "../../model/progress.ts";
import { Random } from "../../model/random.ts";
import { Evaluator } from "../kernel/evaluator.ts";
import { Statistics } from "../statistics.ts";
import type { Control, Outcome, SearchTask } from "../task.ts";
import { withoutNeedlessCallIns } from "./call-ins.ts";
import { prove } from "./exact.ts";
import { PAPER_METHODS } from "./paper.ts";
import { tabuSearch } from "./tabu.ts";

export function runTask(problem: Problem, task: SearchTask, control: Control): Outcome {
  const statistics = new Statistics(problem, task, control);
  if (task.method === "exact") return prove(problem, statistics, task.shard!);
  const evaluator = new Evaluator(problem, { searchesCallIns: task.searchesCallIns });
  const search = task.method === "tabu" ? tabuSearch : PAPER_METHODS[task.method];
  search(
    evaluator,
    statistics,
    new Random(...task.seeds),
    task.from && { ...task.from, order: pinOrder(problem, task.from.order) },
  );
  const outcome = statistics.outcome(evaluator.evaluations);
  // Only the best is tidied when that is slow, since the others are seldom shown.
  const tidied = problem.units.length * problem.activities.length ** 2 > 200_000 ? 1 : Infinity;
  return {
    ...outcome,
    best: outcome.best.map((found, rank) => (rank < tidied ? withoutNeedlessCallIns(evaluator, found) : found)),
  };
}
