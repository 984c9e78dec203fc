import { Duration, RemovalPolicy } from "aws-cdk-lib";
import { BlockPublicAccess, Bucket, BucketEncryption, type CfnBucket } from "aws-cdk-lib/aws-s3";
import { Construct } from "constructs";
import { CACHE, INDEX, RESULTS, SCRATCH } from "../shared/cloud/keys.ts";
import { acknowledge } from "./acknowledge.ts";

/** The bucket, which outlives the stack. Every version of a project file is kept. */
export class Storage extends Construct {
  readonly bucket: Bucket;

  constructor(scope: Construct, id: string) {
    super(scope, id);
    this.bucket = new Bucket(this, "Bucket", {
      blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
      encryption: BucketEncryption.S3_MANAGED,
      enforceSSL: true,
      minimumTLSVersion: 1.2,
      versioned: true,
      removalPolicy: RemovalPolicy.RETAIN,
      lifecycleRules: [
        { prefix: SCRATCH, expiration: Duration.days(7), noncurrentVersionExpiration: Duration.days(1) },
        ...[RESULTS, CACHE, INDEX].map((prefix) => ({ prefix, noncurrentVersionExpiration: Duration.days(30) })),
        { abortIncompleteMultipartUploadAfter: Duration.days(1), expiredObjectDeleteMarker: true },
      ],
    });
    // Set on the resource, since the construct's own option deploys a Lambda that may configure any bucket.
    (this.bucket.node.defaultChild as CfnBucket).notificationConfiguration = {
      eventBridgeConfiguration: { eventBridgeEnabled: true },
    };
    acknowledge(
      this.bucket,
      "AwsSolutions-S1",
      "Access logs need a second bucket and are an account's own policy. Versioning records every change.",
    );
  }
}
