import { once } from "node:events";
import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import {
  bytesWaiting,
  getAttributes,
  openPty,
  type ReadOptions,
  readKey,
  readKeySync,
  readLine,
  readLineSync,
  setReadMode,
} from "../src";
import { keyLength } from "../src/read/key-length";
import { errorWith, eventually, freshPty, pathTo, runFixture, saved, type } from "./support";

type Read = (fd: number, options?: ReadOptions & { limit?: number }) => Promise<unknown>;

beforeEach(() => needsUnix("a terminal driver"));

describe.each<[string, Read, Read]>([
  ["async", readKey, readLine],
  ["sync", async (...args) => readKeySync(...args), async (...args) => readLineSync(...args)],
])("%s", (_, key, line) => {
  test("keys come one at a time, and the rest is left in the driver", async () => {
    const pty = freshPty("raw");
    const keys = [
      "a",
      "é",
      "😀",
      "\x1b[A",
      "\x1b[1;5C",
      "\x1bOP",
      "\x1b[[A",
      "\x1bé",
      "\x03",
      "\0",
    ];
    type(pty, `${keys.join("")}z`);
    for (const expected of keys) expect(await key(pty.slave)).toBe(expected);
    const rest = Buffer.alloc(8);
    expect(rest.toString("utf8", 0, readSync(pty.slave, rest))).toBe("z");
  });

  test("a lone Esc is a key", async () => {
    const pty = freshPty("raw");
    type(pty, "\x1b");
    expect(await key(pty.slave)).toBe("\x1b");
  });

  test("a key needs no Enter, and the terminal is left as it was", async () => {
    const pty = freshPty();
    type(pty, "yn");
    expect([await key(pty.slave), await key(pty.slave)]).toEqual(["y", "n"]);
    expect(saved(pty)).toBe(saved(freshPty()));
  });

  test.each([0, 20])("with timeout %d and no input, the result is undefined", async (timeout) => {
    const pty = freshPty();
    expect(await key(pty.slave, { timeout })).toBeUndefined();
    expect(await line(pty.slave, { timeout })).toBeUndefined();
    expect(saved(pty)).toBe(saved(freshPty()));
  });

  test("half a character or line outlasts a timeout", async () => {
    const pty = freshPty("raw");
    const waiting = (count: number) =>
      eventually(() => expect(bytesWaiting(pty.slave)).toBe(count));
    type(pty, Uint8Array.of(0xc3));
    await waiting(1);
    expect(await key(pty.slave, { timeout: 0 })).toBeUndefined();
    type(pty, Uint8Array.of(0xa9, 0x61));
    await waiting(3);
    expect(await key(pty.slave, { timeout: 0 })).toBe("é");
    expect(await line(pty.slave, { timeout: 0 })).toBeUndefined();
    await waiting(1);
    type(pty, "b\n");
    expect(await line(pty.slave)).toBe("ab");
  });

  test("lines are edited by the driver, and Ctrl-D is the end", async () => {
    const pty = freshPty();
    type(pty, "onx\x7fe\r\rtwo\r\x04");
    for (const expected of ["one", "", "two", null]) expect(await line(pty.slave)).toBe(expected);
  });

  test("on a raw line, CR, LF and CRLF each end one line", async () => {
    const pty = freshPty("raw");
    type(pty, "a\rb\nc\r\n\r\nd\n");
    for (const expected of ["a", "b", "c", "", "d"]) expect(await line(pty.slave)).toBe(expected);
  });

  test("a line past the limit is refused, and kept", async () => {
    const pty = freshPty();
    type(pty, "12345\n");
    await expect(line(pty.slave, { limit: 4 })).rejects.toMatchObject({ code: "LINE_TOO_LONG" });
    expect(await line(pty.slave, { limit: 5 })).toBe("12345");
  });

  test("endless input stops at the default limit", async () => {
    const zero = openSync("/dev/zero", "r");
    onTestFinished(() => closeSync(zero));
    await expect(line(zero)).rejects.toThrow("The line is longer than 65536 bytes");
  });

  test("a file is read to its end", async () => {
    const path = pathTo("fixtures/saved-linux.txt");
    const file = openSync(path, "r");
    onTestFinished(() => closeSync(file));
    expect(`${await key(file)}${await line(file)}\n`).toBe(await readFile(path, "utf8"));
    expect([await key(file), await line(file)]).toEqual([null, null]);
  });

  test("a master reads the output, and leaves the settings alone", async () => {
    const pty = freshPty();
    writeSync(pty.slave, "xhello\n");
    const reading = key(pty.master);
    expect(getAttributes(pty.slave).flags.icanon).toBe(true);
    expect([await reading, await line(pty.master)]).toEqual(["x", "hello"]);
  });

  test("a terminal that has hung up is at its end", async () => {
    const pty = openPty();
    const fd = openSync(pty.path, process.getBuiltinModule("node:fs").constants.O_NOCTTY);
    onTestFinished(() => closeSync(fd));
    pty.close();
    expect([await key(fd), await line(fd)]).toEqual([null, null]);
  });

  test("bad arguments are refused", async () => {
    await expect(key(9999)).rejects.toEqual(errorWith({ code: "EBADF" }));
    await expect(line(-1)).rejects.toEqual(errorWith({ code: "EBADF" }));
    await expect(key(0, { timeout: -1 })).rejects.toThrow(RangeError);
    await expect(line(0, { timeout: Number.NaN })).rejects.toThrow(RangeError);
  });
});

describe("waiting asynchronously", () => {
  test("leaves the event loop and the thread pool free, however many wait", async () => {
    const ptys = Array.from({ length: 40 }, () => freshPty());
    const keys = Promise.all(ptys.map((pty) => readKey(pty.slave)));
    await readFile(import.meta.filename);
    for (const [index, pty] of ptys.entries()) type(pty, String.fromCharCode(65 + index));
    expect(await keys).toEqual(ptys.map((_, index) => String.fromCharCode(65 + index)));
  });

  test("ends on abort, and the next key goes to the next reader", async () => {
    const pty = freshPty();
    const abort = new AbortController();
    const reading = readKey(pty.slave, { signal: abort.signal });
    abort.abort("enough");
    await expect(reading).rejects.toBe("enough");
    expect(saved(pty)).toBe(saved(freshPty()));
    type(pty, "k");
    expect(await readKey(pty.slave)).toBe("k");
  });

  test("serves two readers of one descriptor a line each", async () => {
    const pty = freshPty();
    const lines = Promise.all([readLine(pty.slave), readLine(pty.slave)]);
    type(pty, "a\nb\n");
    expect((await lines).sort()).toEqual(["a", "b"]);
  });

  test("fails when the descriptor is closed under it", async () => {
    const pty = openPty();
    const reading = readKey(pty.slave);
    pty.close();
    await expect(reading).rejects.toMatchObject({ code: "EBADF" });
  });
});

test("a worker thread can read, and can be terminated while it waits", async () => {
  const pty = freshPty("raw");
  const worker = new Worker(pathTo("fixtures/worker.mjs"), { workerData: pty.slave });
  type(pty, "ab");
  expect(await once(worker, "message")).toEqual([["a", "b"]]);
  expect(await worker.terminate()).toBe(1);
});

test("a wait uses next to no processor time", async () => {
  const { output } = await runFixture(freshPty(), "idle.mjs", []).ended;
  expect(Number(output)).toBeLessThan(0.1);
});

test("bytesWaiting counts whole lines only, until the mode changes", async () => {
  const pty = freshPty();
  type(pty, "ab\ncd");
  await eventually(() => expect(bytesWaiting(pty.slave)).toBe(3));
  setReadMode(pty.slave, "cbreak");
  await eventually(() => expect(bytesWaiting(pty.slave)).toBe(5));
  setReadMode(pty.slave, "restore");
});

test("any bytes split into the same keys, however they arrive", () => {
  function split(chunks: number[][]): number[][] {
    const keys: number[][] = [];
    const bytes: number[] = [];
    for (const chunk of chunks) {
      bytes.push(...chunk);
      for (let length = keyLength(bytes); length; length = keyLength(bytes))
        keys.push(bytes.splice(0, length));
      expect(keyLength(bytes)).toBeUndefined();
    }
    return [...keys, bytes];
  }
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0x1b, 0x5b, 0x4f, 0x31, 0xe2, 0x82));
  const property = fc.property(fc.array(fc.array(byte)), (chunks) => {
    expect(split(chunks)).toEqual(split([chunks.flat()]));
    expect(split(chunks).flat()).toEqual(chunks.flat());
  });
  fc.assert(property, { numRuns: 300 });
});

test("a read of a key keeps its mode when an earlier one ends", async () => {
  const pty = freshPty();
  const reads = [readKey(pty.slave), readKey(pty.slave)];
  type(pty, "x");
  await Promise.race(reads);
  type(pty, "y");
  expect((await Promise.all(reads)).sort()).toEqual(["x", "y"]);
  expect(getAttributes(pty.slave).flags.icanon).toBe(true);
});
