import { refuse } from "../../basics/errors.ts";
import { LIMITS, MEGABYTE } from "../../basics/limits.ts";
import type { Storage } from "../../files/storage.ts";
import { TooLarge } from "../../files/unpack.ts";
import type { ProjectDocument } from "../../input/document.ts";
import type { Project } from "../../project/schema.ts";
import { overrideSearch, type SearchOptions } from "../../project/search-schema.ts";
import { validateProject } from "../../project/validate.ts";
import { readDocument } from "../read-project.ts";
import type { Scratch } from "../scratch.ts";

/** `file` is the name for messages. */
export async function readProjectBytes(storage: Pick<Storage, "read">, key: string, file: string): Promise<Uint8Array> {
  try {
    return (await storage.read(key, LIMITS.projectBytes)) ?? refuse(file, "There is no such file. Check the name.");
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return refuse(
      file,
      `A project file may hold ${LIMITS.projectBytes / MEGABYTE} MB. Use unitTypes to shorten it, or split the project.`,
    );
  }
}

export async function openProject(storage: Pick<Storage, "read">, key: string, file: string): Promise<ProjectDocument> {
  return readDocument(await readProjectBytes(storage, key, file), file);
}

export async function validateStep(
  scratch: Scratch,
  document: ProjectDocument,
  overrides: SearchOptions = {},
): Promise<Project> {
  const valid = await validateProject(document);
  const project = { ...valid, search: overrideSearch(valid.search, overrides) };
  await scratch.save("project", { file: document.locate([]), project, warnings: document.warnings ?? [] });
  return project;
}
