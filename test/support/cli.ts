import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = resolve(import.meta.dirname, "../..");
export const example = (name) => join(ROOT, "examples", name);

/** A folder that lasts for one test. Values that are neither text nor bytes are written as JSON. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "fairweather-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, body] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body, null, 1),
    );
  }
  return folder;
}

/** Runs a script under Node. The promise has the process as `child`. */
export function runNode(script, args, { cwd = ROOT, env = {} } = {}) {
  const child = spawn(process.execPath, [join(ROOT, script), ...args], { cwd, env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  const ended = new Promise((done) =>
    child.on("close", (code) => done({ code, ...output, json: () => JSON.parse(output.stdout) })),
  );
  return Object.assign(ended, { child });
}

export const fairweather = (args, options) => runNode("dist/cli/main.js", args, options);
