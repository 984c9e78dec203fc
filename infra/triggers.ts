import { Duration } from "aws-cdk-lib";
import { Rule, type RuleProps, Schedule } from "aws-cdk-lib/aws-events";
import { LambdaFunction } from "aws-cdk-lib/aws-events-targets";
import type { IFunction } from "aws-cdk-lib/aws-lambda";
import type { IQueue } from "aws-cdk-lib/aws-sqs";
import type { IStateMachine } from "aws-cdk-lib/aws-stepfunctions";
import { Construct } from "constructs";
import { PROJECTS, QUEUE, statusKey, TURNS, USERS, USES } from "../shared/cloud/keys.ts";
import { type Foundation, PipelineFunction } from "./functions.ts";

interface TriggersProps extends Foundation {
  stateMachine: IStateMachine;
  reportFailure: IFunction;
  deadLetterQueue: IQueue;
}

const queue = `${QUEUE}*`;
const CUT_OFF = ["FAILED", "TIMED_OUT", "ABORTED"];

/** What orders a run, what gives it its turn, and what notices one that was cut off. */
export class Triggers extends Construct {
  constructor(scope: Construct, id: string, { stateMachine, reportFailure, ...props }: TriggersProps) {
    super(scope, id);
    const { bucket, settings, deadLetterQueue } = props;
    const starter = (entry: string, timeoutSeconds: number, reads: string[], writes: string[]) => {
      const { lambda } = new PipelineFunction(this, entry, {
        ...props,
        entry,
        timeoutSeconds,
        reads: [...reads, queue, TURNS],
        writes: [...writes, TURNS],
        deletes: [queue],
        environment: { STATE_MACHINE: stateMachine.stateMachineArn },
        memorySize: 512,
        // Events that find these busy wait in Lambda's own queue.
        mostAtOnce: 2,
      });
      stateMachine.grantStartExecution(lambda);
      return lambda;
    };
    const rule = (name: string, lambda: IFunction, when: RuleProps) =>
      new Rule(this, name, { ...when, targets: [new LambdaFunction(lambda, { deadLetterQueue })] });

    rule("Upload", starter("start", 120, [`${PROJECTS}*`, `${USERS}*`, `${USES}*`, statusKey("*")], [queue]), {
      eventPattern: {
        source: ["aws.s3"],
        detailType: ["Object Created", "Object Deleted"],
        detail: { bucket: { name: [bucket.bucketName] }, object: { key: [{ prefix: PROJECTS }] } },
      },
    });
    if (settings.nightlyAt !== "off") {
      const [hour, minute] = settings.nightlyAt.split(":").map((part) => String(Number(part)));
      rule("Night", starter("nightly", 900, [], [queue]), { schedule: Schedule.cron({ hour, minute }) });
    }
    const endsAs = (...status: string[]) => ({
      eventPattern: {
        source: ["aws.states"],
        detailType: ["Step Functions Execution Status Change"],
        detail: { stateMachineArn: [stateMachine.stateMachineArn], status },
      },
    });
    rule("CutOff", reportFailure, endsAs(...CUT_OFF));
    const nextTurn = starter("next-turn", 120, [], []);
    rule("RunEnded", nextTurn, endsAs("SUCCEEDED", ...CUT_OFF));
    rule("CheckTurns", nextTurn, { schedule: Schedule.rate(Duration.minutes(5)) });
  }
}
