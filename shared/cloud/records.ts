import { readJson } from "../files/storage.ts";
import type { Bucket } from "./bucket.ts";
import type { Headline } from "./headline.ts";
import { latestKey, statusKey } from "./keys.ts";

/** Who can mend a failure: the planner, a weather service, or whoever runs the pipeline. */
export type Blame = "planner" | "weather" | "operator";

/** results/NAME/status.json: how the newest run is doing. */
export interface Status {
  version: 1;
  state: "running" | "succeeded" | "failed";
  /** Why it failed. */
  reason?: string;
  /** Absent if the run was only overtaken by a change to its files. */
  fault?: Blame;
  run: string;
  execution: string;
  trigger: "upload" | "nightly";
  /** The key and ETag of the project file. */
  project: string;
  etag?: string;
  startedAt: string;
  updatedAt: string;
}

/** results/NAME/latest.json: the latest complete run. */
export interface Latest extends Partial<Headline> {
  version: 1;
  run: string;
  project: string;
  /** The run's files are at `prefix` + each of `files`. */
  prefix: string;
  files: string[];
  profit: number;
  /** Equal for runs that solved the very same problem. */
  fingerprint: string;
  publishedAt: string;
  /** The last run that gave a first plan, changed the plan or moved its finish. */
  lastChange?: { run: string; at: string; summary: string[] };
}

export const readStatus = (bucket: Bucket, name: string) => readJson<Status>(bucket.storage(), statusKey(name));
export const readLatest = (bucket: Bucket, name: string) => readJson<Latest>(bucket.storage(), latestKey(name));

/** `Bucket.update` for a JSON record. */
export function updateRecord<T>(
  bucket: Bucket,
  key: string,
  change: (current: T | undefined) => Promise<T | undefined>,
): Promise<void> {
  return bucket.update(key, async (text) => {
    const next = await change(text === undefined ? undefined : JSON.parse(text));
    return next && `${JSON.stringify(next, null, 2)}\n`;
  });
}
