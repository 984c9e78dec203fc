import { once } from "node:events";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";

/** Between stacks, the threads that have been idle longest are ended, down to these. */
const MOST_IDLE = 50;

/**
 * What outlasts a stack, so that the next one finds its Lambdas warm: the endpoint, and the threads. It serves one stack
 * at a time, which sets `answer` and `onLog`.
 */
export class Host {
  answer;
  onLog;
  #idle = [];
  #threads = new Set();
  #server = createServer((request, response) => {
    this.answer(request).then(
      ({ status, headers, body }) => response.writeHead(status, headers).end(body),
      () => response.destroy(),
    );
  });

  static async start() {
    const host = new Host();
    await once(host.#server.listen(0, "127.0.0.1"), "listening");
    return Object.assign(host, { url: `http://127.0.0.1:${host.#server.address().port}` });
  }

  /** A thread with this very code and environment, which is the caller's until it is given back. */
  take({ name, bundle, MemorySize }, env) {
    const key = JSON.stringify([bundle, env]);
    const warm = this.#idle.findLastIndex((thread) => thread.key === key);
    if (warm >= 0) return this.#idle.splice(warm, 1)[0];
    const workerData = { name, bundle: pathToFileURL(bundle).href, megabytes: MemorySize };
    const options = { workerData, env, execArgv: [], stdout: true, stderr: true };
    const thread = Object.assign(new Worker(new URL("./lambda-host.mjs", import.meta.url), options), { key });
    for (const stream of [thread.stdout, thread.stderr])
      stream.setEncoding("utf8").on("data", (text) => this.onLog(text));
    this.#threads.add(thread.once("exit", () => this.#threads.delete(thread)));
    return thread;
  }

  giveBack(thread) {
    this.#idle.push(thread);
  }

  /** Ends whatever the last stack has left running. */
  clear() {
    this.#idle = this.#idle.slice(-MOST_IDLE);
    return Promise.all(
      [...this.#threads].filter((thread) => !this.#idle.includes(thread)).map((each) => each.terminate()),
    );
  }

  stop() {
    this.#idle = [];
    this.#server.close().closeAllConnections();
    return this.clear();
  }
}
