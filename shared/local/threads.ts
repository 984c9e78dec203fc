import { extname } from "node:path";
import { Tinypool } from "tinypool";
import type { Result } from "../result/types.ts";

const WORKER = new URL(`./worker${extname(import.meta.url)}`, import.meta.url).href;
/** A workbook with fewer tasks is made before a thread has started. */
const MANY_TASKS = 20_000;

export const openPool = (threads: number): Tinypool =>
  new Tinypool({ filename: WORKER, minThreads: 1, maxThreads: threads, idleTimeout: 60_000, execArgv: [] });

/** Begins a large result's workbook on a thread, since it takes as long as all the other files. */
export function workbookOnThread(result: Result): Promise<Uint8Array> | undefined {
  if (result.tasks.length < MANY_TASKS) return undefined;
  const pool = openPool(1);
  const workbook = pool.run(JSON.stringify(result), { name: "workbook" }).finally(() => pool.destroy());
  // If another file fails first, nobody waits for this one.
  workbook.catch(() => {});
  return workbook;
}
