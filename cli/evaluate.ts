import { Command, InvalidArgumentError } from "commander";
import { parse } from "csv-parse/sync";
import { evaluate } from "../shared/index.ts";
import { storedResult } from "../shared/local/api.ts";
import { printResult } from "./summary.ts";
import { onFetch } from "./terminal.ts";

/** An id that holds a comma goes in double quotes, as in CSV. */
function splitIds(text: string): string[] {
  try {
    return parse(text, { trim: true, relax_quotes: true }).flat().filter(Boolean);
  } catch {
    return text.split(",");
  }
}

/** A name may hold an equals sign of its own. */
function addCount(text: string, counts: Record<string, number> = {}): Record<string, number> {
  const [, name, gangs] = /^(.+?)\s*=\s*(\d+)$/.exec(text.trim()) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write a name and a whole number, such as Roof=2.");
  return { ...counts, [name]: Number(gangs) };
}

export const evaluateCommand = new Command("evaluate")
  .description("work out the schedule and profit of one plan")
  .argument("<project>", "a project file, or a plan from P6 or MS Project")
  .option("--start <date>", "the start date (default: the earliest)")
  .option("--order <ids>", "unit ids, separated by commas (default: as listed)", splitIds)
  .option("--crews <name=n>", "the gangs of an activity or a crew; repeat it for others (default: as listed)", addCount)
  .option("--plan <result.json>", "take the plan, and any forecast, from a result; the flags above override it")
  .option("--out <dir>", "write the result's files to this folder")
  .option("--json", "print the result as JSON")
  .action(async (project: string, { start, order, crews, plan, out, json }) => {
    const stored = plan ? (await storedResult(plan)).plan : {};
    const result = await evaluate(
      project,
      {
        ...stored,
        start: start ?? stored.start,
        order: order ?? stored.order,
        crewCounts: { ...stored.crewCounts, ...crews },
      },
      { out, onFetch, forecastFrom: plan },
    );
    printResult(result, { json, out });
  });
