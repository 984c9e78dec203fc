import { Command } from "commander";
import { refuse } from "../shared/basics/errors.ts";
import { amount, wholeDays } from "../shared/basics/words.ts";
import { nameOf, PROJECTS } from "../shared/cloud/keys.ts";
import { type Latest, readLatest, readStatus } from "../shared/cloud/records.ts";
import { FolderStorage } from "../shared/pipeline/folder-storage.ts";
import { withBucket } from "./aws.ts";
import { labelled, note, print, printJson } from "./terminal.ts";

const figures = ({ profit, durationDays }: Latest) =>
  durationDays === undefined ? `profit ${amount(profit)}` : wholeDays(durationDays);

export const statusCommand = new Command("status")
  .description("show how a project's newest run is doing, and its latest result")
  .argument("<name>", "the project's path under projects/, without its extension")
  .requiredOption("--bucket <name>", "the pipeline's bucket")
  .option("--out <dir>", "download the latest result's files to this folder")
  .option("--json", "print the status and the pointer as JSON")
  .action((given: string, { bucket: bucketName, out, json }) =>
    withBucket(bucketName, async (bucket) => {
      const name = (await readStatus(bucket, given))
        ? given
        : nameOf(given.startsWith(PROJECTS) ? given : PROJECTS + given);
      const [status, latest] = await Promise.all([readStatus(bucket, name), readLatest(bucket, name)]);
      if (!status)
        refuse(given, `No run of this project has started in ${bucket.name}. Check the name, or wait a moment.`);
      const result = latest ? `${figures(latest)}, in s3://${bucket.name}/${latest.prefix}` : "none yet";
      const lines = [
        labelled("Status", `${status.state} (${status.trigger} at ${status.startedAt})`),
        ...(status.reason ? [status.reason] : []),
        `Latest    ${result}`,
      ];
      if (json) printJson({ status, latest: latest ?? null });
      else print(lines.join("\n"));
      if (out) {
        await (await import("../shared/cloud/submit.ts")).download(bucket, name, new FolderStorage(out));
        note(`The result is in ${out}`);
      }
    }),
  );
