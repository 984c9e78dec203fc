import { createHash } from "node:crypto";
import { basename, dirname, posix } from "node:path";
import { setTimeout } from "node:timers/promises";
import { DescribeExecutionCommand, SFNClient } from "@aws-sdk/client-sfn";
import { refuse } from "../basics/errors.ts";
import type { Storage } from "../files/storage.ts";
import { FolderStorage } from "../pipeline/folder-storage.ts";
import { usersOf } from "./admission.ts";
import type { Bucket } from "./bucket.ts";
import { inputKey, mayBeProject, nameOf, PROJECTS } from "./keys.ts";
import { type Latest, readLatest, readStatus, type Status } from "./records.ts";

interface Submission {
  name: string;
  key: string;
  etag: string;
  /** The run that the status named before the upload. */
  runBefore?: string;
}

const POLL_MS = 1000;
const START_TIMEOUT_MS = 600_000;

/**
 * Uploads the files that a valid project names and, last, the project itself.
 * @param inputs Its weather and plan files, relative to it.
 */
export async function submit(bucket: Bucket, file: string, inputs: string[], folder = ""): Promise<Submission> {
  const key = posix.join(PROJECTS, folder, basename(file));
  if (!mayBeProject(key))
    refuse(
      file,
      `${key} would not start a run. Use a .yaml, .json or .xlsx file, and a folder inside ${PROJECTS}. For a plan file, first make a project of it with fairweather import.`,
    );
  const local = new FolderStorage(dirname(file));

  const changed = new Map<string, Uint8Array>();
  for (const [name, target] of inputs.map((each) => [each, inputKey(key, each)] as const)) {
    const bytes = (await local.read(name))!;
    const etag = await bucket.etag(target);
    // With S3's own encryption, the ETag of an object put in one piece is its MD5.
    if (etag === createHash("md5").update(bytes).digest("hex")) continue;
    for (const user of etag ? await usersOf(bucket, target) : []) {
      if (nameOf(user) !== nameOf(key) && (await bucket.etag(user))) {
        refuse(
          name,
          `The bucket has a different ${target}, which ${user} uses. Rename yours, or submit with --folder.`,
        );
      }
    }
    changed.set(target, bytes);
  }
  for (const [target, bytes] of changed) await bucket.put(target, bytes);
  const runBefore = (await readStatus(bucket, nameOf(key)))?.run;
  const etag = await bucket.put(key, (await local.read(basename(file)))!);
  return { name: nameOf(key), key, etag, runBefore };
}

/** Follows the execution of a submitted project to its end, and returns the final status. */
export async function follow(
  bucket: Bucket,
  { name, key, etag, runBefore }: Submission,
  onStart: (status: Status) => void,
): Promise<Status> {
  const giveUpAt = Date.now() + START_TIMEOUT_MS;
  let client: SFNClient | undefined;
  for (; ; await setTimeout(POLL_MS)) {
    if ((await bucket.etag(key)) !== etag)
      throw new Error(`${key} has been replaced or removed since it was submitted.`);
    const status = await readStatus(bucket, name);
    if (status?.etag !== etag || status.run === runBefore) {
      if (Date.now() > giveUpAt)
        throw new Error(`No run has started in ten minutes. Check that ${bucket.name} is the pipeline's bucket.`);
      continue;
    }
    if (!client) onStart(status);
    if (status.state !== "running") return status;
    client ??= new SFNClient({ region: status.execution.split(":")[3] });
    const execution = await client.send(new DescribeExecutionCommand({ executionArn: status.execution }));
    // An execution that succeeds has either written the status or left it to a newer run.
    if (execution.status !== "RUNNING" && execution.status !== "SUCCEEDED") {
      return { ...status, state: "failed", reason: execution.cause ?? `Its execution ended as ${execution.status}.` };
    }
  }
}

/** Copies the latest run's files, once all of them have been fetched. */
export async function download(bucket: Bucket, name: string, output: Storage): Promise<Latest> {
  const latest = (await readLatest(bucket, name)) ?? refuse(name, "This project has no complete run yet.");
  const bodies = await Promise.all(latest.files.map((file) => bucket.get(latest.prefix + file)));
  if (bodies.includes(undefined)) throw new Error(`Some files of ${latest.prefix} are no longer in the bucket.`);
  for (const [index, file] of latest.files.entries()) await output.write(posix.basename(file), bodies[index]!.bytes);
  return latest;
}
