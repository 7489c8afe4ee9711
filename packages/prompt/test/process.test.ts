import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { HAS_SH, isRunning, onPty, run, scratch, testWithSh } from "./helpers";

const ASK = "node test/fixtures/ask.mjs";
const LIVE = "node test/fixtures/live.mjs";
/** util-linux has it, and macOS has not. */
const HAS_SETSID = run("command -v setsid").status === 0;

function readPid(file: string): number {
  const pid = Number(readFileSync(file, "utf8"));
  expect(pid).toBeGreaterThan(1);
  return pid;
}

describe.skipIf(!HAS_SH)("in pipelines", () => {
  test("two piped lines answer two questions, which go to stderr", () => {
    expect(run(`printf 'a\\nb\\n' | ${ASK} text text`)).toMatchObject({
      status: 0,
      stdout: "a+b\n",
      stderr: "Question 1: a\nQuestion 2: b\n",
    });
  });

  test("two lines typed before the program starts answer two questions", async () => {
    const session = onPty(["-c", `read go; ${ASK} text text`]);
    await session.send("go\ra\rb\r");
    await session.waitForScreen("a+b");
  });

  test("yes answers a confirm, and the process exits", () => {
    expect(run(`yes | ${ASK} confirm`)).toMatchObject({ status: 0, stdout: "true\n" });
  });

  test("input that ends too soon is an error that names the question", () => {
    const { status, stderr } = run(`${ASK} text text`, "a\n");
    expect(status).toBe(1);
    expect(stderr).toContain('Input ended before an answer to "Question 2"');
  });

  test("a line with no end is refused at its limit, under a memory cap", () => {
    const capped = "node --max-old-space-size=64 test/fixtures/ask.mjs text";
    const { status, stderr } = run(`${capped} </dev/zero`);
    expect(status).toBe(1);
    expect(stderr).toContain('Invalid answer to "Question 1": The line is longer than the limit');
  });

  test("x=$(app) shows the question, and captures only the result", async () => {
    const session = onPty(["-c", `x=$(${ASK} text); echo "got [$x]"`]);
    await session.waitForScreen("◆  Question 1");
    await session.sendLine("a");
    await session.waitForScreen("◇  Question 1\n│  a\ngot [a]");
  });

  test("tty asks on the terminal while stdin carries data", async () => {
    const command = `echo data | ${ASK} text confirm stdin 2>&1 | cat; echo "status $?"`;
    const session = onPty(["-c", command], { OPTIONS: '{"tty":true}' });
    await session.waitForScreen("◆  Question 1");
    await session.send("a\ry");
    await session.waitForScreen("a+true+data\nstatus 0");
  });

  test.skipIf(!HAS_SETSID)("tty with no terminal says so", () => {
    const { stderr } = run(`OPTIONS='{"tty":true}' setsid -w ${ASK} text`, "data\n");
    expect(stderr).toContain('No terminal on which to ask "Question 1"');
  });
});

async function underShell(line: string, way = "return") {
  const pidFile = join(scratch(), "pid");
  const session = onPty(["-i"], { PID_FILE: pidFile, WAY: way });
  await session.waitForScreen("sh0");
  const cooked = session.stty(["-g"]);
  await session.sendLine(line);
  await session.waitForScreen(/ {2}Live/);
  const pid = readPid(pidFile);

  async function expectRestored(status: number) {
    const screen = await session.waitForScreen(({ rows }) => /sh\d+$/.test(rows.at(-1) ?? ""));
    expect(screen.rows.at(-1)).toMatch(new RegExp(`sh${status}$`));
    expect([session.stty(["-g"]), screen.cursor.visible]).toEqual([cooked, true]);
    return screen;
  }
  return { session, pid, expectRestored };
}

describe.skipIf(!HAS_SH).each(["text", "select", "form", "spinner"])(
  "%s gives the terminal back",
  (piece) => {
    test.each([
      ["throw", "SIGUSR2", 1],
      ["exit", "SIGUSR2", 3],
      ["SIGINT", "SIGINT", 130],
      ["SIGTERM", "SIGTERM", 143],
      ["SIGHUP", "SIGHUP", 129],
    ] as const)("on %s", async (way, signal, status) => {
      const { pid, expectRestored } = await underShell(`${LIVE} ${piece}`, way);
      process.kill(pid, signal);
      await expectRestored(status);
    });

    test("on Ctrl-C: status 130, no trace, and what follows && does not run", async () => {
      const { session, expectRestored } = await underShell(`${LIVE} ${piece} && echo de''ploy`);
      await session.press("ctrl+c");
      expect((await expectRestored(130)).text).not.toMatch(/deploy|Error/);
    });

    test("around Ctrl-Z, and on return", async () => {
      const { session, pid, expectRestored } = await underShell(`${LIVE} ${piece}`);
      await session.press("ctrl+z");
      await expectRestored(148);
      await session.sendLine("fg");
      await session.waitForScreen(/fg\n.* {2}Live/s);
      if (piece === "spinner") process.kill(pid, "SIGUSR2");
      else await session.press("enter");
      expect((await expectRestored(0)).text).toContain("◇  Live");
    });

    // In a session of its own, the program gets no SIGHUP, and has to notice for itself.
    test.skipIf(!HAS_SETSID)("or ends in good order, when the terminal closes", async () => {
      const directory = scratch();
      const [report, pidFile] = [join(directory, "report"), join(directory, "pid")];
      const program = `${LIVE} ${piece} 2>${report}; echo status $? >>${report}`;
      const session = onPty(["-c", `setsid -f sh -c '${program}'; sleep 60`], {
        PID_FILE: pidFile,
      });
      await session.waitForScreen(/ {2}Live/);
      await session.close({ force: true });
      if (piece === "spinner") process.kill(readPid(pidFile), "SIGUSR2");
      const ending = piece === "spinner" ? /^status 0/ : /Input ended before.*status 1/s;
      await expect.poll(() => readFileSync(report, "utf8"), { timeout: 30_000 }).toMatch(ending);
    });
  },
);

testWithSh("$EDITOR opens on Enter, and the next Enter accepts what came back", async () => {
  const editor = join(scratch(), "edit");
  writeFileSync(editor, '#!/bin/sh\necho "$(cat "$1")!\nsecond" >"$1"\n', { mode: 0o755 });
  const OPTIONS = '{"multiline":"editor","initial":"first"}';
  const session = onPty(["-c", `${ASK} text`], { EDITOR: editor, OPTIONS });
  await session.waitForScreen("│  first");
  await session.press("enter");
  await session.waitForScreen("│  first!\n│  second\n└");
  await session.press("enter");
  await session.waitForScreen("│  second\nfirst!\nsecond");
});

testWithSh("console output during a spinner goes above it", async () => {
  const { session, pid } = await underShell(`${LIVE} spinner`, "print");
  process.kill(pid, "SIGUSR2");
  await session.waitForScreen(/spinner\nout 1\nerr\n┌─.*─┘\n│\n. {2}Live$/s);
  await session.press("ctrl+c");
});

describe.skipIf(!HAS_SH)("keys pressed while the program works", () => {
  async function afterTyping(typed: string, work: string, env = {}) {
    const pidFile = join(scratch(), "pid");
    const session = onPty(["-c", `node test/fixtures/slow.mjs ${work}`], {
      PID_FILE: pidFile,
      ...env,
    });
    await session.waitForScreen("Working");
    const { row } = (await session.waitForScreen("Working")).cursor;
    await session.send(typed);
    // The echo shows that the terminal has the keys.
    await session.waitForScreen(({ cursor }) => cursor.row > row);
    process.kill(readPid(pidFile), "SIGUSR2");
    return session;
  }

  test.each([
    ["spinner", {}],
    ["unseen", {}],
    ["spinner", { TERM: "dumb" }],
  ])("Enter takes no default: %s work, %j", async (work, env) => {
    const session = await afterTyping("\r\r\r", work, env);
    await session.waitForScreen("Drop it?");
    await session.send("n\r");
    await session.waitForScreen("Name");
    await session.send("Ada\r");
    await session.waitForScreen("false+Ada");
  });

  test("answers still arrive", async () => {
    await (await afterTyping("\rn\rAda\r", "spinner")).waitForScreen("false+Ada");
  });
});

testWithSh("Ctrl-C marks the tasks as cancelled, and ends their commands", async () => {
  const session = onPty(["-c", "node test/fixtures/tasks.mjs"], { CI: "" });
  const { text } = await session.waitForScreen(/pid \d+/);
  await session.press("ctrl+c");
  await session.waitForScreen(/■ {2}Wait \(cancelled\)\n■ {2}Next \(cancelled\)/);
  await expect
    .poll(() => isRunning(Number(/pid (\d+)/.exec(text)?.[1])), { timeout: 30_000 })
    .toBe(false);
});

testWithSh("without captureOutput, the streams are left alone", async () => {
  const program = `
    const { spinner } = await import("@ttykit/prompt");
    const { write } = process.stdout;
    const isAlone = (captureOutput) =>
      spinner({ message: "Work", captureOutput, run: () => process.stdout.write === write });
    console.log("alone:", await isAlone(false), await isAlone(undefined));`;
  const session = onPty(["-c", 'node --input-type=module -e "$PROGRAM"'], { PROGRAM: program });
  await session.waitForScreen("alone: true false");
});
