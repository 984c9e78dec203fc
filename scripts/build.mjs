// Builds dist/. Plain JavaScript, since an install may run it on Node 20.
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

function run(command) {
  if (spawnSync(command, { shell: true, stdio: "inherit" }).status !== 0) process.exit(1);
}

/** One folder per Lambda, with the AWS SDK inside so that its version is the tested one. */
function bundleLambdas() {
  const entries = readdirSync("functions").filter((file) => file.endsWith(".ts"));
  return Promise.all(
    entries.map((file) =>
      build({
        entryPoints: { index: `functions/${file}` },
        outdir: `dist/lambda/${file.slice(0, -".ts".length)}`,
        outExtension: { ".js": ".mjs" },
        bundle: true,
        platform: "node",
        target: "node24",
        format: "esm",
        mainFields: ["module", "main"],
        minifyWhitespace: true,
        minifySyntax: true,
        legalComments: "linked",
        // Some dependencies are CommonJS, and require Node's own modules.
        banner: {
          js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
        },
        logLevel: "error",
      }),
    ),
  );
}

rmSync("dist", { recursive: true, force: true });
run(
  "asc shared/search/kernel/index.ts --outFile shared/search/kernel.wasm --optimizeLevel 3 --shrinkLevel 0 " +
    "--runtime stub --enable simd --uncheckedBehavior always --noAssert --disableWarning 112 --disableWarning 201",
);
run("tsc");
rmSync("dist/functions", { recursive: true });
chmodSync("dist/cli/main.js", 0o755);
await bundleLambdas();
for (const folder of ["dist/shared/search", "dist/lambda/search"])
  copyFileSync("shared/search/kernel.wasm", `${folder}/kernel.wasm`);
