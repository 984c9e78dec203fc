import { Rule, type RuleProps, Schedule } from "aws-cdk-lib/aws-events";
import { LambdaFunction } from "aws-cdk-lib/aws-events-targets";
import type { IFunction } from "aws-cdk-lib/aws-lambda";
import type { IQueue } from "aws-cdk-lib/aws-sqs";
import type { IStateMachine } from "aws-cdk-lib/aws-stepfunctions";
import { Construct } from "constructs";
import { INDEX, PROJECTS } from "../shared/cloud/keys.ts";
import { type Foundation, PipelineFunction } from "./functions.ts";

interface TriggersProps extends Foundation {
  stateMachine: IStateMachine;
  reportFailure: IFunction;
  deadLetterQueue: IQueue;
}

/** What starts a run, and what notices one that was cut off. */
export class Triggers extends Construct {
  constructor(scope: Construct, id: string, { stateMachine, reportFailure, ...props }: TriggersProps) {
    super(scope, id);
    const { bucket, settings, deadLetterQueue } = props;
    const starter = (entry: string, timeoutSeconds: number, reads: string[]) => {
      const environment = { STATE_MACHINE: stateMachine.stateMachineArn };
      const { lambda } = new PipelineFunction(this, entry, {
        ...props,
        entry,
        timeoutSeconds,
        reads,
        environment,
        memorySize: 512,
      });
      stateMachine.grantStartExecution(lambda);
      return lambda;
    };
    const rule = (name: string, lambda: IFunction, when: RuleProps) =>
      new Rule(this, name, { ...when, targets: [new LambdaFunction(lambda, { deadLetterQueue })] });

    rule("Upload", starter("start", 120, [`${PROJECTS}*`, `${INDEX}*`]), {
      eventPattern: {
        source: ["aws.s3"],
        detailType: ["Object Created"],
        detail: { bucket: { name: [bucket.bucketName] }, object: { key: [{ prefix: PROJECTS }] } },
      },
    });
    if (settings.nightlyAt !== "off") {
      const [hour, minute] = settings.nightlyAt.split(":").map((part) => String(Number(part)));
      rule("Night", starter("nightly", 900, []), { schedule: Schedule.cron({ hour, minute }) });
    }
    rule("CutOff", reportFailure, {
      eventPattern: {
        source: ["aws.states"],
        detailType: ["Step Functions Execution Status Change"],
        detail: { stateMachineArn: [stateMachine.stateMachineArn], status: ["FAILED", "TIMED_OUT", "ABORTED"] },
      },
    });
  }
}
