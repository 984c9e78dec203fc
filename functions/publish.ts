import { digest, runPrefix } from "../shared/cloud/keys.ts";
import { runReport, stateSchema } from "../shared/cloud/state.ts";
import { publishStep, resultStep } from "../shared/pipeline/steps/publish.ts";
import { step } from "./lib/handler.ts";

/** The pointer moves only once every file is written, so that it never leads to a partial run. */
export const handler = step(stateSchema, async ({ run, state, charged }) => {
  const result = await resultStep(run.scratch, state.round);
  const prefix = runPrefix(run.name, state.run);
  const files = await publishStep(run.scratch, { ...result, run: runReport(charged()) }, run.bucket.storage(prefix));
  const [{ project }, problem] = await Promise.all([run.scratch.load("project"), run.scratch.load("problem")]);
  const fingerprint = digest(JSON.stringify([problem, { ...project, search: { ...project.search, seed: 0 } }]));
  await run.setLatest({
    prefix,
    files,
    profit: result.profit,
    durationDays: result.unpriced && result.durationDays,
    fingerprint,
  });
  await run.setStatus("succeeded");
  return {};
});
