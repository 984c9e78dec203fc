import { Validations } from "aws-cdk-lib";
import type { Construct } from "constructs";

/** Accepts one finding of cdk-nag, with the reason. */
export function acknowledge(scope: Construct, id: string, reason: string): void {
  Validations.of(scope).acknowledge({ id, reason });
}
