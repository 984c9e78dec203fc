import { PlainEvaluator } from "../../dist/shared/search/plain-evaluator.js";
import { range } from "../../shared/model/numbers.ts";
import { problemOf } from "../support/projects.ts";
import { generateNetwork } from "./generate.ts";
import { fairweather, fixed, nanoseconds, scratchFile, table } from "./measure.ts";

const KINDS = { "Own crews": false, "Named crews": true };

export default async function () {
  const row = table("Network, 10 activities", "100 units, ms", "1,000 units, ms", "Ratio (n log n is 15)");
  for (const [name, isShared] of Object.entries(KINDS)) {
    const times = [];
    for (const units of [100, 1000]) {
      const evaluator = new PlainEvaluator(await problemOf(generateNetwork(units, isShared)));
      // The two orders share no first unit, so each is placed in full.
      const orders = [range(units), range(units).reverse()];
      times.push(nanoseconds(() => evaluator.profit(0, orders.reverse()[0])) / 1e6);
    }
    row(name, ...times.map((time) => fixed(time, 2)), fixed(times[1] / times[0], 1));
  }

  const runRow = table(
    "1,000 × 10, two workers",
    "Search time ÷ 10 s",
    "Whole command, s",
    "Peak MB",
    "Profit, millions",
    "Baseline",
  );
  for (const [name, isShared] of Object.entries(KINDS)) {
    const { output, seconds, megabytes } = fairweather(
      "optimize",
      scratchFile("network.json", generateNetwork(1000, isShared)),
      "--seconds",
      10,
      "--workers",
      2,
    );
    runRow(
      name,
      fixed(output.search.seconds / 10, 3),
      fixed(seconds, 1),
      fixed(megabytes, 0),
      ...[output, output.baseline].map(({ profit }) => fixed(profit / 1e6, 0)),
    );
  }
}
