import { spawn } from "node:child_process";
import { once } from "node:events";
import { PassThrough, Readable, Writable } from "node:stream";
import { openPty, readLine } from "@ttykit/termios";
import { createTerminal } from "@ttykit/testing";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { connect, EOF } from "../src";
import { EscapeScanner } from "../src/interact/escapes";
import { cut, eventually, fixture, scripted, sh, slowStream, start, turn } from "./helpers";

describe("interact", () => {
  test("hands over in raw mode, follows the window, and comes back on Ctrl-]", async () => {
    const terminal = createTerminal({ columns: 60, rows: 10 });
    const session = sh("echo seen waiting; while read -r _; do stty size; done");
    await session.expect("seen ");
    const result = session.interact(terminal.streams);
    await terminal.waitFor(/^waiting/);
    expect(terminal.raw).toBe(true);
    terminal.press("enter");
    await terminal.waitFor("10 60");
    await terminal.resize({ columns: 70, rows: 12 });
    terminal.press("enter");
    await terminal.waitFor("12 70");
    terminal.type("\x1dahead");
    expect(await result).toEqual({ reason: "escape", index: 0 });
    expect(terminal.raw).toBe(false);
    expect(String(terminal.streams.input.read())).toBe("ahead");
    await session.sendLine();
    await session.expect("12 70");
  });

  test("runs the handler of an escape that is split over reads, which can script", async () => {
    const terminal = createTerminal();
    const session = start("cat", [], { raw: true });
    const handle = async () => {
      await session.send("hidden|shown");
      await session.expect("|");
      return "continue" as const;
    };
    const escapes = [{ keys: "ctrl+a d", handle }, { text: "~." }];
    const result = session.interact({ ...terminal.streams, escapes, escapeTimeout: 60_000 });
    for (const piece of ["\x01", "d", "~", "x"]) await turn().then(() => terminal.type(piece));
    expect((await terminal.waitFor("~x")).text).toBe("shown~x");
    for (const piece of ["~", "."]) await turn().then(() => terminal.type(piece));
    expect(await result).toEqual({ reason: "escape", index: 1 });
  });

  test("passes on the start of an escape whose rest does not come", async () => {
    const terminal = createTerminal();
    const session = start("head", ["-c", "1"], { raw: true });
    terminal.type("~");
    const options = { ...terminal.streams, escapes: [{ text: "~." }], escapeTimeout: 1 };
    expect(await session.interact(options)).toEqual({ reason: "end" });
    expect((await terminal.screen()).text).toBe("~");
  });

  test("ends with the user's input, or an abort", async () => {
    const terminal = createTerminal();
    const session = start("cat");
    const controller = new AbortController();
    const aborted = session.interact({ ...terminal.streams, signal: controller.signal });
    controller.abort("enough");
    await expect(aborted).rejects.toBe("enough");
    expect(terminal.raw).toBe(false);
    const output = new PassThrough();
    const input = Readable.from(["piped\n"]);
    expect(await session.interact({ input, output })).toEqual({ reason: "input-end" });
    await eventually(() => expect(session.buffer + (output.read() ?? "")).toContain("piped"));
  });

  test("shows output once when a log goes to the same terminal", async () => {
    const terminal = createTerminal();
    const session = sh("echo one; read -r _; echo two", { log: terminal.streams.output });
    await session.expect("\n", { consume: false });
    terminal.press("enter");
    await session.interact(terminal.streams);
    expect((await terminal.screen()).text).toBe("one\n\ntwo");
  });

  test.each(["\x1d", "exit", "throw", "SIGINT", "SIGTERM", "SIGHUP"])(
    "restores a real terminal after %j",
    async (way) => {
      const script =
        'a=$(stty -g); sh -c \'echo "pid $$."; exec "$@"\' sh "$@"; [ $a = $(stty -g) ] && echo same';
      const args = ["-c", script, "sh", process.execPath, fixture("interact.mjs")];
      const user = start("sh", args, { screen: true, rows: 50 });
      const pid = Number((await user.expect(/pid (\d+)\./)).groups[1]);
      const during = await user.waitForScreen("bare");
      expect(during.text.trim()).toBe("inside\n      bare");
      expect(during.cursor.visible).toBe(false);
      if (way.startsWith("SIG")) process.kill(pid, way);
      else await user.send(way);
      await user.wait();
      const after = await user.screen();
      expect(after.text).toMatch(/^pid.*same$/s);
      expect(after.cursor.visible).toBe(true);
      expect(user.buffer).toContain("\x1b>");
    },
  );

  test("a process that outlives its real terminal exits cleanly", async () => {
    needsUnix("a terminal driver");
    using pty = openPty({ rows: 24, columns: 80 });
    const stdio = [pty.slave, pty.slave, pty.slave];
    const child = spawn(process.execPath, [fixture("interact.mjs")], { stdio });
    onTestFinished(() => void child.kill("SIGKILL"));
    expect(await readLine(pty.master)).toContain("inside");
    pty.close();
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  test("leaves the terminal to the shell while stopped, and takes it again after fg", async () => {
    const script = `sh -c 'echo "pid $$."; exec "$@"' sh "$@"; echo stopped; read -r _; fg >/dev/null`;
    const args = ["-mc", script, "sh", process.execPath, fixture("interact.mjs")];
    const user = start("sh", args, { screen: true });
    const saved = user.stty(["-g"]);
    const pid = Number((await user.expect(/pid (\d+)\./)).groups[1]);
    await user.waitForScreen("bare");
    const during = user.stty(["-g"]);
    process.kill(pid, "SIGTSTP");
    expect(await user.waitForScreen("stopped")).toMatchObject({
      text: expect.not.stringContaining("bare"),
      cursor: { visible: true },
    });
    expect(user.stty(["-g"])).toBe(saved);
    await user.sendLine();
    await eventually(() => expect(user.stty(["-g"])).toBe(during));
    await user.waitForScreen(({ cursor }) => !cursor.visible);
    await user.press("ctrl+]");
    expect((await user.wait()).exitCode).toBe(0);
  });

  test("ends when the user's terminal closes", async () => {
    const terminal = createTerminal();
    const result = start("cat").interact(terminal.streams);
    terminal.end();
    expect(await result).toEqual({ reason: "input-end" });
  });
});

describe("connect", () => {
  test("copies one source to sessions and streams, past one that fails", async () => {
    const upper = start("tr", ["a-z", "A-Z"], { echo: false });
    const copy = new PassThrough();
    const broken = new Writable({ write: (_c, _e, done) => done(new Error("gone")) });
    const source = start("echo", ["hello"], { raw: true });
    expect(await connect(source, [broken, upper, copy])).toEqual({ reason: "end" });
    await upper.sendEof();
    expect((await upper.expect(EOF)).before).toBe("HELLO\r\n");
    expect([String(copy.read()), copy.writableEnded]).toEqual(["hello\n", false]);
  });

  test("goes at the pace of a slow target", async () => {
    const { stream: slow, seen } = slowStream();
    await connect(start("head", ["-c", "1000000", "/dev/zero"]), slow);
    expect(seen.total).toBe(1_000_000);
    expect(seen.most).toBeLessThan(300_000);
  });

  test("leaves what follows an escape in the source's buffer", async () => {
    const [from, to] = [scripted(), scripted()];
    const result = connect(from.session, to.session, { escapes: [{ text: "STOP" }] });
    await from.print("a ST", "OP b", " c");
    expect(await result).toEqual({ reason: "escape", index: 0 });
    expect([to.sent(), from.session.buffer]).toEqual(["a ", " b c"]);
  });

  test("finds the same escape however the input is cut", () => {
    const word = (minLength: number, maxLength: number) =>
      fc.string({ unit: fc.constantFrom("a", "b", "é"), minLength, maxLength }).map(Buffer.from);
    const scan = (sequences: Buffer[], pieces: Buffer[]) => {
      const scanner = new EscapeScanner(sequences);
      const passed: Buffer[] = [];
      for (const piece of pieces) {
        const result = scanner.scan(piece);
        passed.push(result.passed);
        if (result.found) return [Buffer.concat(passed), result.found.index];
      }
      return [Buffer.concat([...passed, scanner.release()])];
    };
    const property = fc.property(
      word(0, 20),
      fc.array(word(2, 5)),
      fc.array(fc.nat()),
      (text, list, at) => {
        expect(scan(list, cut(text, at))).toEqual(scan(list, [text]));
      },
    );
    fc.assert(property, { numRuns: 300 });
  });
});
