import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { needsPrograms, plainSh } from "../../../scripts/test-needs";
import { stateOf } from "../../../scripts/test-processes";
import { onPty, root, scratch } from "./pty";

/** The prompt after a job has stopped. The number of the signal depends on the system. */
const STOPPED = new RegExp(`^sh${128 + constants.signals.SIGTSTP}$`);

/** Runs the fixture under `sh`, which has job control and, unlike bash, repairs nothing. */
async function underShell(line = "node test/fixtures/holder.mjs") {
  const pidFile = join(scratch(), "pid");
  const shell = onPty(plainSh(), ["-i"], { PS1: "sh$? ", ENV: "", PID_FILE: pidFile });
  await shell.terminal.waitFor("sh0 ");
  const cooked = shell.settings();
  shell.terminal.type(`${line}\r`);
  await shell.terminal.waitFor("hint", { timeout: 30_000 });
  expect(shell.settings()).not.toBe(cooked);
  const expectRestored = async (prompt) => {
    const screen = await shell.terminal.waitFor(({ rows }) => prompt.test(rows.at(-1)));
    expect(shell.settings()).toBe(cooked);
    expect(screen.cursor.visible).toBe(true);
    expect(shell.terminal.bracketedPaste).toBe(false);
    return screen;
  };
  return { ...shell, expectRestored, pid: Number(readFileSync(pidFile, "utf8")) };
}

function untilState(pid, state) {
  return vi.waitFor(() => expect(stateOf(pid)).toMatch(state), { timeout: 30_000 });
}

test.each([
  ["a return", "R", 0],
  ["process.exit", "X", 3],
  ["an uncaught error", "T", 1],
  ["SIGINT", "SIGINT", 130],
  ["SIGTERM", "SIGTERM", 143],
  ["SIGHUP", "SIGHUP", 129],
])("the terminal comes back after %s", async (_name, way, status) => {
  const { terminal, pid, expectRestored } = await underShell();
  if (way.startsWith("SIG")) process.kill(pid, way);
  else terminal.type(way);
  await expectRestored(new RegExp(`^sh${status}$`));
});

test("a signal that the program handles leaves the hold as it is", async () => {
  const { terminal, pid, expectRestored } = await underShell(
    "node test/fixtures/holder.mjs --trap",
  );
  process.kill(pid, "SIGTERM");
  await terminal.waitFor("trapped\ntitle");
  process.kill(pid, "SIGTERM");
  await expectRestored(/^sh143$/);
});

test.each(["Ctrl-Z", "SIGTSTP"])(
  "%s: cooked while stopped, and redrawn at the new size after fg",
  async (way) => {
    const { terminal, child, pid, expectRestored } = await underShell();
    terminal.type("ab");
    await terminal.waitFor("80> ab");
    if (way === "SIGTSTP") process.kill(pid, way);
    else terminal.press("ctrl+z");
    await expectRestored(STOPPED);
    child.resize(70, 24);
    await terminal.resize({ columns: 70, rows: 24 });
    terminal.type("fg\r");
    await terminal.waitFor("70> ab\nhint");
    terminal.type("c");
    await terminal.waitFor("70> abc");
    terminal.type("R");
    await expectRestored(/^sh0$/);
  },
);

test.each(["", "-r ./test/fixtures/no-proc.cjs"])(
  "under a wrapper, a second Ctrl-Z stops the whole job %s",
  async (flags) => {
    if (flags) needsPrograms("ps");
    const { terminal, expectRestored, pid } = await underShell(
      `sh -c 'node ${flags} test/fixtures/holder.mjs; exit'`,
    );
    terminal.press("ctrl+z");
    await terminal.waitFor("Press Ctrl-Z again");
    await untilState(pid, /^T/);
    terminal.press("ctrl+z");
    await expectRestored(STOPPED);
    terminal.type("fg\r");
    await terminal.waitFor(({ rows }) => rows.at(-1) === "hint");
    terminal.type("R");
    await expectRestored(/^sh0$/);
  },
);

test("with no /proc, kill ends a stopped job", async () => {
  needsPrograms("ps");
  const { terminal, expectRestored, pid } = await underShell(
    "node -r ./test/fixtures/no-proc.cjs test/fixtures/holder.mjs",
  );
  terminal.press("ctrl+z");
  await expectRestored(STOPPED);
  // This is what bash's `kill %1` sends.
  process.kill(pid, "SIGTERM");
  process.kill(pid, "SIGCONT");
  await untilState(pid, /^(Z|$)/);
});

test("the controlling terminal serves when stdio is redirected, and keeps nothing alive", async () => {
  const { terminal, child, expectRestored } = await underShell(
    "node test/fixtures/holder.mjs --tty </dev/null >/dev/null",
  );
  child.resize(70, 24);
  terminal.type("a");
  await terminal.waitFor("70> a");
  terminal.type("R");
  await expectRestored(/^sh0$/);
});

test("when the terminal closes with no SIGHUP, the program ends by itself", async () => {
  const status = join(scratch(), "status");
  const script = `trap '' HUP; node test/fixtures/holder.mjs; echo $? >${status}`;
  const { terminal, child } = onPty("sh", ["-c", script]);
  await terminal.waitFor("hint", { timeout: 30_000 });
  child.destroy();
  await vi.waitFor(() => expect(readFileSync(status, "utf8")).toBe("0\n"), { timeout: 30_000 });
});

test("a pipe that stays open does not keep the process alive after a line", async () => {
  const child = spawn("node", ["test/fixtures/first-line.mjs"], { cwd: root });
  child.stdin.write("one\n");
  const [[output], [code]] = await Promise.all([once(child.stdout, "data"), once(child, "exit")]);
  expect([String(output), code]).toEqual(["one\n", 0]);
});
