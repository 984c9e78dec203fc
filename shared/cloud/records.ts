import { setTimeout } from "node:timers/promises";
import { readJson } from "../files/storage.ts";
import { asBuffer } from "../files/text.ts";
import type { Bucket } from "./bucket.ts";
import { latestKey, statusKey } from "./keys.ts";

/** results/NAME/status.json: how the newest run is doing. */
export interface Status {
  version: 1;
  state: "running" | "succeeded" | "failed";
  /** Why it failed. */
  reason?: string;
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
export interface Latest {
  version: 1;
  run: string;
  project: string;
  /** The run's files are at `prefix` + each of `files`. */
  prefix: string;
  files: string[];
  profit: number;
  /** Only for a project without a contract, whose shortest plan is the best. */
  durationDays?: number;
  /** Equal for runs that solved the very same problem. */
  fingerprint: string;
  publishedAt: string;
}

export const readStatus = (bucket: Bucket, name: string) => readJson<Status>(bucket.storage(), statusKey(name));
export const readLatest = (bucket: Bucket, name: string) => readJson<Latest>(bucket.storage(), latestKey(name));

const ATTEMPTS = 8;

/**
 * Changes a record so that no other writer's change is lost: if one comes between the read and the write, `change` is
 * asked again. It returns undefined to leave the record alone.
 */
export async function updateRecord<T>(
  bucket: Bucket,
  key: string,
  change: (current: T | undefined) => Promise<T | undefined>,
): Promise<void> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const current = await bucket.get(key);
    const next = await change(current && JSON.parse(asBuffer(current.bytes).toString()));
    if (next === undefined || (await bucket.replace(key, `${JSON.stringify(next, null, 2)}\n`, current?.etag ?? null)))
      return;
    await setTimeout(Math.random() * 50 * attempt);
  }
  throw new Error(`${key} kept changing while it was being written.`);
}
