import { spawnSync } from "node:child_process";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createRepl, expectAny, run, type Session } from "../src";
import { fixture, scripted, start } from "./helpers";

const brief = { timeout: 5 };

describe("a failure's stack has the call, awaited or not", () => {
  const calls: [string, (session: Session) => Promise<unknown>][] = [
    ["expect", (session) => session.expect("never", brief)],
    [
      "dialogue",
      (session) => session.dialogue([{ pattern: "a", handle: () => "continue" }], brief),
    ],
    ["expectAny", (session) => expectAny([{ session, pattern: "never" }], brief)],
    ["waitForScreen", (session) => session.waitForScreen("never", brief)],
    ["skipEcho", (session) => session.sendLine("x", { skipEcho: true, ...brief })],
  ];
  test.each(calls)("%s, at a timeout and at the end", async (_, call) => {
    for (const ends of [false, true]) {
      const { session, print, end } = scripted({ screen: true });
      await print("a");
      const failing = call(session).catch((caught) => caught);
      if (ends) end();
      const { name, message, stack } = await failing;
      expect(stack.startsWith(`${name}: ${message}\n`)).toBe(true);
      expect(stack).toContain("in-tests.test.ts");
    }
  });

  test.skipIf(process.platform === "win32")("run, a REPL and wait (need sh)", async () => {
    await using repl = await createRepl("sh");
    const failing = [run("cat", [], brief), repl.exec("cat", brief), start("cat").wait(brief)];
    const errors = await Promise.all(failing.map((one) => one.catch((caught) => caught)));
    for (const { stack } of errors) expect(stack).toContain("in-tests.test.ts");
  });
});

describe.skipIf(process.platform === "win32")("waits work under fake timers (need cat)", () => {
  test("of vitest", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const session = start("cat", [], { screen: true });
    await session.send("ab", { delay: 1 });
    await session.waitForScreen("ab");
    await session.waitForQuiet(5);
    expect((await session.screen()).text).toBe("ab");
    await expect(session.expect("never", brief)).rejects.toMatchObject({ code: "TIMEOUT" });
    expect((await session.close(brief)).signal).toBe("SIGHUP");
    expect(vi.getTimerCount()).toBe(0);
  });

  test("of node:test", () => {
    const options = { encoding: "utf8", timeout: 30_000 } as const;
    const { stdout } = spawnSync(process.execPath, [fixture("fake-timers.mjs")], options);
    expect(stdout).toBe("ab\nTIMEOUT\nSIGHUP\n");
  });
});

test("a number in place of the options gets a warning that says what to write", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { session, print } = scripted();
  await print("x");
  await session.expect("x", 100 as never);
  expect(warn.mock.calls[0]?.[0]).toMatch(/^expect ignores a number .* \{ timeout: … \}, in milli/);
});
