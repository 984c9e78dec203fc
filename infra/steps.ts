import type { Function as Lambda } from "aws-cdk-lib/aws-lambda";
import type { ISecret } from "aws-cdk-lib/aws-secretsmanager";
import type { IQueue } from "aws-cdk-lib/aws-sqs";
import type { Construct } from "constructs";
import { CACHE, INDEX, latestKey, PROJECTS, RESULTS, SCRATCH, statusKey } from "../shared/cloud/keys.ts";
import { LAMBDA_TIMEOUT_SECONDS } from "../shared/cloud/settings.ts";
import { URL_VARIABLES } from "../shared/weather/services/access.ts";
import { type Foundation, PipelineFunction } from "./functions.ts";

export interface WeatherAccess {
  /** Holds the Open-Meteo API key as plain text. */
  weatherKeySecret?: ISecret;
  /** Mirrors of the weather services. */
  weatherUrls?: Partial<Record<keyof typeof URL_VARIABLES, string>>;
}

export type Steps = Record<
  "validate" | "weather" | "coefficients" | "search" | "pickBest" | "publish" | "reportFailure",
  Lambda
>;

const [projects, scratch, cache, index, results] = [
  `${PROJECTS}*`,
  `${SCRATCH}*`,
  `${CACHE}*`,
  `${INDEX}*`,
  `${RESULTS}*`,
];
const [status, latest] = [statusKey("*"), latestKey("*")];
/** The most that a new account may give a function. Large weather files and reports need it. */
const LARGE = 3008;

/** The workflow's Lambdas, and what each may touch. */
export function stepFunctions(
  scope: Construct,
  foundation: Foundation,
  access: WeatherAccess,
  deadLetterQueue: IQueue,
): Steps {
  const { weatherKeySecret, weatherUrls = {} } = access;
  const environment = Object.fromEntries(
    Object.entries(weatherUrls).map(([service, url]) => [URL_VARIABLES[service as keyof typeof URL_VARIABLES], url]),
  );
  if (weatherKeySecret) environment.WEATHER_KEY_SECRET = weatherKeySecret.secretFullArn ?? weatherKeySecret.secretName;
  const step = (entry: string, timeoutSeconds: number, reads: string[], writes: string[], options = {}) =>
    new PipelineFunction(scope, entry, { ...foundation, entry, timeoutSeconds, reads, writes, ...options }).lambda;

  const steps = {
    validate: step("validate", 120, [projects, scratch, status], [scratch, index, status]),
    weather: step("weather", 600, [projects, scratch, cache], [scratch, cache], { environment, memorySize: LARGE }),
    coefficients: step("coefficients", 120, [scratch, results], [scratch]),
    search: step("search", LAMBDA_TIMEOUT_SECONDS, [scratch], [scratch]),
    pickBest: step("pick-best", 120, [scratch], [scratch]),
    publish: step("publish", 300, [projects, scratch, results], [results], { memorySize: LARGE }),
    reportFailure: step("report-failure", 60, [projects, scratch, status, latest], [status], {
      memorySize: 512,
      deadLetterQueue,
    }),
  };
  weatherKeySecret?.grantRead(steps.weather);
  return steps;
}
