import { corpus } from "../support/corpus.ts";
import { generateProject } from "./generate.ts";
import { fairweather, fixed, native, scratchFile, table } from "./measure.ts";

const prove = (file, seconds) =>
  fairweather("optimize", file, "--method", "exact", "--workers", 2, "--seconds", seconds);
const time = ({ output, seconds }) => (output.search.provenOptimal ? fixed(seconds, 1) : "not proven");

export default function () {
  const row = table("Project", "`exact`, two workers, s", "C++ enumeration, one core, s", "Ratio");
  for (const name of ["10x7-fixed-price", "10x7-cost-plus"]) {
    const file = corpus("bench", `${name}.json`);
    const [ours, theirs] = [prove(file, 600), native(file, "exact", 0).output];
    if (Math.abs(ours.output.profit - theirs.profit) > 0.01) throw new Error(`The two optima of ${name} differ.`);
    row(name, time(ours), fixed(theirs.seconds, 1), fixed(theirs.seconds / ours.seconds, 0));
  }
  row("Case study", time(prove(corpus("case-study/koszalin.json"), 600)), "", "");

  const sizeRow = table("Distinct units × 7, 12 starts", "Cost-plus, s", "Fixed price, s");
  for (let units = 12, isProven = true; isProven; units++) {
    const runs = [0, 1].map((seed) => prove(scratchFile("proof.json", generateProject(units, 7, seed)), 60));
    sizeRow(units, ...runs.map(time));
    isProven = runs.some(({ output }) => output.search.provenOptimal);
  }
}
