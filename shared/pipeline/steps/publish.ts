import type { Storage } from "../../files/storage.ts";
import { assembleResult } from "../../result/assemble.ts";
import type { Result } from "../../result/types.ts";
import type { Scratch } from "../scratch.ts";

/** The result of a search that ended before `round`. */
export async function resultStep(scratch: Scratch, round: number): Promise<Result> {
  const campaign = await scratch.load(`round-${round}/campaign`);
  return assembleResult(await scratch.prepared(), campaign.elite[0]!.plan, campaign);
}

/** Writes a result's files, and returns their names. */
export async function publishStep(result: Result, output: Storage): Promise<string[]> {
  await output.write("result.json", `${JSON.stringify(result, null, 2)}\n`);
  return ["result.json"];
}
