import { SFNClient } from "@aws-sdk/client-sfn";
import { Starter } from "../../shared/cloud/starter.ts";
import { bucket } from "./environment.ts";

export const starter = new Starter(bucket, new SFNClient({ maxAttempts: 6 }), process.env.STATE_MACHINE!);
