import { Stack, Validations } from "aws-cdk-lib";
import type { Construct } from "constructs";

/** Accepts one finding of cdk-nag, with the reason. */
export function acknowledge(scope: Construct, id: string, reason: string): void {
  Validations.of(scope).acknowledge({ id, reason });
}

interface Reference {
  Ref?: string;
  "Fn::GetAtt"?: string[];
  "Fn::ImportValue"?: string;
  "Fn::Join"?: [string, (string | Reference)[]];
}

/** A resolved ARN as cdk-nag spells it in a finding. */
function spelled(node: string | Reference): string {
  if (typeof node === "string") return node;
  const { Ref, "Fn::GetAtt": attribute, "Fn::ImportValue": imported, "Fn::Join": joined } = node;
  return joined?.[1].map(spelled).join(joined[0]) ?? imported ?? `<${Ref ?? attribute?.join(".")}>`;
}

/** Accepts a wildcard in one resource of a policy. */
export function acknowledgeWildcard(scope: Construct, arn: string, reason: string): void {
  acknowledge(scope, `AwsSolutions-IAM5[Resource::${spelled(Stack.of(scope).resolve(arn))}]`, reason);
}
