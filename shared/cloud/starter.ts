import { ExecutionAlreadyExists, type SFNClient, StartExecutionCommand } from "@aws-sdk/client-sfn";
import { usersOf } from "./admission.ts";
import type { Bucket } from "./bucket.ts";
import { mayBeProject, PROJECTS, runId } from "./keys.ts";
import type { Settings } from "./settings.ts";
import type { State } from "./state.ts";

type Order = Pick<State, "run" | "key" | "trigger" | "startedAt" | "etag" | "waitSeconds">;

export interface Upload {
  time: string;
  key: string;
  etag?: string;
  sequencer: string;
}

/** Well under Step Functions' rate for StartExecution. */
const STARTS_AT_ONCE = 5;

function decoded(key: string): string {
  try {
    return decodeURIComponent(key.replaceAll("+", " "));
  } catch {
    return key;
  }
}

/** Turns events into executions. A run's name follows from its event, so a second delivery starts nothing. */
export class Starter {
  readonly #bucket: Bucket;
  readonly #client: SFNClient;
  readonly #machineArn: string;

  constructor(bucket: Bucket, client: SFNClient, machineArn: string) {
    this.#bucket = bucket;
    this.#client = client;
    this.#machineArn = machineArn;
  }

  /** Runs the uploaded project, or the projects that use the uploaded weather. Returns how many. */
  async uploaded({ time, key: eventKey, etag, sequencer }: Upload): Promise<number> {
    const orders: Order[] = [];
    // Sources disagree on whether an event's key is URL-encoded, so the bucket is asked which reading is the object.
    for (const uploaded of new Set([eventKey, decoded(eventKey)])) {
      const current = uploaded.startsWith(PROJECTS) ? await this.#bucket.etag(uploaded) : null;
      if (!current || (etag ?? current) !== current) continue;
      const users = await usersOf(this.#bucket, uploaded);
      for (const key of users.length === 0 && mayBeProject(uploaded) ? [uploaded] : users) {
        const run = runId(time, this.#bucket.name, uploaded, sequencer, key);
        orders.push({
          run,
          key,
          trigger: "upload",
          startedAt: time,
          etag: key === uploaded ? current : undefined,
          waitSeconds: 0,
        });
      }
    }
    return this.#startAll(orders);
  }

  /** Runs every project, spaced out so that they do not all want Lambdas at once. Returns how many. */
  async nightly(time: string, { seconds, nightlySpreadMinutes }: Settings): Promise<number> {
    const keys = (await this.#bucket.list(PROJECTS)).filter(mayBeProject);
    const spacing = Math.min(seconds + 15, (nightlySpreadMinutes * 60) / keys.length);
    return this.#startAll(
      keys.map((key, index) => {
        return {
          run: runId(time, this.#bucket.name, key),
          key,
          trigger: "nightly",
          startedAt: time,
          waitSeconds: Math.round(index * spacing),
        };
      }),
    );
  }

  /** One failure does not hold up the rest. It is thrown at the end, so that the event is delivered again. */
  async #startAll(orders: Order[]): Promise<number> {
    const failures: unknown[] = [];
    for (let at = 0; at < orders.length; at += STARTS_AT_ONCE) {
      await Promise.all(
        orders.slice(at, at + STARTS_AT_ONCE).map((order) => this.#start(order).catch((error) => failures.push(error))),
      );
    }
    if (failures.length > 0)
      throw new Error(`${failures.length} of ${orders.length} runs could not be started.`, { cause: failures[0] });
    return orders.length;
  }

  async #start(order: Order): Promise<void> {
    const execution = `${this.#machineArn.replace(":stateMachine:", ":execution:")}:${order.run}`;
    try {
      await this.#client.send(
        new StartExecutionCommand({
          stateMachineArn: this.#machineArn,
          name: order.run,
          input: JSON.stringify({ ...order, execution }),
        }),
      );
    } catch (error) {
      if (!(error instanceof ExecutionAlreadyExists)) throw error;
    }
  }
}
