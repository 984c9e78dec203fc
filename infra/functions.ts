import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Duration, RemovalPolicy } from "aws-cdk-lib";
import { PolicyStatement, Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import {
  Architecture,
  Code,
  type FunctionOptions,
  Function as Lambda,
  LoggingFormat,
  Runtime,
  Tracing,
} from "aws-cdk-lib/aws-lambda";
import { LogGroup } from "aws-cdk-lib/aws-logs";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import { Construct } from "constructs";
import { SEARCH_MEGABYTES, type Settings } from "../shared/cloud/settings.ts";
import { acknowledge, acknowledgeWildcard } from "./acknowledge.ts";

/** What every part of the pipeline is built on. */
export interface Foundation {
  bucket: IBucket;
  settings: Settings;
  /** Tells this pipeline from others in the account. */
  name: string;
}

export interface PipelineFunctionProps
  extends Foundation,
    Pick<FunctionOptions, "environment" | "memorySize" | "deadLetterQueue"> {
  /** A file in functions/. */
  entry: string;
  timeoutSeconds: number;
  /** What `reserveConcurrency` reserves. */
  mostAtOnce: number;
  /** Key patterns. */
  reads?: string[];
  writes?: string[];
  deletes?: string[];
}

/** The Lambda bundles. `import.meta.resolve` would not do, since apps that `cdk init` makes load this as CommonJS. */
const BUNDLES = join(dirname(createRequire(import.meta.url).resolve("fairweather/package.json")), "dist/lambda");

export function logGroup(scope: Construct, settings: Settings, logGroupName?: string): LogGroup {
  const retention = settings.logRetentionDays;
  return new LogGroup(scope, "Logs", { logGroupName, retention, removalPolicy: RemovalPolicy.DESTROY });
}

/** A Lambda with a role of its own, which may touch only its log and the keys that it names. */
export class PipelineFunction extends Construct {
  readonly lambda: Lambda;

  constructor(scope: Construct, id: string, props: PipelineFunctionProps) {
    super(scope, id);
    const { bucket, settings, name, entry, timeoutSeconds, mostAtOnce, ...rest } = props;
    const { reads = [], writes = [], deletes = [], ...options } = rest;
    const logs = logGroup(this, settings);
    const role = new Role(this, "Role", { assumedBy: new ServicePrincipal("lambda.amazonaws.com") });
    logs.grantWrite(role);
    // Without ListBucket, S3 answers 403 for a missing key. A prefix condition would not count for that.
    role.addToPolicy(new PolicyStatement({ actions: ["s3:ListBucket"], resources: [bucket.bucketArn] }));
    const grants = { "s3:GetObject": reads, "s3:PutObject": writes, "s3:DeleteObject": deletes };
    for (const [action, patterns] of Object.entries(grants)) {
      const resources = patterns.map((keys) => bucket.arnForObjects(keys));
      if (resources.length > 0) role.addToPolicy(new PolicyStatement({ actions: [action], resources }));
    }
    for (const keys of new Set(Object.values(grants).flat()))
      acknowledgeWildcard(
        role,
        bucket.arnForObjects(keys),
        "Keys are named by users and runs, so a grant covers one prefix.",
      );
    bucket.encryptionKey?.grant(role, "kms:Decrypt", "kms:GenerateDataKey");
    if (settings.tracing) acknowledgeWildcard(role, "*", "X-Ray's actions cannot be limited to a resource.");
    this.lambda = new Lambda(this, "Function", {
      memorySize: SEARCH_MEGABYTES,
      ...options,
      description: `Fairweather: ${entry}`,
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      code: Code.fromAsset(join(BUNDLES, entry)),
      handler: "index.handler",
      timeout: Duration.seconds(timeoutSeconds),
      role,
      logGroup: logs,
      loggingFormat: LoggingFormat.JSON,
      tracing: settings.tracing ? Tracing.ACTIVE : undefined,
      reservedConcurrentExecutions: settings.reserveConcurrency ? mostAtOnce : undefined,
      environment: {
        BUCKET: bucket.bucketName,
        PIPELINE: name,
        SETTINGS: JSON.stringify(settings),
        ...options.environment,
      },
    });
    acknowledge(
      this.lambda,
      "AwsSolutions-L1",
      "Node 24 is a supported long-term release, and the one that the bundles are tested on.",
    );
  }
}
