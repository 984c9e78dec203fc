import { injectLambdaContext } from "@aws-lambda-powertools/logger/middleware";
import middy from "@middy/core";
import type { Context } from "aws-lambda";
import type * as z from "zod";
import { InputError } from "../../shared/basics/errors.ts";
import { Run } from "../../shared/cloud/run.ts";
import { charge, Skipped, type State, stateSchema } from "../../shared/cloud/state.ts";
import { bucket, logger } from "./environment.ts";

/** Step Functions cuts a cause at 32,768 characters, which would break the JSON that holds the message. */
const LONGEST_MESSAGE = 12_000;

function passOn(request: { error?: Error | null }): void {
  const error = request.error!;
  if (error instanceof InputError || error instanceof Skipped) logger.info(error.name, { reason: error.message });
  else logger.error("Failed", error);
  request.error = Object.assign(new Error(error.message.slice(0, LONGEST_MESSAGE)), {
    name: error.name,
    stack: error.name,
  });
}

/** Says in every line of the log which project and run an event is about, before anything can fail. */
function nameInLogs({ event }: { event: unknown }): void {
  const { detail, ...own } = (event ?? {}) as { detail?: { input?: string; object?: { key?: string } } };
  const { run, key } = detail?.input ? JSON.parse(detail.input) : { ...detail?.object, ...own };
  logger.appendPersistentKeys({ run, project: key });
}

/** A handler that validates its event, and logs its failures. */
export function handle<Event, Reply>(
  schema: z.ZodType<Event>,
  work: (event: Event, context: Context) => Promise<Reply>,
) {
  return middy<unknown, Reply>()
    .use(injectLambdaContext(logger, { resetKeys: true }))
    .before(nameInLogs)
    .onError(passOn)
    .handler((event, context) => work(schema.parse(event), context));
}

interface Step<Event> {
  state: Event;
  run: Run;
  context: Context;
  /** The state with this invocation's time so far added to its usage. */
  charged(): State;
}

/** A handler for a step of the workflow, which returns its changes to the state. */
export function step<Event extends State>(
  schema: z.ZodType<Event>,
  work: (step: Step<Event>) => Promise<Partial<State>>,
) {
  return handle(schema, async (state, context) => {
    const began = Date.now();
    const bill = (current: State) => charge(current, (Date.now() - began) / 1000, Number(context.memoryLimitInMB));
    const changes = await work({ state, run: new Run(bucket, state), context, charged: () => bill(state) });
    logger.info("Done");
    return stateSchema.parse(bill({ ...state, ...changes }));
  });
}
