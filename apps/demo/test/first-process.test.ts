import { spawn as spawnPiped, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { spawn } from "@ttykit/expect";
import { describe, expect, onTestFinished, test } from "vitest";

const AS_FIRST = ["--map-root-user", "--pid", "--fork", "--kill-child"];
const canUnshare = spawnSync("unshare", [...AS_FIRST, "true"]).status === 0;
const cwd = join(import.meta.dirname, "..");

const program = (code) => [...AS_FIRST, process.execPath, "--input-type=module", "-e", code];
const childOf = (pid) => {
  const child = Number(readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8"));
  expect(child).toBeGreaterThan(1);
  return child;
};

const READ = `import { createEditor } from "@ttykit/readline"; const line = createEditor().readLine("pid " + process.pid + "> ")`;

describe.skipIf(!canUnshare)("as a container's first process, which needs Linux's unshare", () => {
  function onTerminal(code) {
    const session = spawn("unshare", program(code), { cwd, screen: true });
    onTestFinished(() => session.close({ force: true }));
    return session;
  }

  test.each([
    ["SIGTERM", 143],
    ["SIGINT", 130],
    ["SIGHUP", 129],
  ])("%s at a prompt exits with %i", async (signal, exitCode) => {
    const session = onTerminal(READ);
    await session.waitForScreen("pid 1>");
    process.kill(childOf(session.pid), signal);
    expect(await session.wait()).toMatchObject({ exitCode });
  });

  test("SIGTERM ends a read from a pipe", async () => {
    const code = `${READ}; console.log("!")`;
    const child = spawnPiped("unshare", program(code), { cwd });
    onTestFinished(() => child.kill("SIGKILL"));
    for await (const chunk of child.stdout.iterator({ destroyOnReturn: false })) {
      if (String(chunk).includes("!")) break;
    }
    process.kill(childOf(child.pid), "SIGTERM");
    expect(await once(child, "exit")).toEqual([143, null]);
  });

  test("exitOnInterrupt exits with 130, and no stack trace", async () => {
    const session = onTerminal(
      `import { text } from "@ttykit/prompt"; await text({ message: "Name", exitOnInterrupt: true })`,
    );
    await session.waitForScreen("Name");
    await session.press("ctrl+c");
    expect(await session.wait()).toMatchObject({ exitCode: 130 });
    expect((await session.screen()).text).not.toContain("InterruptError");
  });
});
