// Usage: node --expose-gc script.mjs FILE. Prints the milliseconds, and the most kB of live heap.
import { build } from "./ours.mjs";

let lines = 0;
let live = 0;
const shell = build(() => {
  if (++lines % 10_000 !== 0 || !globalThis.gc) return;
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  live = Math.max(live, (heapUsed + arrayBuffers) / 1024);
});
await shell.runScript("");
const start = performance.now();
process.exitCode = (await shell.runScript({ file: process.argv[2] })).status;
console.log(JSON.stringify({ time: performance.now() - start, live }));
