import { describe, expect, test } from "vitest";
import { EOF, ExpectEofError, ExpectTimeoutError, type Session } from "../src";
import { installed, scripted, sh, start, temporaryDirectory } from "./helpers";

const KERNEL = { method: "kernel" };
const node = (code: string) => start(process.execPath, ["-e", code]);
const notWaiting = (session: Session) =>
  expect(session.waitForInput({ timeout: 100 })).rejects.toThrow(ExpectTimeoutError);

describe.skipIf(process.platform !== "linux")("the kernel's word (needs Linux)", () => {
  test.for([
    ["cat", [], "42\n", "42\r\n42"],
    ["dash", [], "echo $((6*7))\n", "42"],
    ["bash", ["--norc"], "sleep 0.1; echo $((6*7))\n", "42"],
    ["zsh", ["-f"], "echo $((6*7))\n", "42"],
    ["fish", ["-N"], "math 6 x 7\n", "42"],
    ["busybox", ["sh"], "echo $((6*7))\n", "42"],
    ["python3", ["-q"], "6*7\n", "42"],
    [process.execPath, [], "6*7\n", "42"],
    ["sqlite3", [], "select 6*7;\n", "42"],
    ["gdb", ["-q", "-nx"], "print 6*7\n", "42"],
    ["vim", ["-u", "NONE", "-n"], "i4\x0f$2", "42"],
    ["less", ["-f", "/dev/null"], "/42", "/42"],
    ["fzf", [], "42", "> 42"],
  ] as const)("%s has answered when it waits again", async ([command, args, keys, text], run) => {
    run.skip(!installed(command), `${command} is not installed`);
    const cwd = temporaryDirectory();
    const env = { PATH: process.env.PATH, HOME: cwd };
    const session = start(command, [...args], { cwd, env, screen: true });
    // fzf reads keys at once, but leaves its first drawing to a timer.
    if (command === "fzf") await session.waitForScreen(">");
    expect(await session.waitForInput()).toEqual(KERNEL);
    await session.send(keys);
    expect(await session.waitForInput()).toEqual(KERNEL);
    expect((await session.screen()).text).toContain(text.replace("\r", ""));
  });

  test("is never early, however often it is asked", async () => {
    const session = sh('while read -r line; do echo "<$line>"; done', { echo: false });
    for (let count = 0; count < 100; count++) {
      session.buffer = "";
      void session.sendLine(String(count));
      await session.waitForInput();
      expect(session.buffer).toBe(`<${count}>\r\n`);
    }
  });

  test.for([
    "os.readv(0, [bytearray(1)])",
    "select.select([0], [], [])",
    "p = select.poll(); p.register(0, select.POLLIN); p.poll()",
    "p = select.epoll(); p.register(0, select.EPOLLIN); p.poll()",
    "p = select.epoll(); p.register(0, select.EPOLLIN); select.select([p], [], [])",
    "threading.Thread(target=input).start(); time.sleep(600)",
    "open('/dev/tty').read()",
  ])("holds for %s, also after a stop", async (code, { skip }) => {
    skip(!installed("python3"), "python3 is not installed");
    const session = start("python3", ["-Sc", `import os, select, threading, time; ${code}`]);
    expect(await session.waitForInput()).toEqual(KERNEL);
    session.kill("SIGSTOP");
    await notWaiting(session);
    session.kill("SIGCONT");
    expect(await session.waitForInput()).toEqual(KERNEL);
  });

  test.each([
    ["in a pipeline", "sleep 600 | cat /dev/tty"],
    ["in a job of its own", "set -m; cat; exit"],
    ["beside one that computes", "while :; do :; done & read -r _"],
  ])("finds a reader %s", async (_, script) => {
    expect(await sh(script).waitForInput()).toEqual(KERNEL);
  });

  test.each([
    ["sleeping", "sleep 600"],
    ["computing", "while :; do :; done"],
    ["reading a pipe", "sleep 600 | cat"],
  ])("%s is not waiting", async (_, script) => {
    const session = sh(`echo ready; ${script}`);
    await session.expect("ready");
    await notWaiting(session);
  });

  test("nor is a Node program between two questions", async () => {
    const session = node(`
      const ask = (then) => process.stdin.once("data", () => (process.stdin.pause(), then())).resume();
      ask(() => setTimeout(() => (console.log("again?"), ask(() => {})), 150));`);
    await session.waitForInput();
    await session.sendLine();
    await session.waitForInput();
    expect(session.buffer).toContain("again?");
  });

  test("comes after the whole of a long output", async () => {
    const session = sh("head -c 300000 /dev/zero; read -r _");
    await session.waitForInput();
    expect(session.buffer).toHaveLength(300_000);
  });

  test("fails at the end, on a full buffer, and on an abort", async () => {
    await expect(start("true").waitForInput()).rejects.toThrow(ExpectEofError);
    const flood = start("yes", [], { limit: 10 }).waitForInput();
    await expect(flood).rejects.toMatchObject({ code: "BUFFER_FULL" });
    const signal = AbortSignal.abort("enough");
    await expect(start("cat").waitForInput({ signal })).rejects.toBe("enough");
  });

  // Root may read any process, so there the program is run as another user.
  test("gives way to quiet where the kernel refuses", async ({ skip }) => {
    skip(!installed("python3"), "python3 is not installed");
    const hidden = "import ctypes; ctypes.CDLL(None).prctl(4, 0, 0, 0, 0); input('ready')";
    const session = node(`
      import("@ttykit/expect").then(async ({ spawn }) => {
        await spawn("true").wait();
        if (process.getuid() === 0) process.setuid(65534);
        const child = spawn("/usr/bin/python3", ["-c", "${hidden}"], { cwd: "/" });
        await child.expect("ready");
        console.log((await child.waitForInput({ quiet: 10 })).method);
        await child.close({ force: true });
      });`);
    expect((await session.expect(EOF)).before).toBe("quiet\r\n");
  });
});

test("with no process to ask about, quiet output counts, and the result says so", async () => {
  const { session, print } = scripted();
  const waiting = session.waitForInput({ quiet: 100 });
  await print("one", "two");
  expect(await waiting).toEqual({ method: "quiet" });
  expect(session.buffer).toBe("onetwo");
  await expect(session.waitForInput({ quiet: 60_000, timeout: 1 })).rejects.toThrow(
    "waiting for the stream to wait for input",
  );
  await expect(session.waitForInput({ quiet: -1 })).rejects.toThrow(RangeError);
});

describe("waitForEchoOff", () => {
  test("waits for the driver", async () => {
    const session = sh('read -r _; stty -echo; read -r word; echo "[$word]"');
    await expect(session.waitForEchoOff({ timeout: 10 })).rejects.toThrow("to turn echo off");
    await session.sendLine();
    await session.waitForEchoOff();
    await session.sendLine("sesame");
    expect((await session.expect(EOF)).before).toBe("\r\n[sesame]\r\n");
    await expect(session.waitForEchoOff()).rejects.toThrow(ExpectEofError);
  });

  test("needs a driver", async () => {
    await expect(scripted().session.waitForEchoOff()).rejects.toMatchObject({
      code: "UNSUPPORTED",
    });
  });
});
