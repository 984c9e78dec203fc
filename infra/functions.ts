import { fileURLToPath } from "node:url";
import { Duration, RemovalPolicy, Stack } from "aws-cdk-lib";
import { PolicyStatement, Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import {
  Architecture,
  Code,
  type FunctionOptions,
  Function as Lambda,
  LoggingFormat,
  Runtime,
} from "aws-cdk-lib/aws-lambda";
import { LogGroup } from "aws-cdk-lib/aws-logs";
import type { Bucket, CfnBucket } from "aws-cdk-lib/aws-s3";
import { Construct } from "constructs";
import { SEARCH_MEGABYTES, type Settings } from "../shared/cloud/settings.ts";
import { acknowledge } from "./acknowledge.ts";

/** What every part of the pipeline is built on. */
export interface Foundation {
  bucket: Bucket;
  settings: Settings;
}

interface PipelineFunctionProps
  extends Foundation,
    Pick<FunctionOptions, "environment" | "memorySize" | "deadLetterQueue"> {
  /** A file in functions/. */
  entry: string;
  timeoutSeconds: number;
  /** Key patterns. */
  reads?: string[];
  writes?: string[];
}

export function logGroup(scope: Construct, settings: Settings): LogGroup {
  return new LogGroup(scope, "Logs", { retention: settings.logRetentionDays, removalPolicy: RemovalPolicy.DESTROY });
}

/** A Lambda with a role of its own, which may touch only its log and the keys that it names. */
export class PipelineFunction extends Construct {
  readonly lambda: Lambda;

  constructor(scope: Construct, id: string, props: PipelineFunctionProps) {
    super(scope, id);
    const { bucket, settings, entry, timeoutSeconds, reads = [], writes = [], ...options } = props;
    const logs = logGroup(this, settings);
    const role = new Role(this, "Role", { assumedBy: new ServicePrincipal("lambda.amazonaws.com") });
    logs.grantWrite(role);
    // Without ListBucket, S3 answers 403 for a missing key. A prefix condition would not count for that.
    role.addToPolicy(new PolicyStatement({ actions: ["s3:ListBucket"], resources: [bucket.bucketArn] }));
    for (const [action, patterns] of Object.entries({ "s3:GetObject": reads, "s3:PutObject": writes })) {
      if (patterns.length > 0)
        role.addToPolicy(
          new PolicyStatement({ actions: [action], resources: patterns.map((keys) => bucket.arnForObjects(keys)) }),
        );
    }
    const bucketId = Stack.of(this).resolve((bucket.node.defaultChild as CfnBucket).logicalId);
    for (const keys of new Set([...reads, ...writes])) {
      acknowledge(
        role,
        `AwsSolutions-IAM5[Resource::<${bucketId}.Arn>/${keys}]`,
        "Keys are named by users and runs, so a grant covers one prefix.",
      );
    }
    this.lambda = new Lambda(this, "Function", {
      memorySize: SEARCH_MEGABYTES,
      ...options,
      description: `Fairweather: ${entry}`,
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      code: Code.fromAsset(
        fileURLToPath(new URL(`dist/lambda/${entry}`, import.meta.resolve("fairweather/package.json"))),
      ),
      handler: "index.handler",
      timeout: Duration.seconds(timeoutSeconds),
      role,
      logGroup: logs,
      loggingFormat: LoggingFormat.JSON,
      environment: { BUCKET: bucket.bucketName, SETTINGS: JSON.stringify(settings), ...options.environment },
    });
    acknowledge(
      this.lambda,
      "AwsSolutions-L1",
      "Node 24 is a supported long-term release, and the one that the bundles are tested on.",
    );
  }
}
