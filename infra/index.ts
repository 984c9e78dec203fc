// fairweather/cdk. Everything exported here is a promise to keep.
import { Grant, type IGrantable } from "aws-cdk-lib/aws-iam";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import type { ITopic } from "aws-cdk-lib/aws-sns";
import type { IStateMachine } from "aws-cdk-lib/aws-stepfunctions";
import { Construct } from "constructs";
import { InputError } from "../shared/basics/errors.ts";
import { INDEX, PROJECTS, RESULTS } from "../shared/cloud/keys.ts";
import { type Settings, settingsSchema } from "../shared/cloud/settings.ts";
import { formatPath, parseWith } from "../shared/input/findings.ts";
import { Alarms } from "./alarms.ts";
import { stepFunctions, type WeatherAccess } from "./steps.ts";
import { Storage } from "./storage.ts";
import { Triggers } from "./triggers.ts";
import { Workflow } from "./workflow.ts";

export interface FairweatherPipelineProps extends Partial<Settings>, WeatherAccess {}

/** A bucket in which every project file is optimized on upload, and again each night. */
export class FairweatherPipeline extends Construct {
  readonly bucket: IBucket;
  readonly stateMachine: IStateMachine;
  readonly alarmTopic: ITopic;

  constructor(
    scope: Construct,
    id: string,
    { weatherKeySecret, weatherUrls, ...given }: FairweatherPipelineProps = {},
  ) {
    super(scope, id);
    const { value: settings, findings } = parseWith(settingsSchema, given);
    if (!settings)
      throw new InputError(findings.map(({ path, message }) => ({ where: `setting ${formatPath(path)}`, message })));

    const { bucket } = new Storage(this, "Storage");
    const alarms = new Alarms(this, "Alarms");
    const { deadLetterQueue } = alarms;
    const steps = stepFunctions(this, { bucket, settings }, { weatherKeySecret, weatherUrls }, deadLetterQueue);
    const { stateMachine } = new Workflow(this, "Workflow", steps, settings);
    new Triggers(this, "Triggers", {
      bucket,
      settings,
      stateMachine,
      reportFailure: steps.reportFailure,
      deadLetterQueue,
    });
    alarms.watch("RunsFailed", stateMachine.metricFailed(), "A run failed.");
    alarms.watch("RunsTimedOut", stateMachine.metricTimedOut(), "A run timed out.");
    alarms.watch("SearchErrors", steps.search.metricErrors(), "A restart of the search crashed.");

    this.bucket = bucket;
    this.stateMachine = stateMachine;
    this.alarmTopic = alarms.topic;
  }

  /** Allows what `fairweather submit` and `fairweather status` do. */
  grantSubmit(grantee: IGrantable): void {
    const allow = (action: string, resourceArns: string[]) =>
      Grant.addToPrincipal({ grantee, actions: [action], resourceArns });
    const under = (...prefixes: string[]) => prefixes.map((prefix) => this.bucket.arnForObjects(`${prefix}*`));
    allow("s3:ListBucket", [this.bucket.bucketArn]);
    allow("s3:GetObject", under(PROJECTS, RESULTS, INDEX));
    allow("s3:PutObject", under(PROJECTS));
    this.stateMachine.grantExecution(grantee, "states:DescribeExecution");
  }
}
