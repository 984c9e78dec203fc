import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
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
  #idle = new Map();
  #threads = [];
  #endpoint;
  #accountLimit;
  #busy = [];
  mostBusy = 0;
  throttles = 0;

  constructor(endpoint, accountLimit) {
    this.#endpoint = endpoint;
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
    const idle = this.#idle.get(lambda) ?? this.#idle.set(lambda, []).get(lambda);
    const thread = idle.pop() ?? this.#coldStart(lambda);
    thread.postMessage({ event, timeoutMs: timeoutSeconds * 1000 });
    const [{ reply, error }] = await once(thread, "message", {
      signal: AbortSignal.timeout(timeoutSeconds * 1000 + 1000),
    }).catch((cause) => {
      thread.terminate();
      throw lambdaError(cause.name === "AbortError" ? "Sandbox.Timedout" : "Runtime.ExitError", cause.message);
    });
    idle.push(thread);
    if (error) throw lambdaError(error.errorType, error.errorMessage);
    return JSON.parse(reply);
  }

  stop() {
    return Promise.all(this.#threads.map((thread) => thread.terminate()));
  }

  #coldStart({ name, bundle, MemorySize, Environment }) {
    const { AWS_PROFILE: _, ...aws } = awsEnvironment(this.#endpoint, name);
    const thread = new Worker(new URL("./lambda-host.ts", import.meta.url), {
      workerData: { name, bundle: pathToFileURL(bundle).href, megabytes: MemorySize },
      env: { ...Environment.Variables, ...aws },
      execArgv: [],
      stdout: true,
      stderr: true,
    });
    for (const stream of [thread.stdout, thread.stderr]) {
      stream.on("data", (text) => {
        this.log += text;
      });
    }
    this.#threads.push(thread);
    return thread;
  }
}
