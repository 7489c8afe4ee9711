import { execFileSync, spawn as spawnChild, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { spawn } from "@ttykit/expect";
import { expect, onTestFinished, test } from "vitest";
import { needsPrograms, needsUnix } from "../../../scripts/test-needs";
import { temporaryDirectory } from "./files";
import { fixture } from "./open";

const PROGRAMS = fixture("node-programs.mjs");

function onPty(command: string, args: string[], env = {}) {
  needsUnix("a Unix pty");
  const options = { screen: true, timeout: 30_000, env: { ...process.env, ...env } };
  const session = spawn(command, args, options);
  onTestFinished(async () => void (await session.close()));
  return session;
}

test.each([
  ["one", "a\nclosed\n"],
  ["slow", "ab\n"],
])("with three lines piped in, the program %s prints %j", (name, printed) => {
  const run = spawnSync(process.execPath, [PROGRAMS, name], { input: "a\nb\nc\n" });
  expect([String(run.stdout), run.status]).toEqual([printed, 0]);
});

test("an interface that nothing waits on lets the process end, though its pipe is open", async () => {
  const child = spawnChild(process.execPath, [PROGRAMS, "unclosed"]);
  onTestFinished(() => void child.kill());
  child.stdin.write("a\n");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("Enter and Ctrl-C while the program is busy reach its SIGINT listener", async () => {
  needsUnix("a named pipe");
  const gate = join(temporaryDirectory(), "gate");
  execFileSync("mkfifo", [gate]);
  const session = onPty(process.execPath, [PROGRAMS, "busy", gate]);
  await session.waitForScreen("go>");
  await session.send("\r");
  await session.waitForScreen("working");
  await session.send("\r\x03");
  await writeFile(gate, "");
  await session.waitForScreen("cleaned up");
  expect(await session.wait()).toMatchObject({ exitCode: 0 });
});

test("the line outlasts a log and Ctrl-Z", async () => {
  needsPrograms("bash");
  const session = onPty("bash", ["--norc", "-i"], { HISTFILE: "", PS1: "sh$ ", PROGRAMS });
  await session.sendLine(`${process.execPath} $PROGRAMS logs`);
  const pid = Number(/pid (\d+)/.exec((await session.waitForScreen("edit>")).text)?.[1]);
  expect(pid).toBeGreaterThan(1);
  await session.send("ac\x1b[D");
  await session.waitForScreen("edit> ac");
  process.kill(pid, "SIGUSR2");
  await session.waitForScreen(`pid ${pid}\nnews\nedit> ac`);
  await session.send("\x1a");
  await session.waitForScreen(/Stopped.*\nsh\$/s);
  await session.sendLine("fg");
  await session.waitForScreen("continued\nedit> ac");
  await session.send("b\r");
  await session.waitForScreen("edit> abc\n<abc>\nsh$");
});

test("Inquirer shows the same screens on our module as on Node's", async () => {
  const steps = [
    ["", "? Name"],
    ["Al\r", "Too short"],
    ["\x15Aa\x1b[Dd", "? Name Ada"],
    ["\r", "? Secret"],
    ["abcd\x7f", "? Secret ***"],
    ["\r", "❯ red"],
    ["\x1b[B", "❯ green"],
    ["\r", "? More"],
    [" \x1b[A ", "❯◉ blue"],
    ["\r", "? Sure"],
    ["n\r", '["Ada","abc","green",["red","blue"],false]'],
  ] as const;
  const run = async (flags: string[]) => {
    const env = { TERM: "xterm", LANG: "C.UTF-8" };
    const session = onPty(process.execPath, [...flags, fixture("inquirer.mjs")], env);
    for (const [keys, shown] of steps) {
      await session.send(keys);
      await session.waitForScreen(shown);
    }
    const { exitCode } = await session.wait();
    const { rows, cursor } = await session.waitForScreen("false]");
    return { rows, cursor, exitCode };
  };
  const [node, ours] = await Promise.all([run([]), run(["--import", fixture("as-node.mjs")])]);
  expect([node.exitCode, ours]).toEqual([0, { ...node, exitCode: 7 }]);
});
