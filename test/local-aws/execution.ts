import { StateMachine } from "aws-local-stepfunctions";
import { isAllowed, statesOf } from "./template.ts";

const MOST_STATE_BYTES = 256 * 1024;
const MOST_HISTORY_EVENTS = 25_000;
/** Scheduled, started, and succeeded or failed. */
const EVENTS_PER_INVOCATION = 3;

/** The definition with its retries sped up. */
function hurried(definition, speed) {
  const times = ["IntervalSeconds", "MaxDelaySeconds"];
  return JSON.parse(JSON.stringify(definition), (key, value) => (times.includes(key) ? value / speed : value));
}

/** Runs the synthesized definition, and holds it to the limits that the interpreter ignores. */
export async function execute(machine, input, invoke, { skipWaits, retrySpeed }) {
  const execution = { largestStateBytes: 0, historyEvents: 0, invocations: [] };
  const states = statesOf(machine.definition);
  const byName = (type, value) =>
    Object.fromEntries(states.filter(({ Type }) => Type === type).map((state) => [state.name, value(state)]));
  // Every Task gets a handler, since one without would call the real Lambda service.
  const taskResourceLocalHandlers = byName("Task", ({ name, Resource }) => (event) => {
    if (!isAllowed(machine.statements, "lambda:InvokeFunction", Resource))
      throw new Error(`The state machine may not invoke ${name}.`);
    execution.historyEvents += EVENTS_PER_INVOCATION;
    execution.invocations.push(name);
    return invoke(Resource, event);
  });
  const overrides = {
    taskResourceLocalHandlers,
    waitTimeOverrides: skipWaits ? byName("Wait", () => 0) : {},
  };
  const { result, eventLogs } = new StateMachine(hurried(machine.definition, retrySpeed), {
    validationOptions: { noValidate: true },
  }).run(input, { overrides });
  const ended = result.then(
    () => ({ status: "SUCCEEDED" }),
    (error) => ({ status: "FAILED", cause: error.message }),
  );
  for await (const { type, state } of eventLogs) {
    if (!/Retried|Caught|^StateFailed/.test(type)) execution.historyEvents += state?.type === "Map" ? 2 : 1;
    const bytes = Math.max(
      ...[state?.input, state?.output].map((data) => Buffer.byteLength(JSON.stringify(data ?? null))),
    );
    execution.largestStateBytes = Math.max(execution.largestStateBytes, bytes);
  }
  if (execution.largestStateBytes > MOST_STATE_BYTES)
    throw new Error(`A state held ${execution.largestStateBytes} bytes.`);
  if (execution.historyEvents > MOST_HISTORY_EVENTS)
    throw new Error(`The history has ${execution.historyEvents} events.`);
  return { ...execution, ...(await ended) };
}
