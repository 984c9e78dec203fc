import * as z from "zod";
import { handle } from "./lib/handler.ts";
import { starter } from "./lib/starter.ts";

const objectCreated = z.object({
  time: z.string(),
  detail: z.object({ object: z.object({ key: z.string(), etag: z.string().optional(), sequencer: z.string() }) }),
});

export const handler = handle(objectCreated, ({ time, detail }) => starter.uploaded({ time, ...detail.object }));
