import { Logger } from "@aws-lambda-powertools/logger";
import { Bucket } from "../../shared/cloud/bucket.ts";
import { settingsSchema } from "../../shared/cloud/settings.ts";

export const logger = new Logger({ serviceName: "fairweather" });
export const bucket = new Bucket(process.env.BUCKET!);
export const settings = settingsSchema.parse(JSON.parse(process.env.SETTINGS ?? "{}"));
