import { refuse } from "../shared/errors.ts";
import { FolderStorage } from "../shared/pipeline/folder-storage.ts";
import { parseResultFile } from "../shared/result/plans.ts";

export async function readResultFile(file: string) {
  const bytes = await new FolderStorage(".").read(file);
  return parseResultFile(bytes ?? refuse(file, "There is no such file. Check the name."), file);
}
