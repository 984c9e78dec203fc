import { join } from "node:path";
import { Command } from "commander";
import { readJson } from "../shared/files/storage.ts";
import { validate } from "../shared/index.ts";
import { FolderStorage } from "../shared/pipeline/folder-storage.ts";
import type { Result } from "../shared/result/types.ts";
import { withBucket } from "./aws.ts";
import { printResult } from "./summary.ts";
import { note, print, printJson, printWarnings } from "./terminal.ts";

export const submitCommand = new Command("submit")
  .description("upload a project, its plan file and its weather files to the pipeline")
  .argument("<project>", "a project file")
  .requiredOption("--bucket <name>", "the pipeline's bucket")
  .option("--folder <path>", "a folder under projects/ to put it in")
  .option("--wait", "follow the run, and download its results")
  .option("--out <dir>", "where --wait puts the results (default: results/NAME)")
  .option("--json", "print the outcome as JSON")
  .action((file: string, { bucket: bucketName, folder, wait, out, json }) =>
    withBucket(bucketName, async (bucket) => {
      const { download, follow, submit } = await import("../shared/cloud/submit.ts");
      const { project, warnings, imported } = await validate(file);
      const inputs = [...(project.weather?.files ?? []), ...(imported ? [imported.file] : [])];
      const submission = await submit(bucket, file, inputs, folder);
      const { name, key } = submission;
      note(`Uploaded s3://${bucket.name}/${key}`);
      if (!wait) {
        printWarnings(warnings);
        return json
          ? printJson({ name, key })
          : print(`Follow it with: fairweather status ${JSON.stringify(name)} --bucket ${bucket.name}`);
      }
      const status = await follow(bucket, submission, note);
      if (status.state === "failed") throw new Error(`The run failed.\n${status.reason}`);
      const target = out ?? join("results", name);
      const output = new FolderStorage(target);
      await download(bucket, name, output);
      printResult((await readJson<Result>(output, "result.json"))!, { json, out: target });
    }),
  );
