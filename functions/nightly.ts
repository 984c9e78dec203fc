import * as z from "zod";
import { settings } from "./lib/environment.ts";
import { handle } from "./lib/handler.ts";
import { starter } from "./lib/starter.ts";

export const handler = handle(z.object({ time: z.iso.datetime() }), ({ time }) => starter.nightly(time, settings));
