import { corpus, corpusJson } from "../support/corpus.ts";
import { fairweather, fixed, gap, mean, run, table } from "./measure.ts";

const SEEDS = [1, 2, 3];

export default function () {
  const row = table("Site, 10 s", "One worker gap %", "Two workers gap %", "C++ annealer gap %");
  const all = Object.entries(corpusJson("sites/best-known.json")).map(([name, { profit }]) => {
    const file = corpus("sites", `${name}.json`);
    const gaps = [
      ...[1, 2].map(
        (workers) => (seed) => fairweather("optimize", file, "--seconds", 10, "--workers", workers, "--seed", seed),
      ),
      (seed) => run("python3", ["-B", corpus("baseline/network.py"), file, 10, seed]),
    ].map((solve) => mean(SEEDS.map((seed) => gap(profit, solve(seed).output.profit))));
    row(name, ...gaps.map((value) => fixed(value, 2)));
    return gaps;
  });
  row("Mean", ...[0, 1, 2].map((side) => fixed(mean(all.map((gaps) => gaps[side])), 2)));
}
