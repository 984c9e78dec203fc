import { Duration, Stack } from "aws-cdk-lib";
import type { CfnFunction, Function as Lambda } from "aws-cdk-lib/aws-lambda";
import * as sfn from "aws-cdk-lib/aws-stepfunctions";
import { LambdaInvoke } from "aws-cdk-lib/aws-stepfunctions-tasks";
import { Construct } from "constructs";
import type { Settings } from "../shared/cloud/settings.ts";
import { acknowledge } from "./acknowledge.ts";
import { logGroup } from "./functions.ts";
import type { Steps } from "./steps.ts";

/** The first entry that matches an error decides. */
const RETRIES: sfn.RetryProps[] = [
  // These have a cause that another attempt would meet again.
  { errors: ["InputError", "AwaitingFiles", "Skipped", "WeatherUnavailable", "SearchFailed"], maxAttempts: 0 },
  {
    errors: [
      "Lambda.TooManyRequestsException",
      "Lambda.ServiceException",
      "Lambda.AWSLambdaException",
      "Lambda.SdkClientException",
    ],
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

  constructor(scope: Construct, id: string, steps: Steps, settings: Settings) {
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
    const wait = (name: string) => new sfn.Wait(this, name, { time: sfn.WaitTime.secondsPath("$.waitSeconds") });

    const lost = new sfn.Pass(this, "Restart lost", { result: sfn.Result.fromString("lost") });
    const restarts = new sfn.Map(this, "Restarts", {
      itemsPath: "$.tasks",
      itemSelector: { "run.$": "$.run", "round.$": "$.round", "index.$": "$$.Map.Item.Value" },
      maxConcurrency: settings.concurrency,
      resultPath: "$.searched",
    })
      .itemProcessor(this.#task("Search", steps.search).addCatch(lost))
      .addCatch(report, { resultPath: "$.error" });

    const anotherRound = new sfn.Choice(this, "Another round?");
    anotherRound
      .when(
        sfn.Condition.isPresent("$.tasks[0]"),
        restarts.next(guarded("Pick best", steps.pickBest)).next(anotherRound),
      )
      .otherwise(guarded("Publish", steps.publish));

    const weather = guarded("Fetch weather", steps.weather);
    const definition = wait("Wait for its turn")
      .next(guarded("Validate", steps.validate))
      .next(weather)
      .next(
        new sfn.Choice(this, "More to fetch?")
          .when(sfn.Condition.isPresent("$.fetching"), wait("Wait for the rate limit").next(weather))
          .otherwise(guarded("Compute coefficients", steps.coefficients).next(anotherRound)),
      );

    this.stateMachine = new sfn.StateMachine(this, "StateMachine", {
      definitionBody: sfn.DefinitionBody.fromChainable(definition),
      timeout: Duration.hours(36),
      logs: { destination: logGroup(this, settings), level: sfn.LogLevel.ALL },
    });
    acknowledge(
      this.stateMachine,
      "AwsSolutions-SF2",
      "The execution history already times every step, and X-Ray would add cost.",
    );
    acknowledge(
      this.stateMachine,
      "AwsSolutions-IAM5[Resource::*]",
      "Log delivery actions cannot be limited to a resource.",
    );
    for (const lambda of Object.values(steps)) {
      const logicalId = Stack.of(this).resolve((lambda.node.defaultChild as CfnFunction).logicalId);
      acknowledge(
        this.stateMachine,
        `AwsSolutions-IAM5[Resource::<${logicalId}.Arn>:*]`,
        "The wildcard is the versions of one function.",
      );
    }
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
