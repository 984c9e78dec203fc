import { GetSecretValueCommand, SecretsManagerClient } from "@aws-sdk/client-secrets-manager";
import { clientConfig } from "../shared/cloud/client-config.ts";
import { CACHE } from "../shared/cloud/keys.ts";
import { stateSchema } from "../shared/cloud/state.ts";
import { weatherStep } from "../shared/pipeline/steps/weather.ts";
import { accessFrom } from "../shared/weather/services/access.ts";
import { OutOfTime, WeatherUnavailable } from "../shared/weather/services/http.ts";
import { bucket, logger, settings } from "./lib/environment.ts";
import { step } from "./lib/handler.ts";

const MOST_TURNS = 12;
const secrets = new SecretsManagerClient(clientConfig());

/** Read on every use, so that a rotated key takes effect at once. */
async function openMeteoKey(): Promise<string | undefined> {
  const SecretId = process.env.WEATHER_KEY_SECRET;
  return SecretId && (await secrets.send(new GetSecretValueCommand({ SecretId }))).SecretString;
}

export const handler = step(stateSchema, async ({ run, state, context, charged }) => {
  const { since, turns } = state.fetching ?? { since: Date.now(), turns: 0 };
  const { project } = await run.scratch.load("project");
  const OPEN_METEO_API_KEY = project.weather?.location && (await openMeteoKey());
  const access = accessFrom({ ...process.env, OPEN_METEO_API_KEY }, bucket.storage(CACHE));
  // Weather may use half the run's cap, so that the search keeps the rest.
  const allowedMs = () => (settings().maxLambdaSeconds / 2 - charged().usage.seconds) * 1000;
  const deadline = Date.now() + Math.min(context.getRemainingTimeInMillis() - 10_000, allowedMs() + access.timeoutMs);
  try {
    await weatherStep(run.scratch, await run.input(), {
      ...access,
      since,
      deadline,
      onFetch: (message) => logger.info(message),
    });
    return { fetching: undefined };
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    if (turns + 1 < MOST_TURNS && allowedMs() > 0)
      return { fetching: { since, turns: turns + 1 }, waitSeconds: Math.ceil(error.waitMs / 1000) };
    throw new WeatherUnavailable(
      "Fetching the weather takes longer than one run may. What was fetched is cached, so the next run goes on from there.",
    );
  }
});
