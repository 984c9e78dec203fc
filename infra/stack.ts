import { CfnOutput, Stack } from "aws-cdk-lib";
import { Secret } from "aws-cdk-lib/aws-secretsmanager";
import { EmailSubscription } from "aws-cdk-lib/aws-sns-subscriptions";
import type { Construct } from "constructs";
import { settingsSchema } from "../shared/cloud/settings.ts";
import { FairweatherPipeline } from "./index.ts";

/** The pipeline on its own, with its settings taken from the CDK context: `cdk deploy -c restarts=16`. */
export class FairweatherStack extends Stack {
  readonly pipeline: FairweatherPipeline;

  constructor(scope: Construct, id: string) {
    super(scope, id, { description: "Fairweather: optimizes construction schedules for the weather" });
    // Values from the command line are text.
    const setting = (name: string) => {
      const value = this.node.tryGetContext(name);
      return typeof value === "string" && /^([\d.]+$|true$|false$|\{)/.test(value) ? JSON.parse(value) : value;
    };
    const secretArn = setting("weatherKeySecretArn");
    this.pipeline = new FairweatherPipeline(this, "Pipeline", {
      ...Object.fromEntries(Object.keys(settingsSchema.shape).map((name) => [name, setting(name)])),
      weatherKeySecret: secretArn && Secret.fromSecretCompleteArn(this, "WeatherKey", secretArn),
      weatherUrls: setting("weatherUrls"),
      existingBucket: this.node.tryGetContext("existingBucket"),
    });
    const { bucket, alarmTopic, planTopic, stateMachine } = this.pipeline;
    if (setting("alarmEmail")) alarmTopic.addSubscription(new EmailSubscription(setting("alarmEmail")));
    if (setting("planEmail")) planTopic.addSubscription(new EmailSubscription(setting("planEmail")));
    new CfnOutput(this, "PlanTopicArn", { value: planTopic.topicArn });
    new CfnOutput(this, "BucketName", { value: bucket.bucketName });
    new CfnOutput(this, "AlarmTopicArn", { value: alarmTopic.topicArn });
    new CfnOutput(this, "StateMachineArn", { value: stateMachine.stateMachineArn });
  }
}
