import { InputError, refuse } from "../basics/errors.ts";
import { LIMITS } from "../basics/limits.ts";
import { count, figure } from "../basics/words.ts";
import type { ProjectDocument } from "../input/document.ts";
import { type Finding, parseWith } from "../input/findings.ts";
import { checkConsistency } from "./checks.ts";
import { draftOf } from "./draft.ts";
import { checkCountry } from "./holidays.ts";
import { checkProgress } from "./progress-checks.ts";
import { type Project, projectSchema } from "./schema.ts";
import { checkWeather } from "./weather-checks.ts";

const inFileOrder = new Intl.Collator("en", { numeric: true });

/** No project nests this deep, but one whose YAML alias contains itself does. */
const DEEPEST = 8;

/** A key with nothing after it counts as not given. */
function withoutBlanks(value: unknown, tooDeep: () => never, depth = 0): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (depth > DEEPEST) tooDeep();
  if (Array.isArray(value)) return value.map((item) => withoutBlanks(item, tooDeep, depth + 1));
  const given = Object.entries(value).filter(([, item]) => item !== null && item !== undefined);
  return Object.fromEntries(given.map(([key, item]) => [key, withoutBlanks(item, tooDeep, depth + 1)]));
}

/** Returns the project, or throws one InputError with all of its faults. */
export async function validateProject(document: ProjectDocument): Promise<Project> {
  const notAProject = () =>
    refuse(document.locate([]), "This is not a project. It needs start, activities, units and finance.");
  // Checking each of a great many units would only delay this refusal.
  const units = (document.data as { units?: unknown } | null)?.units;
  if (Array.isArray(units) && units.length > 10 * LIMITS.units) {
    refuse(
      document.locate(["units"]),
      `This list has ${count(units.length, "entry", "entries")}. The limit is ${figure(LIMITS.units)}: split the project.`,
    );
  }
  const data = withoutBlanks(document.data, notAProject);
  if (typeof data !== "object" || data === null || Array.isArray(data)) notAProject();
  const { value, findings: refused } = parseWith(projectSchema, data);
  const { findings: unread = [], faults = [] } = document;
  const isNew = ({ path }: Finding) => !unread.some((known) => known.path.every((key, depth) => path[depth] === key));
  const findings = [...unread, ...refused.filter(isNew)];
  const draft = draftOf(data, findings);
  const all = [
    ...findings,
    ...checkConsistency(draft),
    ...checkWeather(draft),
    ...checkProgress(draft),
    ...(await checkCountry(draft)),
  ];
  if (value && all.length + faults.length === 0) return value;
  const placed = [...faults, ...all.map(({ path, message }) => ({ where: document.locate(path), message }))];
  throw new InputError(placed.sort((a, b) => inFileOrder.compare(a.where, b.where)));
}
