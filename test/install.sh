#!/usr/bin/env bash
# Installs Fairweather outside the checkout, from a tarball and from a git URL, and runs it on the machine's own Node.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

tarball=$scratch/$(cd "$root" && npm pack --silent --pack-destination "$scratch" | tail -n 1)
for source in "$tarball" "git+file://$root"; do
  cd "$(mktemp -d -p "$scratch")"
  echo '{}' >package.json
  npm install --silent --prefer-offline --no-audit "$source"
  if [ -e node_modules/aws-cdk-lib ]; then
    echo "Installing $source pulled in the CDK." >&2
    exit 1
  fi
  node_modules/.bin/fairweather optimize node_modules/fairweather/examples/wind-farm.yaml --seconds 3 --out out | grep 2,721,571
  node --input-type=module -e 'import { validate } from "fairweather"; await validate("node_modules/fairweather/examples/wind-farm.yaml")'
  echo "Installed from ${source%%:*} and ran on Node $(node --version)."
done

# The construct in the app that `cdk init` makes, which is CommonJS under tsx, and in that app's Jest.
mkdir "$scratch/site" && cd "$scratch/site"
export CDK_DISABLE_CLI_TELEMETRY=true AWS_EC2_METADATA_DISABLED=true AWS_ENDPOINT_URL=http://127.0.0.1:0 CDK_HOME=$scratch
"$root/node_modules/.bin/cdk" init app --language typescript --generate-only --no-notices >/dev/null 2>&1
npm install --silent --prefer-offline --no-audit "$tarball"
cat >lib/site-stack.ts <<'END'
import { Stack, type StackProps } from "aws-cdk-lib";
import type { Construct } from "constructs";
import { FairweatherPipeline } from "fairweather/cdk";

export class SiteStack extends Stack {
  constructor(scope: Construct, id: string, props?: StackProps) {
    super(scope, id, props);
    new FairweatherPipeline(this, "Fairweather", { runsAtOnce: 2 });
  }
}
END
cat >test/site.test.ts <<'END'
import { App } from "aws-cdk-lib";
import { Template } from "aws-cdk-lib/assertions";
import { SiteStack } from "../lib/site-stack";

test("has the workflow", () => {
  Template.fromStack(new SiteStack(new App(), "Site")).resourceCountIs("AWS::StepFunctions::StateMachine", 1);
});
END
npx cdk synth --no-notices --no-lookups 2>synth.log | grep -c AWS::StepFunctions::StateMachine || (cat synth.log && exit 1)
npx jest
