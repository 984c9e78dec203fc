import { admit } from "../shared/cloud/admission.ts";
import { stateSchema } from "../shared/cloud/state.ts";
import { step } from "./lib/handler.ts";

export const handler = step(stateSchema, async ({ run, state }) => {
  await admit(run, state);
  return {};
});
