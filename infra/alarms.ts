import { Duration, Stack } from "aws-cdk-lib";
import { type MathExpression, type Metric, TreatMissingData } from "aws-cdk-lib/aws-cloudwatch";
import { SnsAction } from "aws-cdk-lib/aws-cloudwatch-actions";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { Topic } from "aws-cdk-lib/aws-sns";
import { Queue, QueueEncryption } from "aws-cdk-lib/aws-sqs";
import { Construct } from "constructs";
import { acknowledge } from "./acknowledge.ts";

/** Where trouble goes: a queue for events that could not be handled, and a topic for alarms. */
export class Alarms extends Construct {
  readonly topic: Topic;
  readonly deadLetterQueue: Queue;

  constructor(scope: Construct, id: string) {
    super(scope, id);
    this.topic = new Topic(this, "Topic", { enforceSSL: true });
    // The TLS rule replaces the topic's default policy, which is what would have let alarms publish.
    this.topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal("cloudwatch.amazonaws.com")],
        actions: ["sns:Publish"],
        resources: [this.topic.topicArn],
        conditions: { StringEquals: { "aws:SourceAccount": Stack.of(this).account } },
      }),
    );
    this.deadLetterQueue = new Queue(this, "DeadLetters", {
      encryption: QueueEncryption.SQS_MANAGED,
      enforceSSL: true,
      retentionPeriod: Duration.days(14),
    });
    acknowledge(this.deadLetterQueue, "AwsSolutions-SQS3", "This is the dead-letter queue.");
    this.watch(
      "LostEvents",
      this.deadLetterQueue.metricApproximateNumberOfMessagesVisible(),
      "An event could not be handled, so a run may not have started.",
    );
  }

  watch(name: string, metric: Metric | MathExpression, meaning: string, threshold = 1): void {
    const alarmDescription = `Fairweather: ${meaning} See docs/deployment.md.`;
    metric
      .createAlarm(this, name, {
        alarmDescription,
        threshold,
        evaluationPeriods: 1,
        treatMissingData: TreatMissingData.NOT_BREACHING,
      })
      .addAlarmAction(new SnsAction(this.topic));
  }
}
