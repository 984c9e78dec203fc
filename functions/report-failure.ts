import * as z from "zod";
import { readLatest, readStatus } from "../shared/cloud/records.ts";
import { Run } from "../shared/cloud/run.ts";
import { stateSchema } from "../shared/cloud/state.ts";
import { bucket } from "./lib/environment.ts";
import { handle } from "./lib/handler.ts";

const caught = stateSchema.extend({
  error: z.object({ Error: z.string().default("Error"), Cause: z.string().default("") }),
});
/** An execution that is aborted or times out cannot catch that itself, so EventBridge reports it. */
const ended = z.object({ detail: z.object({ status: z.string(), input: z.string() }) });

const FOR_THE_USER = ["InputError", "AwaitingFiles", "WeatherUnavailable", "SearchFailed", "Skipped"];
const NO_FAILURE = ["AwaitingFiles", "Skipped"];

/** A Lambda's error arrives as JSON, and Step Functions' own as plain text. */
function messageIn(cause: string): string {
  try {
    return JSON.parse(cause).errorMessage ?? cause;
  } catch {
    return cause;
  }
}

async function reportCaught({ error, ...state }: z.output<typeof caught>) {
  const run = new Run(bucket, state);
  const message = messageIn(error.Cause);
  const reason = FOR_THE_USER.includes(error.Error) ? message : `The run failed (${error.Error}): ${message}`;
  const isPublished = (await readLatest(bucket, run.name))?.run === state.run;
  const hasBegun = (await readStatus(bucket, run.name))?.run === state.run;
  if (isPublished) await run.setStatus("succeeded");
  else if (hasBegun || error.Error !== "Skipped") await run.setStatus("failed", reason);
  return { failed: !isPublished && !NO_FAILURE.includes(error.Error), error: error.Error, reason };
}

async function reportEnded({ detail }: z.output<typeof ended>) {
  const state = stateSchema.parse(JSON.parse(detail.input));
  const run = new Run(bucket, state);
  const status = await readStatus(bucket, run.name);
  if (status?.run !== state.run || status.state !== "running") return;
  await reportCaught({
    ...state,
    error: { Error: detail.status, Cause: "Its execution ended before it could finish." },
  });
}

export const handler = handle(z.union([caught, ended]), async (event) =>
  "detail" in event ? reportEnded(event) : reportCaught(event),
);
