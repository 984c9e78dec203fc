import { InputError } from "../basics/errors.ts";
import { asBuffer } from "../files/text.ts";
import { NotAProject, type ProjectDocument } from "../input/document.ts";
import { sum } from "../model/numbers.ts";
import { NO_SUCH_PLAN, type PlanOpener, plansIn } from "../pipeline/load-plan.ts";
import { NO_SUCH_FILE } from "../pipeline/load-weather.ts";
import { readDocument } from "../pipeline/read-project.ts";
import { readProjectBytes, validateStep } from "../pipeline/steps/validate.ts";
import { withType } from "../project/draft.ts";
import type { Project } from "../project/schema.ts";
import type { Bucket } from "./bucket.ts";
import { digest, inputKey, PROJECTS, usersPrefix } from "./keys.ts";
import { readStatus } from "./records.ts";
import { REPLACED, type Run } from "./run.ts";
import { Skipped, type State } from "./state.ts";

/** The project is sound, but its plan file or some of its weather has yet to be uploaded. */
class AwaitingFiles extends InputError {
  override name = "AwaitingFiles";
}

/** The projects that have named a weather or plan file, whether or not it was there. */
export async function usersOf(bucket: Bucket, key: string): Promise<string[]> {
  const markers = await Promise.all((await bucket.list(usersPrefix(key))).map((marker) => bucket.get(marker)));
  return markers.flatMap((marker) => (marker ? [asBuffer(marker.bytes).toString()] : []));
}

/** Registers the project as a user before it looks, so that a file which arrives in between still starts a run. */
async function noteInputs(
  { bucket, scratch }: Run,
  projectKey: string,
  files: string[],
  ifMissing: string,
): Promise<void> {
  const inputs = await scratch.load("inputs");
  const missing: string[] = [];
  for (const file of files) {
    const key = inputKey(projectKey, file);
    await bucket.put(usersPrefix(key) + digest(projectKey), projectKey);
    // macOS uploads accents as separate marks, where editors save them joined.
    const spellings = [...new Set([key, key.normalize("NFC"), key.normalize("NFD")])];
    for (const spelling of spellings) inputs[spelling] = await bucket.etag(spelling);
    if (spellings.every((spelling) => inputs[spelling] === null)) missing.push(file);
  }
  await scratch.save("inputs", inputs);
  const message = `${ifMissing} Uploading it starts the run again.`;
  if (missing.length > 0) throw new AwaitingFiles(missing.map((where) => ({ where, message })));
}

function isFinished({ units, unitTypes, tasks = [], progress }: Project): boolean {
  const inUnits = sum(units.map((unit) => withType(unit, unitTypes).days!.filter((days) => days > 0).length));
  const events = new Set(tasks.flatMap(({ name, days }) => (days === 0 ? name : [])));
  const finished = progress?.tasks.filter(({ finish, task }) => finish || events.has(task!));
  return finished?.length === inUnits + tasks.length;
}

function isWeather({ data }: ProjectDocument): boolean {
  const first: unknown = [data].flat()[0];
  return (
    typeof first === "object" &&
    first !== null &&
    ["daily", "hourly", "latitude"].some((key) => key in first) &&
    !("units" in first || "tasks" in first)
  );
}

async function skipAtNight(run: Run, { key }: State, { data }: ProjectDocument): Promise<void> {
  if ((data as { nightly?: unknown } | null)?.nightly === false)
    throw new Skipped("The project opts out of nightly runs.");
  // farm.yaml and farm.xlsx share their results. The one uploaded last has them.
  const owner = (await readStatus(run.bucket, run.name))?.project ?? key;
  if (owner !== key && (await run.bucket.etag(owner))) throw new Skipped(`${owner} has the same name, and is newer.`);
}

/** Reads a project once, decides whether it is to be run, and validates it. */
export async function admit(run: Run, state: State): Promise<void> {
  const { bucket, scratch } = run;
  const { key, trigger } = state;
  const etag = await bucket.etag(key);
  if (!etag || (state.etag ?? etag) !== etag) throw new Skipped(REPLACED);
  if ((await bucket.list(usersPrefix(key))).length > 0) throw new Skipped("This is a weather file.");
  await scratch.save("inputs", { [key]: etag });

  const file = key.slice(PROJECTS.length);
  const read = async (_: string, maxBytes?: number) => {
    const object = await bucket.get(key, maxBytes);
    if (object?.etag !== etag) throw new Skipped(REPLACED);
    return object.bytes;
  };
  const document = await readDocument(await readProjectBytes({ read }, key, file), file).catch((error) => {
    if (!(error instanceof NotAProject)) throw error;
  });
  if (!document || isWeather(document)) throw new Skipped("This is a weather file.");
  if (trigger === "nightly") await skipAtNight(run, state, document);

  const freshSeed = trigger === "nightly" ? { seed: Number.parseInt(digest(state.run).slice(0, 7), 16) } : {};
  const openPlan: PlanOpener = async (settings) => {
    await noteInputs(run, key, [settings.file], NO_SUCH_PLAN);
    return plansIn(await run.input())(settings);
  };
  const { project } = await validateStep(scratch, document, openPlan, freshSeed);
  if (trigger === "nightly" && isFinished(project)) throw new Skipped("The project is finished.");
  await noteInputs(run, key, project.weather?.files ?? [], NO_SUCH_FILE);
  await run.setStatus("running");
}
