import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { spawn } from "@ttykit/expect";
import { describe, expect, onTestFinished, test } from "vitest";
import { hasSh, installed, root, scratch } from "./helpers";

const fixture = join(root, "test", "fixtures", "paged.mjs");
const numbers = (count: number) => Array.from({ length: count }, (_, i) => `row ${i}\n`).join("");

/** The pager is a script, which each step may rewrite. */
async function start(env: object = {}) {
  const cwd = scratch();
  const pagerDoes = (code: string) =>
    writeFileSync(join(cwd, "pager"), `#!/bin/sh\n${code}`, { mode: 0o755 });
  const options = {
    cwd,
    env: { ...process.env, PAGER: "./pager", ...env },
    screen: true,
    timeout: 30_000,
  };
  const session = spawn(process.execPath, [fixture], options);
  onTestFinished(async () => void (await session.close({ force: true })));
  await session.expect("app>");
  /** What was printed between the line and its status. */
  const run = async (line: string, status = 0) => {
    await session.sendLine(line);
    await session.expect(/begun\r*\n/);
    const { before } = await session.expect(`status ${status}.`, { strip: true });
    return before.replaceAll("\r", "");
  };
  return { session, run, pagerDoes, paged: () => readFileSync(join(cwd, "paged"), "utf8") };
}

describe.skipIf(!hasSh)("with sh and a pty, the output of a paged command", () => {
  test("goes to the pager only when it outgrows the screen", async () => {
    const { run, pagerDoes, paged } = await start();
    pagerDoes("cat > paged");
    expect(await run("rows 23")).toBe(numbers(23));
    expect([await run("rows 24"), paged()]).toEqual(["", numbers(24)]);
    expect([await run("rows 50000"), paged()]).toEqual(["", numbers(50_000)]);
    expect(await run("unpaged 30")).toBe(numbers(30));
    expect([await run("rows 30 --fail", 1), paged()]).toEqual([
      expect.stringContaining("It broke"),
      numbers(30),
    ]);
  });

  test("is printed whole, once, if the pager fails", async () => {
    const { run, pagerDoes } = await start();
    for (const code of [
      "exit 1",
      "head -1 >/dev/null; exit 2",
      "cat >/dev/null; exit 3",
      "kill -9 $$",
    ]) {
      pagerDoes(code);
      expect(await run("rows 20000"), code).toBe(numbers(20_000));
    }
    expect(await run("help --all")).toMatch(/Print rows.*bash, zsh or fish/s);
  });

  test("is on the screen before a question, and while the command waits", async () => {
    const { session, pagerDoes } = await start();
    pagerDoes("wc -l");
    await session.sendLine("rows 30 --ask");
    await session.waitForScreen(/30\n.*More\?/s);
    await session.send("y");
    await session.waitForScreen(/status 0.\napp>$/);
    await session.sendLine("rows 2 --wait");
    await session.waitForScreen(/row 0\nrow 1$/);
    await session.press("ctrl+c");
    await session.waitForScreen(/status 130\.\n+app>$/);
  });

  test.skipIf(!installed("less"))("may be endless: leaving less ends the command", async () => {
    const { session } = await start({ PAGER: "less", LESS: "" });
    await session.sendLine("rows 1000000000000");
    await session.waitForScreen(/row 22\n:$/);
    await session.send("q");
    await session.waitForScreen(/status 0.\napp>$/);
  });
});
