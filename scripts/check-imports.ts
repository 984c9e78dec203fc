// Fails if a folder imports, however indirectly, one that imports it. A folder and those inside it count separately.
// Biome's noImportCycles does the same for files.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** By folder, the folders that it imports, each with a file that does so. */
const imports = new Map<string, Map<string, string>>();
for (const root of ["shared", "cli", "functions", "infra"]) {
  for (const name of readdirSync(root, { recursive: true, encoding: "utf8" }).filter((each) => each.endsWith(".ts"))) {
    const file = join(root, name);
    const targets = imports.get(dirname(file)) ?? new Map<string, string>();
    for (const [, path] of readFileSync(file, "utf8").matchAll(/(?:from |import ?\(?)"(\.[^"]+)"/g))
      targets.set(dirname(join(dirname(file), path!)), file);
    targets.delete(dirname(file));
    imports.set(dirname(file), targets);
  }
}

const cleared = new Set<string>();

function loopFrom(folder: string, way: string[]): string[] | undefined {
  if (way.includes(folder)) return [...way.slice(way.indexOf(folder)), folder];
  if (cleared.has(folder)) return undefined;
  for (const target of imports.get(folder)?.keys() ?? []) {
    const loop = loopFrom(target, [...way, folder]);
    if (loop) return loop;
  }
  cleared.add(folder);
  return undefined;
}

for (const folder of imports.keys()) {
  const loop = loopFrom(folder, []);
  if (!loop) continue;
  console.error("These folders import each other:");
  for (const [index, target] of loop.slice(1).entries())
    console.error(`  ${imports.get(loop[index]!)!.get(target)} imports ${target}`);
  process.exit(1);
}
