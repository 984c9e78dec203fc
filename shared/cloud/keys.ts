// The bucket's keys. Those under projects/ and results/ are a promise to users.
import { createHash } from "node:crypto";
import { posix } from "node:path";
import { refuse } from "../basics/errors.ts";

export const PROJECTS = "projects/";
export const RESULTS = "results/";
export const SCRATCH = "scratch/";
export const CACHE = "cache/";
export const INDEX = "index/";

const EXTENSION = /\.(ya?ml|json|xlsx)$/i;
/** What macOS and Office leave beside a file, and path segments that clients would resolve. */
const NOT_A_FILE = /(^|\/)(\._|~\$|\.{0,2}(\/|$))/;

export function digest(...parts: string[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
}

/** A project's name is its key without projects/ and its extension. */
export const nameOf = (key: string): string => key.slice(PROJECTS.length).replace(EXTENSION, "");

/** Weather can be JSON or a workbook too, so only the contents settle it. */
export const mayBeProject = (key: string): boolean =>
  key.startsWith(PROJECTS) && EXTENSION.test(key) && !NOT_A_FILE.test(nameOf(key));

export const statusKey = (name: string): string => `${RESULTS}${name}/status.json`;
export const latestKey = (name: string): string => `${RESULTS}${name}/latest.json`;
export const runsPrefix = (name: string): string => `${RESULTS}${name}/runs/`;
export const runPrefix = (name: string, run: string): string => `${runsPrefix(name)}${run}/`;
export const OVERVIEW = `${RESULTS}overview.json`;
export const OVERVIEW_PAGE = `${RESULTS}overview.html`;

/** One object for each run that waits for its turn, and a record of those that have one. */
export const QUEUE = `${INDEX}queue/`;
export const TURNS = `${INDEX}turns.json`;
/** For each project, the files that it names, and the failure that its planner has been told of. */
export const USES = `${INDEX}uses/`;
export const TOLD = `${INDEX}told/`;
export const USERS = `${INDEX}users/`;

/** Under this lies one object for each project that uses a weather or plan file. It holds the project's key. */
export const usersPrefix = (key: string): string => `${USERS}${digest(key.normalize("NFC"))}/`;

/** The key of a weather or plan file that a project names. */
export function inputKey(projectKey: string, file: string): string {
  const path = file.replaceAll("\\", "/");
  const key = posix.join(posix.dirname(projectKey), path);
  if (/^(\/|[a-z][a-z0-9]*:)/i.test(path) || !key.startsWith(PROJECTS) || key.endsWith("/")) {
    refuse(
      file,
      `In the bucket, a project can only read files under ${PROJECTS}. Put this one beside the project, and give its relative path.`,
    );
  }
  return key;
}

/** Sorts by time, reads as a date, and is the same for every delivery of one event. */
export function runId(time: string, ...identity: string[]): string {
  return `${time.slice(0, 19).replace(/[-:]/g, "")}Z-${digest(...identity)}`;
}
