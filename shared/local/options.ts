import type * as z from "zod";
import { InputError } from "../basics/errors.ts";
import { formatPath, parseWith } from "../input/findings.ts";

/** Options are named as the command line names them, since most people meet them there. */
export function checkOptions<T>(schema: z.ZodType<T>, options: unknown): T {
  const { value, findings } = parseWith(schema, options);
  if (value) return value;
  throw new InputError(
    findings.map(({ path, message }) => ({
      where:
        path.length > 0 ? `--${formatPath(path).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}` : "options",
      message,
    })),
  );
}
