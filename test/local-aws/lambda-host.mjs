// One warm Lambda: a thread that loads a real bundle and takes one invocation at a time.
// Plain JavaScript, since each thread would take a tenth of a second to load what strips types.
import { enableCompileCache, flushCompileCache } from "node:module";
import { parentPort, workerData } from "node:worker_threads";

enableCompileCache();
const { handler } = await import(workerData.bundle);
flushCompileCache();

parentPort.on("message", async ({ event, timeoutMs, SETTINGS }) => {
  Object.assign(process.env, { SETTINGS });
  const deadline = Date.now() + timeoutMs;
  const context = {
    functionName: workerData.name,
    memoryLimitInMB: String(workerData.megabytes),
    getRemainingTimeInMillis: () => deadline - Date.now(),
  };
  try {
    parentPort.postMessage({ reply: JSON.stringify((await handler(event, context)) ?? null) });
  } catch (error) {
    parentPort.postMessage({ error: { errorType: error.name, errorMessage: error.message } });
  }
});
