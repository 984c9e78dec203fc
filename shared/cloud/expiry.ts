import { inBatches } from "../basics/batches.ts";
import { DAY_MS } from "../model/dates.ts";
import { OUTPUT_FILES } from "../report/names.ts";
import { runId, runsPrefix } from "./keys.ts";
import { readLatest } from "./records.ts";
import type { Run } from "./run.ts";

/** The rest waits for the next run, so that years of old runs cannot make a step time out. */
const MOST_AT_ONCE = 2000;

/** Deletes the project's runs that are older than so many days, but never the latest. A lifecycle rule could not spare it. */
export async function expireRuns({ bucket, name, state }: Run, days: number): Promise<void> {
  const prefix = runsPrefix(name);
  const keys = await bucket.list(prefix);
  const latest = await readLatest(bucket, name);
  const oldestKept = runId(new Date(Date.parse(state.startedAt) - days * DAY_MS).toISOString()).split("-")[0]!;
  // Anything else here is a user's, or belongs to a project in a folder called runs.
  const expired = keys.filter((key) => {
    const [, run, file] = /^(\d{8}T\d{6}Z-[0-9a-f]{32})\/([^/]+)$/.exec(key.slice(prefix.length)) ?? [];
    return OUTPUT_FILES.some((each) => each === file) && run! < oldestKept && run !== latest?.run;
  });
  await inBatches(expired.slice(0, MOST_AT_ONCE), 20, (key) => bucket.delete(key));
}
