import { createHash } from "node:crypto";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { EOF, ExpectTimeoutError } from "../src";
import { collector, installed, scripted, sh, start, temporaryDirectory, turn } from "./helpers";

test("text, bytes, lines and keys arrive in order", async () => {
  const { session, sent } = scripted({ lineEnding: "\r\n" });
  await Promise.all([
    session.send("é👍", { delay: 1 }),
    session.send(Uint8Array.of(65)),
    session.sendLine("line"),
    session.press("ctrl+x ctrl+e", "up", "enter"),
  ]);
  expect(sent()).toBe("é👍Aline\r\n\x18\x05\x1b[A\r");
});

test("an unknown key, or text that the encoding lacks, sends nothing", async () => {
  const { session, sent } = scripted({ encoding: "latin1" });
  await expect(session.press("a", "hyper+q")).rejects.toThrow(TypeError);
  await expect(session.send("a€")).rejects.toThrow(RangeError);
  expect(sent()).toBe("");
});

test("arrow keys take the form that the program asked for", async () => {
  const { session, print, sent } = scripted();
  await print("\x1b[?", "1h");
  await session.press("up");
  await print("\x1b[?25;1l");
  await session.press("up");
  expect(sent()).toBe("\x1bOA\x1b[A");
});

test("a slow send waits between characters, and output is collected meanwhile", async () => {
  const { session, print, sent } = scripted();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const sending = session.send("ae\u0301c", { delay: 100_000, timeout: 50_000 });
  await print("meanwhile");
  expect([sent(), session.buffer]).toEqual(["a", "meanwhile"]);
  vi.advanceTimersByTime(100_000);
  await turn();
  expect(sent()).toBe("ae\u0301");
  vi.advanceTimersByTime(100_000);
  await sending;
  expect(sent()).toBe("ae\u0301c");
});

test.each(["", "whole\n", "part"])("end of file ends cat after %j", async (text) => {
  const session = start("cat", [], { echo: false });
  await session.send(text);
  await session.sendEof();
  expect((await session.expect(EOF)).before).toBe(text.replace("\n", "\r\n"));
  expect(session.status).toEqual({ exitCode: 0, signal: null });
});

describe("backpressure", () => {
  test("2 MB arrive whole", async () => {
    const text = Array.from({ length: 300_000 }, (_, index) => index).join(" ");
    const session = start("head", ["-c", String(text.length)], { raw: true });
    await session.send(text);
    const digest = (data: string) => createHash("sha1").update(data).digest("hex");
    expect(digest((await session.expect(EOF)).before)).toBe(digest(text));
  });

  test("10 MB to a child that never reads time out, with no busy loop", async () => {
    const session = start("sleep", ["600"], { raw: true });
    const writes = vi.spyOn(process.getBuiltinModule("node:fs"), "writeSync");
    onTestFinished(() => writes.mockRestore());
    const sending = session.send(Buffer.alloc(10e6, "x"), { timeout: 300 });
    await expect(sending).rejects.toThrow(ExpectTimeoutError);
    expect(writes.mock.calls.length).toBeGreaterThan(1);
    expect(writes.mock.calls.length).toBeLessThan(500);
  });

  test("a blocked send can be aborted, and fails when the child ends", async () => {
    const session = start("sleep", ["600"], { raw: true });
    const controller = new AbortController();
    const first = session.send(Buffer.alloc(10e6), { signal: controller.signal });
    const second = session.send(Buffer.alloc(10e6));
    controller.abort("stop");
    await expect(first).rejects.toBe("stop");
    session.kill();
    await expect(second).rejects.toThrow("Cannot send: sleep was ended by SIGTERM");
  });
});

test("a send after the exit is a clear error", async () => {
  const session = start("true");
  await session.wait();
  const error = { code: "CLOSED", message: "Cannot send: true exited with 0" };
  await expect(session.sendLine("x")).rejects.toMatchObject(error);
});

describe("in canonical mode", () => {
  const tooLong = { code: "LINE_TOO_LONG" };

  test("a 5,000-byte line is refused whole, also when it comes in parts", async () => {
    const session = start("wc", ["-c"], { echo: false });
    await expect(session.sendLine("é".repeat(2500))).rejects.toMatchObject(tooLong);
    await session.send("x".repeat(1000));
    await expect(session.send("x".repeat(4000))).rejects.toMatchObject(tooLong);
    await session.sendEof();
    expect((await session.expect(EOF)).before.trim()).toBe("1000");
  });

  test.skipIf(process.platform !== "linux")("the limit is exactly the driver's", async () => {
    const session = start("wc", ["-c"], { echo: false });
    await expect(session.sendLine("x".repeat(4096))).rejects.toMatchObject(tooLong);
    await session.send(`${"x".repeat(4095)}\n`.repeat(5));
    await session.sendEof();
    expect((await session.expect(EOF)).before.trim()).toBe(String(4096 * 5));
  });
});

describe("the echo can be skipped", () => {
  test("of the driver", async () => {
    const session = sh("read -r line; echo 'answer: 2'");
    await session.sendLine("answer: 1 (is it?)", { skipEcho: true });
    expect((await session.expect(/answer: (\d)/)).groups[1]).toBe("2");
  });

  test.skipIf(!installed("bash"))("of a line editor that wraps it", async () => {
    const env = { PATH: process.env.PATH, PS1: "$ ", HISTFILE: "", INPUTRC: "/dev/null" };
    const session = start("bash", ["--norc"], { env, columns: 20, strip: true });
    await session.expect("$ ");
    await session.sendLine(`echo n=1 ${"long ".repeat(12)}| tr 1 2`, { skipEcho: true });
    expect((await session.expect(/n=(\d)/)).groups[1]).toBe("2");
  });
});

describe("a secret", () => {
  test("is sent only after echo is off, when that comes after the prompt", async () => {
    const log = collector();
    const script = "printf Password:; sleep 0.2; stty -echo; read -r p; [ $p = hunter2 ] && echo 7";
    const session = sh(script, { log });
    await session.expect("Password:");
    await session.sendSecret("hunter2", { echoTimeout: 30_000 });
    expect((await session.expect(EOF)).before).toBe("7\r\n");
    expect(log.text).toBe("Password:7\r\n");
  });

  test("can be withheld from a program that leaves echo on", async () => {
    const session = start("cat");
    const sending = session.sendSecret("hunter2", { echoTimeout: 10, ifEchoing: "fail" });
    await expect(sending).rejects.toMatchObject({ code: "ECHO_ON" });
    await session.sendEof();
    expect((await session.expect(EOF)).before).toBe("");
  });
});

describe("skipEcho", () => {
  test("does not take earlier output for the echo", async () => {
    const session = sh("echo tools; read -r _; echo got");
    await session.expect("\n", { consume: false });
    await session.sendLine("ls", { skipEcho: true });
    expect((await session.expect(EOF)).before).toBe("got\r\n");
  });

  test("does not take the answer for the echo when there is none", async () => {
    const session = sh('read -r x; echo "got $x"', { echo: false });
    await session.sendLine("ls", { skipEcho: true });
    expect((await session.expect(EOF)).before).toBe("got ls\r\n");
  });

  describe.each([true, false])("with echo: %s, leaves just the answer", (echo) => {
    test.for([
      ["python3", ">>> ", "x = 1", "42"],
      ["sqlite3", "sqlite> ", "create table t(n);", "select 42;"],
      ["node", "> ", "void 0", "42"],
    ] as const)("of %s", async ([program, prompt, quiet, asking], { skip }) => {
      skip(!installed(program), `${program} is not installed`);
      const env = { PATH: process.env.PATH, HOME: temporaryDirectory(), PYTHON_BASIC_REPL: "1" };
      const session = start(program, [], { echo, env, strip: true });
      await session.expect(prompt);
      await session.sendLine(quiet, { skipEcho: true });
      await session.expect(prompt);
      await session.sendLine(asking, { skipEcho: true });
      expect((await session.expect(prompt)).before.trim()).toBe("42");
    });
  });

  test("consumes nothing if the echo does not come", async () => {
    const { session, print } = scripted();
    await print("earlier");
    const sending = session.sendLine("ls", { skipEcho: true, timeout: 0 });
    await expect(sending).rejects.toThrow(ExpectTimeoutError);
    expect(session.buffer).toBe("earlier");
  });
});

test("one end of file is sent after keys that left no line unfinished", async () => {
  const script = 'head -c 1; stty icanon; echo ready; cat; echo next; read -r x; echo "got $x."';
  const session = sh(script, { stty: ["-icanon"] });
  await session.send("q");
  await session.expect("ready");
  await session.press("ctrl+u");
  await session.sendEof();
  await session.expect("next");
  await session.sendLine("more");
  await session.expect("got more.");
});
