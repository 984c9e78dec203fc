import { CfnDeletionPolicy, Duration } from "aws-cdk-lib";
import type { Function as Lambda } from "aws-cdk-lib/aws-lambda";
import type { CfnLogGroup } from "aws-cdk-lib/aws-logs";
import * as sfn from "aws-cdk-lib/aws-stepfunctions";
import { LambdaInvoke } from "aws-cdk-lib/aws-stepfunctions-tasks";
import { Construct } from "constructs";
import { THROTTLED } from "../shared/cloud/state.ts";
import { acknowledge, acknowledgeWildcard } from "./acknowledge.ts";
import { type Foundation, logGroup } from "./functions.ts";
import type { Steps } from "./steps.ts";

const NO_LAMBDA_FREE = "Lambda.TooManyRequestsException";

/** The first entry that matches an error decides. */
const RETRIES: sfn.RetryProps[] = [
  // These have a cause that another attempt would meet again.
  { errors: ["InputError", "AwaitingFiles", "Skipped", "WeatherUnavailable", "SearchFailed"], maxAttempts: 0 },
  {
    errors: [NO_LAMBDA_FREE, "Lambda.ServiceException", "Lambda.AWSLambdaException", "Lambda.SdkClientException"],
    maxAttempts: 8,
    interval: Duration.seconds(15),
    maxDelay: Duration.minutes(15),
    jitterStrategy: sfn.JitterType.FULL,
  },
  { errors: [sfn.Errors.ALL], maxAttempts: 2, interval: Duration.seconds(2) },
];

/** Only JSONPath, inline Map and Lambda tasks, which is what the local interpreter runs faithfully. */
export class Workflow extends Construct {
  readonly stateMachine: sfn.StateMachine;

  constructor(scope: Construct, id: string, steps: Steps, { settings, name }: Foundation) {
    super(scope, id);
    const report = this.#task("Report failure", steps.reportFailure).next(
      new sfn.Choice(this, "Is it a failure?")
        .when(
          sfn.Condition.booleanEquals("$.failed", true),
          new sfn.Fail(this, "Failed", { errorPath: "$.error", causePath: "$.reason" }),
        )
        .otherwise(new sfn.Succeed(this, "Nothing to do")),
    );
    const guarded = (name: string, lambda: Lambda) =>
      this.#task(name, lambda).addCatch(report, { resultPath: "$.error" });
    const wait = new sfn.Wait(this, "Wait for the rate limit", { time: sfn.WaitTime.secondsPath("$.waitSeconds") });

    const lost = new sfn.Pass(this, "Restart lost", { result: sfn.Result.fromString("lost") });
    const throttled = new sfn.Pass(this, "Restart throttled", { result: sfn.Result.fromString(THROTTLED) });
    const restarts = new sfn.Map(this, "Restarts", {
      itemsPath: "$.tasks",
      itemSelector: { "run.$": "$.run", "key.$": "$.key", "round.$": "$.round", "index.$": "$$.Map.Item.Value" },
      maxConcurrency: settings.concurrency,
      resultPath: "$.searched",
    })
      .itemProcessor(
        this.#task("Search", steps.search)
          .addCatch(throttled, { errors: [NO_LAMBDA_FREE] })
          .addCatch(lost),
      )
      .addCatch(report, { resultPath: "$.error" });

    const anotherRound = new sfn.Choice(this, "Another round?");
    anotherRound
      .when(
        sfn.Condition.isPresent("$.tasks[0]"),
        restarts.next(guarded("Pick best", steps.pickBest)).next(anotherRound),
      )
      .otherwise(guarded("Publish", steps.publish).next(guarded("Announce", steps.announce)));

    const weather = guarded("Fetch weather", steps.weather);
    const definition = guarded("Validate", steps.validate)
      .next(weather)
      .next(
        new sfn.Choice(this, "More to fetch?")
          .when(sfn.Condition.isPresent("$.fetching"), wait.next(weather))
          .otherwise(guarded("Compute coefficients", steps.coefficients).next(anotherRound)),
      );

    // Any other name adds to a resource policy of the account that has a size limit, and fails the deployment at that.
    const logs = logGroup(this, settings, `/aws/vendedlogs/states/${name}`);
    (logs.node.defaultChild as CfnLogGroup).cfnOptions.updateReplacePolicy = CfnDeletionPolicy.RETAIN;
    this.stateMachine = new sfn.StateMachine(this, "StateMachine", {
      definitionBody: sfn.DefinitionBody.fromChainable(definition),
      timeout: Duration.hours(36),
      logs: { destination: logs, level: sfn.LogLevel.ALL },
      tracingEnabled: settings.tracing || undefined,
    });
    acknowledge(
      this.stateMachine,
      "AwsSolutions-SF2",
      "The execution history already times every step, and X-Ray is the setting `tracing`.",
    );
    acknowledgeWildcard(this.stateMachine, "*", "Log delivery and X-Ray actions cannot be limited to a resource.");
    for (const { functionArn } of Object.values(steps))
      acknowledgeWildcard(this.stateMachine, `${functionArn}:*`, "The wildcard is the versions of one function.");
  }

  #task(name: string, lambdaFunction: Lambda): LambdaInvoke {
    const task = new LambdaInvoke(this, name, {
      lambdaFunction,
      payloadResponseOnly: true,
      // The default leaves out throttling.
      retryOnServiceExceptions: false,
      taskTimeout: sfn.Timeout.duration(lambdaFunction.timeout!.plus(Duration.seconds(30))),
    });
    for (const retry of RETRIES) task.addRetry(retry);
    return task;
  }
}
