import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { REGION } from "./template.ts";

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

  constructor(endpoint) {
    this.#endpoint = endpoint;
  }

  async invoke(lambda, event, timeoutSeconds = lambda.Timeout) {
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
