import { generateProject } from "./generate.ts";
import { fairweather, fixed, scratchFile, scratchPath, table } from "./measure.ts";

export default function () {
  const file = scratchFile("outputs.json", generateProject(1000, 10, 1));
  const [without, all] = [fairweather("evaluate", file), fairweather("evaluate", file, "--out", scratchPath("out"))];
  const row = table("Project", "`evaluate`, s", "With all five files, s", "Share of 10 s");
  row("1,000 × 10", fixed(without.seconds, 1), fixed(all.seconds, 1), fixed(all.seconds / 10, 2));
}
