// fairweather/cdk. Everything exported here is a promise to keep.
import { Names } from "aws-cdk-lib";
import { Grant, type IGrantable } from "aws-cdk-lib/aws-iam";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import { type ITopic, Topic } from "aws-cdk-lib/aws-sns";
import type { IStateMachine } from "aws-cdk-lib/aws-stepfunctions";
import { Construct } from "constructs";
import { InputError } from "../shared/basics/errors.ts";
import { INDEX, PROJECTS, RESULTS } from "../shared/cloud/keys.ts";
import { type Settings, settingsSchema } from "../shared/cloud/settings.ts";
import { formatPath, parseWith } from "../shared/input/findings.ts";
import { Alarms } from "./alarms.ts";
import { monitor } from "./monitoring.ts";
import { stepFunctions, type WeatherAccess } from "./steps.ts";
import { Storage } from "./storage.ts";
import { Triggers } from "./triggers.ts";
import { Workflow } from "./workflow.ts";

export interface FairweatherPipelineProps extends Partial<Settings>, WeatherAccess {
  /** A bucket to use in place of a new one, or its name. Its policy and lifecycle rules stay its owner's. */
  existingBucket?: IBucket | string;
}

/** A bucket in which every project file is optimized on upload, and again each night. */
export class FairweatherPipeline extends Construct {
  readonly bucket: IBucket;
  readonly stateMachine: IStateMachine;
  /** For the operator. */
  readonly alarmTopic: ITopic;
  /** For planners: a mail when a plan changes or a run fails. */
  readonly planTopic: ITopic;

  constructor(
    scope: Construct,
    id: string,
    { weatherKeySecret, weatherUrls, existingBucket, ...given }: FairweatherPipelineProps = {},
  ) {
    super(scope, id);
    const { value: settings, findings } = parseWith(settingsSchema, given);
    if (!settings)
      throw new InputError(findings.map(({ path, message }) => ({ where: `setting ${formatPath(path)}`, message })));

    const { bucket } = new Storage(this, "Storage", settings, existingBucket);
    const foundation = { bucket, settings, name: Names.uniqueResourceName(this, { maxLength: 100, separator: "-" }) };
    const alarms = new Alarms(this, "Alarms");
    const { deadLetterQueue } = alarms;
    const planTopic = new Topic(this, "PlanTopic", { displayName: "Fairweather", enforceSSL: true });
    const steps = stepFunctions(this, foundation, { weatherKeySecret, weatherUrls, planTopic, deadLetterQueue });
    const { stateMachine } = new Workflow(this, "Workflow", steps, foundation);
    new Triggers(this, "Triggers", {
      ...foundation,
      stateMachine,
      reportFailure: steps.reportFailure,
      deadLetterQueue,
    });
    monitor(this, { ...foundation, alarms, steps, stateMachine });

    this.bucket = bucket;
    this.stateMachine = stateMachine;
    this.alarmTopic = alarms.topic;
    this.planTopic = planTopic;
  }

  /** Allows what `fairweather submit` and `fairweather status` do. */
  grantSubmit(grantee: IGrantable): void {
    const allow = (action: string, resourceArns: string[]) =>
      Grant.addToPrincipal({ grantee, actions: [action], resourceArns });
    const under = (...prefixes: string[]) => prefixes.map((prefix) => this.bucket.arnForObjects(`${prefix}*`));
    allow("s3:ListBucket", [this.bucket.bucketArn]);
    allow("s3:GetObject", under(PROJECTS, RESULTS, INDEX));
    allow("s3:PutObject", under(PROJECTS));
    this.bucket.encryptionKey?.grant(grantee, "kms:Decrypt", "kms:GenerateDataKey");
    this.stateMachine.grantExecution(grantee, "states:DescribeExecution");
  }
}
