import { notePublication } from "../shared/cloud/announce.ts";
import { headlineOf } from "../shared/cloud/headline.ts";
import { digest, runPrefix } from "../shared/cloud/keys.ts";
import { runReport, stateSchema } from "../shared/cloud/state.ts";
import { publishStep, resultStep } from "../shared/pipeline/steps/publish.ts";
import { step } from "./lib/handler.ts";

/** Keeps the overview, the event and the mail small, whatever the names in the project. */
const LONGEST_SENTENCE = 500;

/** The pointer moves only once every file is written, so that it never leads to a partial run. */
export const handler = step(stateSchema, async ({ run, state, charged }) => {
  const result = await resultStep(run.scratch, state.round);
  const prefix = runPrefix(run.name, state.run);
  const files = await publishStep(run.scratch, { ...result, run: runReport(charged()) }, run.bucket.storage(prefix));
  const [{ project }, problem] = await Promise.all([run.scratch.load("project"), run.scratch.load("problem")]);
  const fingerprint = digest(JSON.stringify([problem, { ...project, search: { ...project.search, seed: 0 } }]));
  const headline = headlineOf(result);
  const previousFinishDate = (await run.scratch.find("previous"))?.finishDate;
  const summary = result.changes?.summary.map((sentence) => sentence.slice(0, LONGEST_SENTENCE));
  const isChanged = !!result.changes?.planChanged || (previousFinishDate ?? result.finishDate) !== result.finishDate;
  const change = { run: state.run, at: state.startedAt, summary: summary ?? ["This is the first plan."] };
  const lastChange = isChanged || !summary ? change : undefined;
  if (await run.setLatest({ prefix, files, ...headline, fingerprint, lastChange }))
    await notePublication(run, { headline, prefix, summary, previousFinishDate, isChanged });
  await run.setStatus("succeeded");
  return {};
});
