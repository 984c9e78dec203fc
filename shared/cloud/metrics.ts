/** The pipeline's own CloudWatch metrics. Each has the one dimension `service`, which names the pipeline. */
export const METRIC_NAMESPACE = "Fairweather";
export type MetricName = "ResultsPublished" | "PlansChanged" | "PlannerFaults" | "LambdaSeconds" | "LongestWaitSeconds";
