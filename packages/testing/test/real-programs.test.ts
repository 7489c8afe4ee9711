import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ReadStream, WriteStream } from "node:tty";
import { expect, onTestFinished, test, vi } from "vitest";
import { createTerminal } from "../src";

// Ink and ora read these when they load. Under CI, Ink would draw only its last frame.
vi.stubEnv("CI", "false");
vi.stubEnv("FORCE_COLOR", "1");
vi.stubEnv("NO_COLOR", undefined);

test("an Ink app is drawn, and takes keys", async () => {
  const { Box, render, Text, useInput } = await import("ink");
  const { createElement, useEffect, useState } = await import("react");
  function Menu() {
    const [active, setActive] = useState(-1);
    useInput((_, key) => key.downArrow && setActive(1));
    // After the effect of useInput, so that keys are being read by then.
    useEffect(() => setActive(0), []);
    const items = ["apple", "pear"].map((name, index) =>
      createElement(Text, { key: name, color: index === active ? "green" : undefined }, name),
    );
    return createElement(Box, { borderStyle: "round", flexDirection: "column" }, items);
  }
  const terminal = createTerminal({ columns: 9, rows: 6 });
  const { input, output } = terminal.streams;
  const streams = {
    stdin: input as unknown as ReadStream,
    stdout: output as unknown as WriteStream,
  };
  const app = render(createElement(Menu), { ...streams, patchConsole: false });
  await terminal.waitFor(({ styleAt }) => styleAt(1, 1).color === 2);
  terminal.press("down");
  const screen = await terminal.waitFor(({ styleAt }) => styleAt(2, 1).color === 2);
  expect(screen.toSnapshot()).toMatchInlineSnapshot(`
    "size: 9x6
    cursor: hidden
    | ╭───────╮
    | │apple  │
    | │pear   │
       ^^^^ green
    | ╰───────╯"
  `);
  app.unmount();
  await vi.waitFor(() => expect(terminal.raw).toBe(false));
});

test("ora spins under a fake clock, and leaves its last line", async () => {
  const { default: ora } = await import("ora");
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const terminal = createTerminal();
  const spinner = { interval: 80, frames: ["1", "2"] };
  const options = { text: "Loading", spinner, isEnabled: true, discardStdin: false };
  const task = ora({ ...options, stream: terminal.streams.output }).start();
  expect((await terminal.screen()).text).toMatch(/^\d Loading$/);
  const first = (await terminal.waitForStableScreen({ duration: 5 })).text;
  vi.advanceTimersByTime(80);
  await terminal.waitFor(({ text }) => text !== first);
  task.stopAndPersist({ symbol: "+", text: "Done" });
  expect((await terminal.screen()).text).toBe("+ Done");
  await expect(terminal.waitFor("never", { timeout: 5 })).rejects.toMatchObject({
    code: "TIMEOUT",
  });
});

test("waits work under the fake timers of node:test", () => {
  const program = join(import.meta.dirname, "fixtures/fake-timers.mjs");
  const { stdout } = spawnSync(process.execPath, [program], { encoding: "utf8", timeout: 30_000 });
  expect(stdout).toBe("drawn\nTIMEOUT\nTIMEOUT\n");
});

test("the streams have every public method of node:tty's", async () => {
  const terminal = createTerminal({ columns: 12, rows: 4 });
  const { input, output } = terminal.streams;
  const missing = (stream: object, real: object) =>
    [...Object.keys(real), "ref", "unref"].filter((name) => name[0] !== "_" && !(name in stream));
  expect([missing(input, ReadStream.prototype), missing(output, WriteStream.prototype)]).toEqual([
    [],
    [],
  ]);
  output.write("one\ntwo\nthree");
  output.cursorTo(1, 1);
  output.clearScreenDown();
  output.moveCursor(1, -1);
  output.clearLine(1);
  expect((await terminal.screen()).rows).toEqual(["on", "t"]);
  expect([output.getWindowSize(), output.getColorDepth(), output.hasColors(256)]).toEqual([
    [12, 4],
    8,
    true,
  ]);
  expect(createTerminal({ env: { NO_COLOR: "1" } }).streams.output.hasColors()).toBe(false);
});

test("a failed wait points at its call", async () => {
  const error = await createTerminal()
    .waitFor("never", { timeout: 5 })
    .catch((caught) => caught);
  expect(error.stack).toContain("real-programs.test.ts");
});

test("ctrl+? is DEL", () => {
  const terminal = createTerminal();
  terminal.press("ctrl+?");
  expect(String(terminal.streams.input.read())).toBe("\x7f");
});
