import * as z from "zod";
import { SEARCH_MEGABYTES } from "../shared/cloud/settings.ts";
import { charge, stateSchema } from "../shared/cloud/state.ts";
import { range, sum } from "../shared/model/numbers.ts";
import { pickBestStep } from "../shared/pipeline/steps/pick-best.ts";
import { step } from "./lib/handler.ts";

class SearchFailed extends Error {
  override name = "SearchFailed";
}

/** For each task, its Lambda-seconds, or a word if it failed for good. */
const event = stateSchema.extend({ searched: z.array(z.union([z.number(), z.string()])) });

export const handler = step(event, async ({ run, state }) => {
  const { searched, round } = state;
  const { tasks, stage, evaluations } = await run.scratch.load(`round-${round}/search`);
  if (stage === "search" && evaluations === 0 && !searched.some((seconds) => typeof seconds === "number")) {
    throw new SearchFailed(
      `All ${searched.length} restarts of the search failed. The operator will find the cause in the search function's log.`,
    );
  }
  // A failed task is taken to have used all its time.
  const allotted = (index: number) => tasks[index]!.seconds ?? tasks[index]!.limitSeconds!;
  const computeSeconds = sum(
    searched.map((seconds, index) => (typeof seconds === "number" ? seconds : allotted(index))),
  );
  const next = await pickBestStep(run.scratch, round, { computeSeconds });
  const { usage } = charge(state, computeSeconds, SEARCH_MEGABYTES, searched.length);
  return { round: next.round, tasks: range(next.tasks.length), usage };
});
