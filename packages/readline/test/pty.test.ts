import { readdirSync } from "node:fs";
import { type Session, spawn } from "@ttykit/expect";
import { join } from "@ttykit/shellwords";
import { describe, expect, onTestFinished, test } from "vitest";
import { needsPrograms } from "../../../scripts/test-needs";
import { isRunning, stateOf } from "../../../scripts/test-processes";
import { temporaryDirectory } from "./files";
import { fixture } from "./open";

const PROGRAM = join([process.execPath, fixture("read-line.mjs")]);

function shell(args: string[], env: Record<string, string> = {}): Session {
  needsPrograms("bash");
  const session = spawn("bash", ["--norc", ...args], {
    screen: true,
    timeout: 30_000,
    env: { ...process.env, HISTFILE: "", PS1: "sh$ ", ...env },
  });
  onTestFinished(async () => void (await session.close()));
  return session;
}

async function pidOf(session: Session): Promise<number> {
  const { text } = await session.waitForScreen("edit>");
  const pid = Number(/pid (\d+)/.exec(text)?.[1]);
  expect(pid).toBeGreaterThan(1);
  return pid;
}

const untilState = (pid: number, state: string) =>
  expect.poll(() => (isRunning(pid) ? stateOf(pid) : "ended")).toBe(state);

test.each([
  ["enter", 0],
  ["ctrl+d", 0],
  ["ctrl+c", 1],
  ["f1", 3],
  ["f2", 1],
  ["f3", 1],
  ["SIGINT", 130],
  ["SIGTERM", 143],
  ["SIGHUP", 129],
])("after %s the terminal is as it was, and the status is %i", async (way, status) => {
  const script = `was=$(stty -g); ${PROGRAM}; status=$?; [ $was = $(stty -g) ] && echo same $status.`;
  const session = shell(["-c", script]);
  const pid = await pidOf(session);
  if (way.startsWith("SIG")) process.kill(pid, way);
  else await session.press(way);
  const { before } = await session.expect(`same ${status}.`);
  expect(before.match(/\x1b\[\?2004[hl]/g)?.at(-1)).toBe("\x1b[?2004l");
  expect((await session.screen()).cursor.visible).toBe(true);
});

test("the process ends when its terminal closes", async () => {
  const session = shell(["-c", `${PROGRAM}; true`]);
  const pid = await pidOf(session);
  await session.close();
  await untilState(pid, "ended");
});

describe("a stopped job", () => {
  async function stopped(flag = "") {
    const session = shell(["-i"]);
    await session.waitForScreen("sh$");
    await session.sendLine(`${PROGRAM} ${flag}`);
    const pid = await pidOf(session);
    await session.press("a", "ctrl+z");
    await session.waitForScreen(/Stopped.*sh\$/s);
    return { session, pid };
  }

  test.each(["", "--trap"])("is ended by kill %s", async (flag) => {
    const { session, pid } = await stopped(flag);
    await session.sendLine("kill %1");
    await untilState(pid, "ended");
  });

  test("stops again after bg, and edits after fg", async () => {
    const { session, pid } = await stopped();
    await session.sendLine("bg; wait %1; echo waited $?");
    await session.waitForScreen(/waited \d/);
    await untilState(pid, "T");
    await session.sendLine("fg");
    await session.waitForScreen(({ rows, cursor }) => rows[cursor.row] === "edit> a");
    await session.press("left", "b", "enter");
    await session.waitForScreen('got "ba"');
  });
});

test("Ctrl-Z leaves the terminal cooked, and fg brings the edit back", async () => {
  const session = shell(["--noediting", "-i"]);
  await session.waitForScreen("sh$");
  await session.sendLine(PROGRAM);
  await pidOf(session);
  await session.press("a", "c", "left", "ctrl+z");
  await session.waitForScreen(/Stopped.*sh\$/s);
  await session.sendLine("stty -a | grep -o ' -*icanon'");
  await session.waitForScreen(/^ icanon$/m);
  await session.sendLine("fg");
  await session.waitForScreen(({ rows, cursor }) => rows[cursor.row] === "edit> ac");
  await session.press("b", "enter");
  await session.waitForScreen('got "abc"');
});

test.each([
  [`sh -c 'read answer; echo "$answer" >> "$0"'`, "two", 'got "one\\ntwo!"'],
  [`sh -c 'read answer; echo lost > "$0"; exit 1'`, "", 'got "one!"'],
])("Ctrl-X Ctrl-E lends the terminal to %s", async (command, answer, result) => {
  const TMPDIR = temporaryDirectory();
  const VISUAL = command.replace("read", "echo editing; read");
  const session = shell(["-c", PROGRAM], { VISUAL, EDITOR: "false", TMPDIR });
  await pidOf(session);
  await session.send("one\x18\x05");
  await session.waitForScreen("editing");
  await session.sendLine(answer);
  await session.waitForScreen(/editing.*edit> one/s);
  await session.send("!\r");
  await session.waitForScreen(result);
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test("a missing external editor is named, and the text is kept", async () => {
  const session = shell(["-c", PROGRAM], { EDITOR: "no-such-editor" });
  await pidOf(session);
  await session.send("one\x18\x05");
  await session.waitForScreen("edit> one\nCannot run no-such-editor");
});

test("the external editor runs on the controlling terminal when stdio is redirected", async () => {
  const VISUAL = `sh -c 'echo editing; read answer; echo "$answer" > "$0"'`;
  const session = shell(["-c", `true | ${PROGRAM} --tty | cat`], { VISUAL });
  await session.waitForScreen("edit>");
  await session.send("one\x18\x05");
  await session.waitForScreen("editing");
  await session.sendLine("two");
  await session.waitForScreen("edit> two");
  await session.send("!\r");
  await session.waitForScreen('got "two!"');
});
