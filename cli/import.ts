import { Command, InvalidArgumentError } from "commander";
import { type ImportOptions, importPlan } from "../shared/index.ts";
import { printImport } from "./imported.ts";
import { asArgument, print, printJson } from "./terminal.ts";

/** Such as wbs:2, or as the project file has it. */
function unitRule(text: string): ImportOptions["units"] {
  if (text.trim().toLowerCase() === "none") return "none";
  const [, key, value] =
    /^"?(wbs|code|name)"?\s*[:= ]\s*(.+)$/i.exec(
      text
        .trim()
        .replace(/^\{(.*)\}$/, "$1")
        .trim(),
    ) ?? [];
  if (!key) throw new InvalidArgumentError('Write wbs:2, code:Floor, "name:Turbine *" or none.');
  return { [key.toLowerCase()]: value!.replace(/^(["'])(.*)\1$/, "$2") };
}

export const importCommand = new Command("import")
  .description("make a project of a plan from P6 or MS Project")
  .argument("<plan>", "an XER or XML file")
  .option("--out <file>", "the project to write; without it, only say what the plan would become")
  .option("--units <rule>", 'wbs:2, code:Floor, "name:Turbine *" or none (default: a guess)', unitRule)
  .option("--reorder", "turn chains of links from unit to unit into crews, and free the order")
  .option("--project <id>", "which project, in a file that has several")
  .option("--encoding <name>", "the code page of a file that is not Unicode, such as windows-1250")
  .option("--copy", "write a project that stands alone, as .yaml, .json or .xlsx")
  .option("--force", "overwrite the project file")
  .option("--location <lat,lon>", "take the weather of a place from Open-Meteo")
  .option("--station <id>", "take the weather of a NOAA station")
  .option("--weather <files...>", "take the weather from these files")
  .option("--weather-units <system>", "metric, imperial or tenths, for files from GHCN-Daily")
  .option("--json", "print the outcome as JSON")
  .action(async (plan: string, { json, ...options }) => {
    const outcome = await importPlan(plan, options);
    if (json) return printJson(outcome);
    printImport(outcome.imported, outcome.warnings);
    print(
      options.out
        ? `\nWrote ${options.out}. Check it, then run:\n  fairweather optimize ${asArgument(options.out)} --out out`
        : "\nNothing was written. Add --out project.yaml.",
    );
  });
