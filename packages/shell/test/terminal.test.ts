import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { spawn } from "@ttykit/expect";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { plainSh } from "../../../scripts/test-needs";
import { isRunning } from "../../../scripts/test-processes";
import { app, installed, needsSh, scratch } from "./helpers";

const timeout = 30_000;

needsSh();

/** Runs the fixture on a real pty under `sh`, which has job control and repairs nothing. */
async function underShell(words = "", settings: object = {}, env: object = {}) {
  const directory = scratch();
  const cleanup = join(directory, "cleanup");
  const APP = JSON.stringify({ system: true, cleanup, ...settings });
  const session = spawn(plainSh(), ["-i"], {
    env: { ...process.env, PS1: "sh$? ", ENV: "", APP, ...env },
    cwd: directory,
    screen: true,
    timeout,
  });
  onTestFinished(async () => void (await session.close()));
  const lastRow = (row: string) => session.waitForScreen(({ rows }) => rows.at(-1) === row);
  await lastRow("sh0");
  const cooked = session.stty(["-g"]);
  await session.sendLine(`node ${app} ${words}`);
  const enter = async (line: string, then: string | RegExp) => {
    await session.sendLine(line);
    return session.waitForScreen(then);
  };
  const expectEnd = async (status: number) => {
    const screen = await session.waitForScreen(({ rows }) => /sh\d+$/.test(rows.at(-1) ?? ""));
    expect(screen.rows.at(-1)?.replace("^C", "")).toBe(`sh${status}`);
    expect([session.stty(["-g"]), screen.cursor.visible]).toEqual([cooked, true]);
  };
  const cleanedUp = () => readFileSync(cleanup, "utf8");
  return { session, lastRow, enter, expectEnd, cleanedUp };
}

async function atPrompt(settings?: object, env?: object) {
  const shell = await underShell("", settings, env);
  await shell.lastRow("app>");
  const { text } = await shell.enter("pid", /pid \d+\.\napp>$/);
  return { ...shell, pid: Number(/pid (\d+)\./.exec(text)?.[1]) };
}

describe("the terminal comes back, and the exit hook runs,", () => {
  test.each([
    ["Ctrl-D", "\x04", 0, "begun 0\ndone\n"],
    ["exit", "exit 3\r", 3, "begun 3\ndone\n"],
    ["process.exit", "die\r", 7, "begun 7\n"],
    ["an uncaught error", "crash\r", 1, "begun 1\n"],
  ])("after %s", async (_name, typed, status, log) => {
    const { session, expectEnd, cleanedUp } = await atPrompt();
    await session.send(typed);
    await expectEnd(status);
    expect(cleanedUp()).toBe(log);
  });

  test.each([
    ["SIGINT", "", 130],
    ["SIGTERM", "", 143],
    ["SIGHUP", "", 129],
    ["SIGTERM", "wait", 143],
    ["SIGTERM", "deaf", 143],
    ["SIGHUP", "ask", 129],
  ])("after %s during %j", async (signal, line, status) => {
    const { pid, enter, expectEnd, cleanedUp } = await atPrompt();
    if (line) await enter(line, /waiting|Name/);
    process.kill(pid, signal);
    await expectEnd(status);
    expect(cleanedUp()).toBe(`begun ${status}\ndone\n`);
  });
});

test("with no exit hook, SIGTERM still leaves the terminal as it was", async () => {
  const { pid, expectEnd } = await atPrompt({ cleanup: undefined });
  process.kill(pid, "SIGTERM");
  await expectEnd(143);
});

test("Ctrl-Z stops it with the terminal restored, and fg brings the line back", async () => {
  const { session, lastRow, enter, expectEnd } = await atPrompt();
  await session.send("echo ab");
  await session.waitForScreen("app> echo ab");
  await session.press("ctrl+z");
  await expectEnd(148);
  await enter("fg", /fg\n.*\napp> echo ab/s);
  await enter("c", "\nabc\n");
  await lastRow("app>");
});

test.each([
  ["", "xterm"],
  ["wait", "xterm"],
  ["", "dumb"],
  ["ask", "dumb"],
])("when the terminal closes during %j with TERM=%s, the process ends", async (line, TERM) => {
  const { session, pid, enter, cleanedUp } = await atPrompt({}, { TERM });
  if (line) await enter(line, /waiting|Name/);
  await session.close();
  await vi.waitFor(() => expect(isRunning(pid)).toBe(false), { timeout });
  expect(cleanedUp()).toMatch(/done\n$/);
});

describe("Ctrl-C", () => {
  test.each([
    ["wait; echo no", /waiting\n\^Ctidied\n+app>$/],
    ["block; echo no", /waiting\n\^C\napp>$/],
    ["deaf; echo no", /waiting\n\^C\napp>$/],
    ["!echo wait''ing; exec sleep 600", /waiting\n\^C\napp>$/],
    ["echo waiting | sh -c 'cat; exec sleep 600'; echo no", /\nwaiting\n\^C\napp>$/],
  ])("ends %j, and the shell goes on", async (line, after) => {
    const { session, enter, expectEnd } = await atPrompt();
    await enter(line, /\nwaiting$/);
    await session.press("ctrl+c");
    await session.waitForScreen(after);
    await session.press("ctrl+d");
    await expectEnd(0);
  });

  test("belongs to whoever has borrowed the terminal", async () => {
    const { session, enter } = await atPrompt();
    await enter("borrow", "borrowed");
    await enter("this", "read this\nreturned\napp>");
    await enter("borrow && echo on", /borrowed$/);
    await session.press("ctrl+c");
    await session.waitForScreen("caught\nreturned\non\napp>");
  });

  test.each([
    ["wait", {}],
    ["deaf", {}],
    ["block", {}],
    ["-c 'block; echo no'", {}],
    ["ask", {}],
    ["-kc 'wait; echo no'", {}],
    ["spin", { cleanup: undefined }],
  ])("ends the one-shot %s with 130", async (words, settings) => {
    const { session, expectEnd } = await underShell(words, settings);
    await session.waitForScreen(/waiting|Name/);
    await session.press("ctrl+c");
    await expectEnd(130);
    expect((await session.screen()).rows).not.toContain("no");
  });
});

test("long help goes through $PAGER, and is printed if there is none", async () => {
  const pager = join(scratch(), "pager");
  writeFileSync(pager, "#!/bin/sh\necho paged $(wc -l) >&2", { mode: 0o755 });
  const paged = await atPrompt({}, { PAGER: pager });
  await paged.enter("help --all", /paged \d{3}\napp>$/);
  await paged.enter("help echo", /Usage: echo \[WORDS...]/);
  const plain = await atPrompt({}, { PAGER: "no-such-pager" });
  await plain.enter("help --all", /bash, zsh or fish\napp>$/);
});

test("a dumb terminal gets plain lines, continuation and Ctrl-C", async () => {
  const { session, enter, expectEnd } = await atPrompt({}, { TERM: "dumb" });
  await session.send("lost");
  await session.press("ctrl+c");
  await session.waitForScreen(/\^C\napp>$/);
  await enter("echo 'a", / >$/);
  await enter("b'; nope", 'a\nb\nUnknown command "nope"\napp>');
  await session.press("ctrl+d");
  await expectEnd(0);
  expect(session.buffer).not.toContain("\x1b");
});

test("a one-shot command asks for what is missing", async () => {
  const { session, enter, expectEnd } = await underShell("open", { askMissing: true });
  await session.waitForScreen("FILE");
  await enter("/", "opened </>");
  await expectEnd(0);
});

test("with its output in a file, the line is still edited on the terminal", async () => {
  const log = join(scratch(), "log");
  const { session, lastRow, enter, expectEnd } = await underShell(`> ${log}`);
  await lastRow("app>");
  await enter("ec\thi", /app> echo hi\napp>$/);
  await session.press("ctrl+d");
  await expectEnd(0);
  expect(readFileSync(log, "utf8")).toBe("hi\n");
});

test.skipIf(!installed("less"))("SIGTERM ends the pager too", async () => {
  const { session, pid, enter, expectEnd } = await atPrompt({}, { PAGER: "less", LESS: "" });
  await enter("help --all", /^:$/m);
  process.kill(pid, "SIGTERM");
  await session.waitForScreen(/sh143$/);
  await expectEnd(143);
});
