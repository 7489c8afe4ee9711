// Usage: node --expose-gc script.mjs FILE. Prints the milliseconds, and the kB still live near the end.
import { build } from "./ours.mjs";

let lines = 0;
let live = 0;
const shell = build(() => {
  if (++lines % 10_000 !== 0 || !globalThis.gc) return;
  // The memory of a buffer is freed one collection after the buffer.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  live = (heapUsed + arrayBuffers) / 1024;
});
await shell.runScript("");
const start = performance.now();
process.exitCode = (await shell.runScript({ file: process.argv[2] })).status;
console.log(JSON.stringify({ time: performance.now() - start, live }));
