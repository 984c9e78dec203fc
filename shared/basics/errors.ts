/** One thing wrong with the user's input. */
export interface Fault {
  /** The file, with a line, cell or path where one is known. */
  where: string;
  /** What was found, and what to do about it. */
  message: string;
}

const MOST_FAULTS_SHOWN = 50;

/** Input that only its author can mend. Trying again does not help. */
export class InputError extends Error {
  override name = "InputError";
  readonly faults: Fault[];

  constructor(faults: Fault[]) {
    const lines = faults.slice(0, MOST_FAULTS_SHOWN).map((fault) => `${fault.where}: ${fault.message}`);
    if (faults.length > lines.length) lines.push(`...and ${faults.length - lines.length} more.`);
    super(lines.join("\n"));
    this.faults = faults;
  }
}

export function refuse(where: string, message: string): never {
  throw new InputError([{ where, message }]);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `work` on every item, and reports the faults of all of them together. */
export async function collectFaults<T, R>(items: T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const faults: Fault[] = [];
  for (const item of items) {
    try {
      results.push(await work(item));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(...error.faults);
    }
  }
  if (faults.length > 0) throw new InputError(faults);
  return results;
}
