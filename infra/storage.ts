import { type CfnResource, Duration, RemovalPolicy, Stack } from "aws-cdk-lib";
import { BlockPublicAccess, Bucket, BucketEncryption, type IBucket } from "aws-cdk-lib/aws-s3";
import { Construct } from "constructs";
import { CACHE, INDEX, OVERVIEW, OVERVIEW_PAGE, RESULTS, SCRATCH } from "../shared/cloud/keys.ts";
import type { Settings } from "../shared/cloud/settings.ts";
import { acknowledge } from "./acknowledge.ts";

/** The bucket, which outlives the stack. Every version of a project file is kept. */
export class Storage extends Construct {
  readonly bucket: IBucket;

  constructor(scope: Construct, id: string, settings: Settings, existing?: IBucket | string) {
    super(scope, id);
    // A named bucket has the id of a new one. A stack that adopts its own bucket then updates the notifications, where
    // replacing them would end by switching them off.
    this.bucket =
      typeof existing === "string"
        ? Bucket.fromBucketName(this, "Bucket", existing)
        : (existing ?? this.#create(settings));
    // The CDK has to know, since it writes the whole configuration whenever a user adds a notification.
    this.bucket.enableEventBridgeNotification();
    // Deleting that configuration, as the rollback of an upgrade would, switches every notification off.
    if (!existing)
      (this.bucket.node.findChild("Notifications").node.defaultChild as CfnResource).applyRemovalPolicy(
        RemovalPolicy.RETAIN,
      );
    const handler = Stack.of(this).node.children.find(({ node }) => node.id.startsWith("BucketNotificationsHandler"));
    if (handler)
      acknowledge(
        handler,
        "AwsSolutions-IAM4[Policy::arn:<AWS::Partition>:iam::aws:policy/service-role/AWSLambdaBasicExecutionRole]",
        "This is the CDK's own function for bucket notifications. It runs on deployment, and the policy lets it log.",
      );
  }

  #create({ keepRunsDays }: Settings): Bucket {
    const replacedStay = (days: number) => (prefix: string) => ({
      prefix,
      noncurrentVersionExpiration: Duration.days(days),
    });
    const bucket = new Bucket(this, "Bucket", {
      blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
      encryption: BucketEncryption.S3_MANAGED,
      enforceSSL: true,
      minimumTLSVersion: 1.2,
      versioned: true,
      removalPolicy: RemovalPolicy.RETAIN,
      lifecycleRules: [
        { ...replacedStay(1)(SCRATCH), expiration: Duration.days(7) },
        // A run that has expired would otherwise be paid for another month.
        replacedStay(keepRunsDays ? 1 : 30)(RESULTS),
        ...[CACHE, INDEX].map(replacedStay(30)),
        ...[OVERVIEW, OVERVIEW_PAGE].map(replacedStay(1)),
        { abortIncompleteMultipartUploadAfter: Duration.days(1), expiredObjectDeleteMarker: true },
      ],
    });
    bucket.policy!.applyRemovalPolicy(RemovalPolicy.RETAIN);
    acknowledge(
      bucket,
      "AwsSolutions-S1",
      "Access logs need a second bucket and are an account's own policy. Versioning records every change.",
    );
    return bucket;
  }
}
