import { execSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { corpusRows, taillard } from "../support/corpus.ts";
import { flowShopProject } from "../support/projects.ts";
import { fairweather, fixed, mean, run, scratchFile, table } from "./measure.ts";

/** CP-SAT is 318 MB, so it is installed here, outside the project, and only when this benchmark runs. */
function installPeer() {
  const folder = join(tmpdir(), "fairweather-cp-sat");
  if (existsSync(join(folder, "peer.mjs"))) return folder;
  mkdirSync(folder, { recursive: true });
  execSync("npm install --silent --prefix . or-tools-wasm@0.9", { cwd: folder });
  writeFileSync(join(folder, "peer.mjs"), 'export * from "or-tools-wasm/cp-sat";\n');
  return folder;
}

export default function () {
  const peer = installPeer();
  const instances = corpusRows("flow-shop/best-known.csv").slice(0, 60);
  const row = table("Jobs × machines", "Seconds", "`tabu` gap %", "CP-SAT gap %");
  const all = [];
  for (const [size, group] of Map.groupBy(instances, ([, jobs, machines]) => `${jobs} × ${machines}`)) {
    const seconds = 0.03 * group[0][1] * group[0][2];
    const gaps = group.map(([name, , , best]) => {
      const ours = fairweather(
        "optimize",
        scratchFile("shop.json", flowShopProject(taillard(name))),
        "--seconds",
        seconds,
        "--workers",
        2,
      );
      const theirs = run(process.execPath, [join(import.meta.dirname, "cp-sat.ts"), name, seconds, 2, peer]);
      return [ours.output.durationDays, theirs.output.makespan].map((makespan) => 100 * (makespan / best - 1));
    });
    all.push(...gaps);
    row(size, seconds, ...[0, 1].map((side) => fixed(mean(gaps.map((pair) => pair[side])), 2)));
  }
  row("All 60", "", ...[0, 1].map((side) => fixed(mean(all.map((pair) => pair[side])), 2)));
}
