import assert from "node:assert/strict";
import { PassThrough } from "node:stream";
import { setTimeout as delay } from "node:timers/promises";
import { createTerminal, withoutTty } from "@ttykit/testing";
import { isWindows, trial } from "./trial.mjs";

const IDLE = "setInterval(() => {}, 1000)";
const PARENT = `
  const options = { stdio: "ignore", detached: process.argv[1] === "detached" };
  const { pid } = require("node:child_process").spawn(process.execPath, ["-e", "${IDLE}"], options);
  console.log(JSON.stringify([process.pid, pid]));
  ${IDLE}`;

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    if (process.platform !== "linux") return true;
    return !process.getBuiltinModule("node:fs").readFileSync(`/proc/${pid}/stat`).includes(") Z");
  } catch {
    return false;
  }
}

await trial("the virtual terminal shows what is written", async () => {
  const terminal = createTerminal();
  terminal.streams.output.write("\x1b[31mName? ");
  assert.deepEqual((await terminal.waitFor("Name? ")).styleAt(0, 0), { color: 1 });
});

await trial("withoutTty gives a command's status and output", async () => {
  const args = ["-e", "console.log(String(process.stdin.isTTY)); process.exitCode = 3"];
  const { exitCode, stdout } = await withoutTty(process.execPath, args);
  assert.deepEqual([exitCode, stdout], [3, "undefined\n"]);
});

await trial("withoutTty calls a function", async () => {
  assert.equal(await withoutTty({ module: "node:path", export: "extname", args: ["a.b"] }), ".b");
});

await trial("withoutTty kills its child at the timeout", async () => {
  await assert.rejects(withoutTty(process.execPath, ["-e", IDLE], { timeout: 300 }), {
    code: "TIMEOUT",
  });
});

async function killsGrandchild(how) {
  const abort = new AbortController();
  let pids = [];
  const output = new PassThrough().once("data", (line) => {
    pids = JSON.parse(line);
    abort.abort();
  });
  const running = withoutTty(process.execPath, ["-e", PARENT, how], {
    output,
    signal: abort.signal,
  });
  await assert.rejects(running, { name: "AbortError" });
  for (let tries = 0; tries < 100 && pids.some(isRunning); tries++) await delay(50);
  const left = pids.filter(isRunning);
  for (const pid of left) process.kill(pid);
  assert.deepEqual([pids.length, left], [2, []]);
}

await trial("withoutTty kills its child's children too", () => killsGrandchild("attached"));

// Node ends its other children itself when it dies on Windows, so only this one needs the tree.
if (isWindows) {
  await trial("withoutTty kills a detached grandchild", () => killsGrandchild("detached"), {
    skip: process.env.WINEPREFIX && "Wine's taskkill ignores /t",
  });
}
