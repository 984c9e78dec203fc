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
  npm install --silent --prefer-offline "$source"
  if [ -e node_modules/aws-cdk-lib ]; then
    echo "Installing $source pulled in the CDK." >&2
    exit 1
  fi
  node_modules/.bin/fairweather optimize node_modules/fairweather/examples/wind-farm.yaml --seconds 3 --out out | grep 2,721,571
  node --input-type=module -e 'import { validate } from "fairweather"; await validate("node_modules/fairweather/examples/wind-farm.yaml")'
  echo "Installed from ${source%%:*} and ran on Node $(node --version)."
done
