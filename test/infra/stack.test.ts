import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import validateDefinition from "asl-validator";
import { App, Stack } from "aws-cdk-lib";
import { Template } from "aws-cdk-lib/assertions";
import { User } from "aws-cdk-lib/aws-iam";
import { afterAll, expect, test } from "vitest";
import { FairweatherPipeline } from "../../dist/infra/index.js";
import { MOST_TASKS } from "../../shared/cloud/settings.ts";
import { sum } from "../../shared/model/numbers.ts";
import { awsEnvironment } from "../local-aws/lambdas.ts";
import { BUCKET, isAllowed, statesOf, synthesize } from "../local-aws/template.ts";
import { folderWith, ROOT } from "../support/cli.ts";

const outdir = mkdtempSync(join(tmpdir(), "fairweather-cdk-"));
afterAll(() => rmSync(outdir, { recursive: true }));
const { all, functions, machine } = synthesize(
  { concurrency: "5", nightlyAt: "03:30", alarmEmail: "ops@example.com" },
  outdir,
);
const states = statesOf(machine.definition);
const tasks = states.filter(({ Type }) => Type === "Task");

test("cdk synth passes offline, with cdk-nag", () => {
  const env = {
    ...process.env,
    ...awsEnvironment("http://127.0.0.1:9", "none"),
    CDK_DISABLE_CLI_TELEMETRY: "true",
    CDK_HOME: folderWith(),
  };
  const args = ["synth", "--quiet", "--no-notices", "--build", "node --version", "--output", folderWith()];
  const { status, stderr } = spawnSync(process.execPath, [join(ROOT, "node_modules/aws-cdk/bin/cdk"), ...args], {
    cwd: ROOT,
    env,
    encoding: "utf8",
  });
  expect(stderr).not.toMatch(/ERROR|WARNING/);
  expect(status).toBe(0);
});

test("the definition is valid, and uses only what the local interpreter runs faithfully", () => {
  expect(validateDefinition(machine.definition)).toMatchObject({ isValid: true });
  expect(machine.DefinitionString).not.toMatch(/JSONata|ItemReader|DISTRIBUTED|"Assign"|"ResultPath":"\$"|"Parallel"/);
  for (const { Resource } of tasks) expect(Resource).toMatch(/^arn:aws:lambda:/);
  expect(states.find(({ Type }) => Type === "Map").MaxConcurrency).toBe(5);
});

test.each(tasks)(
  "$name retries throttling but not bad input, outwaits its Lambda, and has a failure path",
  ({ name, Retry, Catch, Resource, TimeoutSeconds }) => {
    const attempts = (error) =>
      Retry.find(({ ErrorEquals }) => ErrorEquals.includes(error) || ErrorEquals.includes("States.ALL")).MaxAttempts;
    expect(["InputError", "Lambda.TooManyRequestsException", "Runtime.ExitError"].map(attempts)).toEqual([0, 8, 2]);
    expect(TimeoutSeconds).toBeGreaterThan(functions.find(({ arn }) => arn === Resource).Timeout);
    const handler = { Search: "Restart lost", "Report failure": undefined };
    expect(Catch?.[0].Next).toBe(name in handler ? handler[name] : "Report failure");
  },
);

test("the history stays under its limit even if every task uses every retry", () => {
  const retries = sum(tasks.find(({ name }) => name === "Search").Retry.map(({ MaxAttempts }) => MaxAttempts));
  const otherSteps = 12 + 10 + 4;
  expect((MOST_TASKS + otherSteps) * (9 + 3 * retries)).toBeLessThan(25_000);
});

test("the bucket is private, encrypted, versioned, TLS-only and retained, and drops its scratch files", () => {
  expect(all("AWS::S3::Bucket")).toMatchObject([
    {
      DeletionPolicy: "Retain",
      UpdateReplacePolicy: "Retain",
      VersioningConfiguration: { Status: "Enabled" },
      BucketEncryption: {
        ServerSideEncryptionConfiguration: [{ ServerSideEncryptionByDefault: { SSEAlgorithm: "AES256" } }],
      },
      PublicAccessBlockConfiguration: {
        BlockPublicAcls: true,
        BlockPublicPolicy: true,
        IgnorePublicAcls: true,
        RestrictPublicBuckets: true,
      },
      NotificationConfiguration: { EventBridgeConfiguration: { EventBridgeEnabled: true } },
    },
  ]);
  const expiring = all("AWS::S3::Bucket")[0].LifecycleConfiguration.Rules.filter((rule) => rule.ExpirationInDays);
  expect(expiring.map(({ Prefix }) => Prefix)).toEqual(["scratch/"]);
  expect(all("AWS::S3::BucketPolicy")[0].PolicyDocument.Statement[0]).toMatchObject({
    Effect: "Deny",
    Condition: { Bool: { "aws:SecureTransport": "false" } },
  });
});

test("each function may write only what it must", () => {
  const who = (action, key) =>
    functions
      .filter(({ statements }) => isAllowed(statements, action, `arn:aws:s3:::${BUCKET}/${key}`))
      .map(({ name }) => name);
  expect(who("s3:PutObject", "projects/a.yaml")).toEqual([]);
  expect(who("s3:DeleteObject", "results/a/latest.json")).toEqual([]);
  expect(who("s3:PutObject", "results/a/latest.json")).toEqual(["publish"]);
  expect(who("s3:PutObject", "results/a/status.json")).toEqual(["validate", "publish", "report-failure"]);
  expect(who("s3:PutObject", "cache/x")).toEqual(["weather"]);
  expect(who("s3:GetObject", "projects/a.yaml")).not.toContain("search");
  expect(
    functions
      .filter(({ statements }) => isAllowed(statements, "states:StartExecution", machine.arn))
      .map(({ name }) => name),
  ).toEqual(["start", "nightly"]);
});

test("lost events reach a queue, alarms reach the topic, and logs expire", () => {
  const [topic, queue] = [all("AWS::SNS::Topic")[0].arn, all("AWS::SQS::Queue")[0].arn];
  const rules = all("AWS::Events::Rule");
  expect(rules.map(({ Targets }) => Targets[0].DeadLetterConfig.Arn)).toEqual([queue, queue, queue]);
  expect(rules.map((rule) => rule.ScheduleExpression)).toContain("cron(30 3 * * ? *)");
  expect(functions.filter((lambda) => lambda.DeadLetterConfig).map(({ name }) => name)).toEqual([
    "report-failure",
    "start",
    "nightly",
  ]);
  expect(all("AWS::CloudWatch::Alarm").map(({ AlarmActions }) => AlarmActions)).toEqual(Array(4).fill([topic]));
  expect(all("AWS::SNS::TopicPolicy")[0].PolicyDocument.Statement).toContainEqual(
    expect.objectContaining({ Effect: "Allow", Principal: { Service: "cloudwatch.amazonaws.com" } }),
  );
  expect(all("AWS::Logs::LogGroup").map((group) => group.RetentionInDays)).toEqual(Array(10).fill(30));
});

test("the search Lambda carries no holiday data", () => {
  const hasHolidays = (name) =>
    readFileSync(functions.find((lambda) => lambda.name === name).bundle, "utf8").includes("Polska");
  expect([hasHolidays("search"), hasHolidays("coefficients")]).toEqual([false, true]);
});

test("the construct fits into another app, twice, and refuses a bad setting", () => {
  const stack = new Stack(new App({ outdir: folderWith() }), "Theirs");
  new FairweatherPipeline(stack, "North", { restarts: 4, nightlyAt: "off" }).grantSubmit(new User(stack, "Planner"));
  new FairweatherPipeline(stack, "South");
  Template.fromStack(stack).resourceCountIs("AWS::StepFunctions::StateMachine", 2);
  Template.fromStack(stack).resourceCountIs("AWS::Events::Rule", 5);
  expect(() => new FairweatherPipeline(stack, "Bad", { concurrency: 41 })).toThrow(
    "setting concurrency: Found 41. Use at most 40.",
  );
});
