import { Logger } from "@aws-lambda-powertools/logger";
import { Metrics, MetricUnit } from "@aws-lambda-powertools/metrics";
import { Bucket } from "../../shared/cloud/bucket.ts";
import { METRIC_NAMESPACE, type MetricName } from "../../shared/cloud/metrics.ts";
import { type Settings, settingsSchema } from "../../shared/cloud/settings.ts";

export const logger = new Logger({ serviceName: "fairweather" });
export const bucket = new Bucket(process.env.BUCKET!);
/** Read when they are needed, so that a warm function on the local stack can serve one with other settings. */
export const settings = (): Settings => settingsSchema.parse(JSON.parse(process.env.SETTINGS ?? "{}"));

const metrics = new Metrics({ namespace: METRIC_NAMESPACE, serviceName: process.env.PIPELINE });

/** A metric is a line of the log too, so it says whose it is. */
export function measure(name: MetricName, value = 1): void {
  const { project, run } = logger.getPersistentLogAttributes();
  for (const [key, text] of Object.entries({ project, run })) if (text) metrics.addMetadata(key, String(text));
  metrics.addMetric(name, name.endsWith("Seconds") ? MetricUnit.Seconds : MetricUnit.Count, value);
  metrics.publishStoredMetrics();
}
