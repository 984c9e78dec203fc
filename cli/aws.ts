import { refuse } from "../shared/basics/errors.ts";
import type { Bucket } from "../shared/cloud/bucket.ts";

/** Loads the AWS SDK, which the other commands do without, and says what its common failures mean. */
export async function withBucket(given: string, work: (bucket: Bucket) => Promise<void>): Promise<void> {
  const name = given.replace(/^s3:\/\/|\/$/g, "");
  // The SDK would warn of Node 20 on every command.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";
  const { Bucket } = await import("../shared/cloud/bucket.ts");
  try {
    await work(new Bucket(name));
  } catch (error) {
    const { name: kind, message, $metadata } = error as Error & { $metadata?: { httpStatusCode?: number } };
    if (kind === "NoSuchBucket") refuse("--bucket", `There is no bucket ${name}. Use the stack's BucketName output.`);
    if (kind === "CredentialsProviderError")
      throw new Error("No AWS credentials were found. Sign in, or set AWS_PROFILE.");
    if (message === "Region is missing")
      throw new Error("No AWS region is set. Set AWS_REGION, or give your profile one.");
    if ($metadata?.httpStatusCode === 403)
      throw new Error(`Access to ${name} was denied. docs/deployment.md lists the permissions needed.`);
    throw error;
  }
}
