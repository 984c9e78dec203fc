import { Presets, SingleBar } from "cli-progress";
import { Command, Option } from "commander";
import { amount, wholeDays } from "../shared/basics/words.ts";
import { optimize } from "../shared/index.ts";
import type { SearchProgress } from "../shared/local/search.ts";
import { METHODS } from "../shared/search/task.ts";
import { numeric } from "./arguments.ts";
import { printResult } from "./summary.ts";
import { onFetch } from "./terminal.ts";

const INTERRUPTED = 130;

export const optimizeCommand = new Command("optimize")
  .description("find the start date and order of units that earn the most")
  .argument("<project>", "a project file, or a plan from P6 or MS Project")
  .addOption(
    new Option("--seconds <s>", "wall time of the search (default: 10)").argParser(numeric).conflicts("iterations"),
  )
  .option("--iterations <n>", "moves per restart; one seed then always gives one plan", numeric)
  .option("--restarts <n>", "independent runs of the search", numeric)
  .option("--workers <n>", "threads (default: one per core)", numeric)
  .option("--seed <n>", "seed of the random choices (default: 1)", numeric)
  .addOption(new Option("--method <name>", "how to search (default: auto)").choices(METHODS))
  .option("--crew-starts", "also search the day on which each crew is called in")
  .option("--no-crew-starts", "start every task as early as it can, whatever the project says")
  .option("--keep-order", "build the units as listed, and choose only the start and any call-in days")
  .option("--no-keep-order", "choose the order, whatever the project says")
  .addOption(
    new Option("--objective <name>", "p10 picks the plan that does best in bad years (default: profit)").choices([
      "profit",
      "p10",
    ]),
  )
  .option("--previous <result.json>", "keep that result's plan unless another gains enough, and say what changed")
  .option("--min-gain <amount>", "what a new plan must gain (default: 0.1% of the profit)", numeric)
  .option("--today <date>", "drop starts before this date, and warn of stale progress")
  .option("--forecast-from <result.json>", "use that result's forecast instead of today's")
  .option("--out <dir>", "write the result's files to this folder")
  .option("--json", "print the result as JSON")
  .action(async (project: string, { json, ...options }) => {
    const interrupt = new AbortController();
    // The bar draws nothing unless standard error is a terminal.
    const bar = new SingleBar(
      {
        format: "Searching {bar} {percentage}%  best {best}  (Ctrl-C keeps it)",
        barsize: 24,
        clearOnComplete: true,
        linewrap: true,
      },
      Presets.shades_classic,
    );
    let isSearching = false;
    const onProgress = ({ done, bestProfit, bestDays }: SearchProgress) => {
      const best = bestDays === undefined ? amount(bestProfit) : wholeDays(bestDays);
      if (!isSearching) bar.start(1, 0, { best });
      isSearching = true;
      bar.update(done, { best });
    };
    // npm passes Ctrl-C on, so one press can arrive twice. Only a later one, or one before the search, quits.
    let interruptedAt = Infinity;
    process.on("SIGINT", () => {
      if (!isSearching || Date.now() > interruptedAt + 1000) process.exit(INTERRUPTED);
      interruptedAt = Math.min(interruptedAt, Date.now());
      interrupt.abort();
    });
    const result = await optimize(project, { ...options, onFetch, signal: interrupt.signal, onProgress }).finally(() =>
      bar.stop(),
    );
    printResult(result, { json, out: options.out });
  });
