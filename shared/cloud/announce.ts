import { readJson, writeJson } from "../files/storage.ts";
import { digest, TOLD } from "./keys.ts";
import { type Failure, type Message, newsOfFailure, newsOfResult, type Publication } from "./news.ts";
import { readStatus } from "./records.ts";
import type { Run } from "./run.ts";

/** The failure that a project's planner was last told of, if no result has followed. */
interface Told {
  failure?: { etag?: string; fault: Failure["fault"] };
}

const PUBLICATION = "publication.json";
const OUTBOX = "outbox.json";

export const notePublication = (run: Run, publication: Publication) => writeJson(run.files, PUBLICATION, publication);
export const publicationOf = (run: Run) => readJson<Publication>(run.files, PUBLICATION);

async function compose(run: Run, told: Told): Promise<{ messages: Message[]; told: Told } | undefined> {
  const publication = await publicationOf(run);
  if (publication) return { messages: newsOfResult(run, publication, told.failure !== undefined), told: {} };
  const { run: id, reason, fault, etag } = (await readStatus(run.bucket, run.name)) ?? {};
  if (id !== run.state.run || !fault) return undefined;
  const isKnown = run.state.trigger === "nightly" && told.failure?.fault === fault && told.failure.etag === etag;
  return { messages: newsOfFailure(run, { reason: reason!, fault }, isKnown), told: { failure: { etag, fault } } };
}

/**
 * Sends the news of a run that has ended. What is to be sent is decided once, and each message is struck off when it has
 * gone, so a step that is retried sends only the rest.
 */
export async function announce(run: Run, send: (message: Message) => Promise<void>): Promise<void> {
  const [store, key] = [run.bucket.storage(TOLD), `${digest(run.name)}.json`];
  const told = (await readJson<Told>(store, key)) ?? {};
  const outbox = (await readJson<Awaited<ReturnType<typeof compose>>>(run.files, OUTBOX)) ?? (await compose(run, told));
  if (!outbox?.messages.length) return;
  await writeJson(run.files, OUTBOX, outbox);
  if (JSON.stringify(outbox.told) !== JSON.stringify(told)) await writeJson(store, key, outbox.told);
  for (const [index, message] of outbox.messages.entries()) {
    await send(message);
    await writeJson(run.files, OUTBOX, { ...outbox, messages: outbox.messages.slice(index + 1) });
  }
}
