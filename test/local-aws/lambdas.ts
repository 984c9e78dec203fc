import { once } from "node:events";
import { REGION } from "./template.ts";

export const THROTTLE = "Lambda.TooManyRequestsException";

/** An error as Step Functions gets it from Lambda: the cause is JSON. */
export function lambdaError(errorType, errorMessage = errorType) {
  return Object.assign(new Error(JSON.stringify({ errorType, errorMessage })), { name: errorType });
}

/** An environment in which the SDK can only talk to the gateway. */
export function awsEnvironment(endpoint, caller) {
  return {
    AWS_ENDPOINT_URL: endpoint,
    AWS_REGION: REGION,
    AWS_ACCESS_KEY_ID: caller,
    AWS_SECRET_ACCESS_KEY: "local",
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_PROFILE: undefined,
  };
}

export class Lambdas {
  log = "";
  #host;
  #accountLimit;
  #busy = [];
  mostBusy = 0;
  throttles = 0;
  isStopped = false;

  constructor(host, accountLimit) {
    this.#host = host;
    host.onLog = (text) => {
      this.log += text;
    };
    this.#accountLimit = accountLimit;
  }

  /** Throttles at the account's limit, and at the function's own if it has one. */
  async invoke(lambda, event, timeoutSeconds = lambda.Timeout) {
    const own = this.#busy.filter((each) => each === lambda).length;
    if (this.#busy.length >= this.#accountLimit || own >= lambda.ReservedConcurrentExecutions) {
      this.throttles++;
      throw lambdaError(THROTTLE, "Rate Exceeded.");
    }
    this.mostBusy = Math.max(this.mostBusy, this.#busy.push(lambda));
    try {
      return await this.#run(lambda, event, timeoutSeconds);
    } finally {
      this.#busy.splice(this.#busy.indexOf(lambda), 1);
    }
  }

  async #run(lambda, event, timeoutSeconds) {
    if (this.isStopped) throw new Error("The stack has been stopped.");
    const { AWS_PROFILE: _, ...aws } = awsEnvironment(this.#host.url, lambda.name);
    const { SETTINGS, ...variables } = lambda.Environment.Variables;
    const thread = this.#host.take(lambda, { ...variables, ...aws });
    thread.postMessage({ event, timeoutMs: timeoutSeconds * 1000, SETTINGS });
    const [{ reply, error }] = await once(thread, "message", {
      signal: AbortSignal.timeout(timeoutSeconds * 1000 + 1000),
    }).catch((cause) => {
      thread.terminate();
      throw lambdaError(cause.name === "AbortError" ? "Sandbox.Timedout" : "Runtime.ExitError", cause.message);
    });
    this.#host.giveBack(thread);
    if (error) throw lambdaError(error.errorType, error.errorMessage);
    return JSON.parse(reply);
  }
}
