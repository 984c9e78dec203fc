import { stateSchema } from "../shared/cloud/state.ts";
import { closeRun } from "./lib/close-run.ts";
import { measure } from "./lib/environment.ts";
import { step } from "./lib/handler.ts";

export const handler = step(stateSchema, async ({ run, charged }) => {
  await closeRun(run);
  measure("LambdaSeconds", charged().usage.seconds);
  return {};
});
