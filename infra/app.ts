import { App, Validations } from "aws-cdk-lib";
import { AwsSolutionsChecks } from "cdk-nag";
import { InputError } from "../shared/basics/errors.ts";
import { FairweatherStack } from "./stack.ts";

const app = new App();
try {
  new FairweatherStack(app, app.node.tryGetContext("stackName") ?? "Fairweather");
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exit(2);
}
Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
