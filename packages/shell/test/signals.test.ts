import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { app, hasSh } from "./helpers";

const UNSHARE = ["--user", "--map-root-user", "--pid", "--fork", "--kill-child"];
const hasNamespaces = spawnSync("unshare", [...UNSHARE, "true"]).status === 0;

/** Starts the fixture on a line, and resolves once that is waiting. */
async function waiting([program = "", ...words]: string[], line: string, settings: object) {
  const env = { ...process.env, APP: JSON.stringify({ system: true, ...settings }) };
  const child = spawn(program, [...words, app], { env });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  const ended = once(child, "close").then(([code, signal]) => [code ?? signal, output]);
  child.stdin.write(`${line}\n`);
  await vi.waitFor(() => expect(output).toContain("waiting"), { timeout: 30_000 });
  return { child, ended };
}

describe.skipIf(!hasSh)("where there are signals", () => {
  test.each(["on", "once"])(
    "a program's own listener, added with %s, hears SIGTERM once",
    async (listen) => {
      const { child, ended } = await waiting([process.execPath], "wait", {
        listen,
        cleanup: "/dev/null",
      });
      child.kill("SIGTERM");
      expect(await ended).toEqual([143, "waiting\nheard\ntidied\nstill here\n"]);
    },
  );
});

describe.skipIf(!hasNamespaces)("as the first process of a Linux PID namespace, it ends", () => {
  test.each([
    ["SIGTERM", "echo waiting", {}, 143],
    ["SIGTERM", "deaf", {}, 143],
    ["SIGTERM", "wait", { cleanup: "/dev/null" }, 143],
    ["SIGINT", "deaf", {}, 130],
  ])("on %s after %j with %j", async (signal, line, settings, status) => {
    const { child, ended } = await waiting(
      ["unshare", ...UNSHARE, process.execPath],
      line,
      settings,
    );
    const first = Number(readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, "utf8"));
    expect(first).toBeGreaterThan(1);
    process.kill(first, signal);
    expect((await ended)[0]).toBe(status);
  });
});
