import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { App } from "aws-cdk-lib";
import { FairweatherStack } from "../../infra/stack.ts";

export const BUCKET = "fairweather-local";
export const REGION = "us-east-1";
const ACCOUNT = "123456789012";

export const arn = (service, resource) => `arn:aws:${service}:${REGION}:${ACCOUNT}:${resource}`;

// The CDK's check of the template takes seconds to load. The test of `cdk synth` runs it.
process.env.CDK_VALIDATION = "false";

const synthesized = new Map();

function resourcesOf(context) {
  const outdir = mkdtempSync(join(tmpdir(), "fairweather-cdk-"));
  try {
    // Assets stay where the build has put them, and the template says where that is.
    const assets = { "aws:cdk:enable-asset-metadata": true, "aws:cdk:disable-asset-staging": true };
    const app = new App({ outdir, context: { ...context, ...assets }, analyticsReporting: false });
    const stack = new FairweatherStack(app, "Fairweather");
    app.synth();
    return JSON.parse(readFileSync(join(outdir, stack.templateFile), "utf8")).Resources;
  } finally {
    rmSync(outdir, { recursive: true, force: true });
  }
}

/** Synthesizes the stack, and fills in the references that CloudFormation would. */
export function synthesize(context) {
  const key = JSON.stringify(context);
  const Resources = synthesized.get(key) ?? synthesized.set(key, resourcesOf(context)).get(key);

  const arnOf = (id) =>
    ({
      "AWS::S3::Bucket": `arn:aws:s3:::${BUCKET}`,
      "AWS::Lambda::Function": arn("lambda", `function:${id}`),
      "AWS::StepFunctions::StateMachine": arn("states", `stateMachine:${id}`),
    })[Resources[id].Type] ?? arn("other", id);
  const pseudo = { "AWS::Partition": "aws", "AWS::Region": REGION, "AWS::AccountId": ACCOUNT };
  const resolve = (node) => {
    if (typeof node !== "object" || node === null) return node;
    if (Array.isArray(node)) return node.map(resolve);
    if (node.Ref)
      return pseudo[node.Ref] ?? (Resources[node.Ref].Type === "AWS::S3::Bucket" ? BUCKET : arnOf(node.Ref));
    if (node["Fn::GetAtt"]) return arnOf(node["Fn::GetAtt"][0]);
    if (node["Fn::Join"]) return resolve(node["Fn::Join"][1]).join(node["Fn::Join"][0]);
    return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, resolve(value)]));
  };
  const all = (type) =>
    Object.entries(Resources)
      .filter(([, { Type }]) => Type === type)
      .map(([id, { Properties, ...rest }]) => ({ id, arn: arnOf(id), ...rest, ...resolve(Properties) }));

  const statementsOf = (role) =>
    all("AWS::IAM::Policy").flatMap((policy) => (policy.Roles.includes(role) ? policy.PolicyDocument.Statement : []));
  const functions = all("AWS::Lambda::Function")
    .filter(({ Description }) => Description.startsWith("Fairweather: "))
    .map((lambda) => ({
      ...lambda,
      name: lambda.Description.split(": ")[1],
      bundle: join(lambda.Metadata["aws:asset:path"], "index.mjs"),
      statements: statementsOf(lambda.Role),
    }));
  const [machine] = all("AWS::StepFunctions::StateMachine");
  return {
    all,
    functions,
    machine: {
      ...machine,
      definition: JSON.parse(machine.DefinitionString),
      statements: statementsOf(machine.RoleArn),
    },
  };
}

/** Every state, with those inside a Map. */
export function statesOf({ States }) {
  return Object.entries(States).flatMap(([name, state]) => [
    { name, ...state },
    ...(state.ItemProcessor ? statesOf(state.ItemProcessor) : []),
  ]);
}

/** IAM's evaluation, as far as these policies go: allows, with conditions of equality. */
export function isAllowed(statements, action, resource, context = {}) {
  const holds = ({ StringEquals = {}, ...others } = {}) =>
    Object.keys(others).length === 0 && Object.entries(StringEquals).every(([key, value]) => context[key] === value);
  const fits = (patterns, text) =>
    [patterns]
      .flat()
      .some((pattern) => new RegExp(`^${pattern.split("*").map(RegExp.escape).join(".*")}$`, "s").test(text));
  return statements.some(
    ({ Effect, Action, Resource, Condition }) =>
      Effect === "Allow" && holds(Condition) && fits(Action, action) && fits(Resource, resource),
  );
}

/** EventBridge's matching, as far as these rules go: exact values and prefixes. */
export function matches(pattern, value) {
  if (!Array.isArray(pattern)) return Object.entries(pattern).every(([key, part]) => matches(part, value?.[key]));
  return pattern.some((option) =>
    option.prefix === undefined ? option === value : String(value).startsWith(option.prefix),
  );
}
