import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { createTerminal } from "@ttykit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InterruptError, linesRead, readKey, readKeys, readPlainLine } from "../src";

const streamOf = (...chunks) =>
  Readable.from(
    chunks.map((chunk) => Buffer.from(chunk)),
    { objectMode: false },
  );

async function allLines(input, limit) {
  const lines = [];
  for (;;) {
    const line = await readPlainLine({ input, limit }).catch((error) => error.code);
    if (line === null) return lines;
    lines.push(line);
  }
}

describe("readKey", () => {
  test("waits in raw mode, takes one key at a time, and ends with null", async () => {
    const terminal = createTerminal();
    const first = readKey(terminal.streams);
    expect(terminal.raw).toBe(true);
    terminal.type("\x1b[Ax");
    terminal.end();
    expect(await first).toEqual({ name: "up", text: "", raw: "\x1b[A" });
    expect(terminal.raw).toBe(false);
    expect((await readKey(terminal.streams)).text).toBe("x");
    expect(await readKey(terminal.streams)).toBeNull();
  });

  test("a timeout of 0 takes only a key that is ready, a lone Esc included", async () => {
    const terminal = createTerminal();
    const options = { ...terminal.streams, timeout: 0 };
    expect(await readKey(options)).toBeUndefined();
    terminal.press("escape");
    expect((await readKey(options)).name).toBe("escape");
  });

  test("after an abort the next key goes to the next reader", async () => {
    const terminal = createTerminal();
    const controller = new AbortController();
    const aborted = readKey({ ...terminal.streams, signal: controller.signal });
    controller.abort("enough");
    await expect(aborted).rejects.toBe("enough");
    terminal.type("a");
    expect((await readKey(terminal.streams)).name).toBe("a");
  });

  test("Ctrl-C interrupts, unless it is asked for as a key", async () => {
    const terminal = createTerminal();
    terminal.press("ctrl+c", "ctrl+c");
    await expect(readKey(terminal.streams)).rejects.toThrow(InterruptError);
    expect((await readKey({ ...terminal.streams, signalKeys: false })).name).toBe("ctrl+c");
  });

  test("readKeys stays raw between keys, and not after the loop", async () => {
    const terminal = createTerminal();
    terminal.type("abq");
    const seen = [];
    for await (const key of readKeys(terminal.streams)) {
      if (key.name === "q") break;
      seen.push([key.name, terminal.raw]);
    }
    expect([...seen, terminal.raw]).toEqual([["a", true], ["b", true], false]);
  });
});

describe("readPlainLine", () => {
  const utf16 = (string) => Buffer.from(string, "utf16le");
  test.each([
    ["UTF-8", Buffer.from("café\n\nĊ上\n"), "Ċ上"],
    ["CRLF and a byte-order mark", Buffer.from("\ufeffcafé\r\n\r\nĊ上\r\n"), "Ċ上"],
    ["UTF-16LE", utf16("\ufeffcafé\r\n\r\nĊ上"), "Ċ上"],
    ["UTF-16BE with no mark", utf16("café\n\nĊ上\n").swap16(), "Ċ上"],
    ["Latin-1 with no last newline", Buffer.from("café\n\nñ", "latin1"), "ñ"],
  ])("reads %s, whole or byte by byte", async (_name, bytes, last) => {
    expect(await allLines(streamOf(bytes))).toEqual(["café", "", last]);
    expect(await allLines(streamOf(...[...bytes].map((byte) => [byte])))).toEqual([
      "café",
      "",
      last,
    ]);
  });

  test("any bytes give the same lines however they are cut into reads", async () => {
    const byte = fc.constantFrom(0, 10, 10, 13, 97, 98, 0xc3, 0xa9, 0xfe, 0xff);
    await fc.assert(
      fc.asyncProperty(fc.array(fc.array(byte, { minLength: 1 })), async (chunks) => {
        expect(await allLines(streamOf(...chunks), 6)).toEqual(
          await allLines(streamOf(chunks.flat()), 6),
        );
      }),
      { numRuns: 500 },
    );
  });

  test.each([undefined, "utf8"])(
    "leaves the rest in a stream with encoding %s",
    async (encoding) => {
      const input = new PassThrough({ encoding }).end("one\ntwö\nthree");
      expect(await readPlainLine({ input })).toBe("one");
      expect(await text(input)).toBe("twö\nthree");
    },
  );

  test("refuses a long line at once, and its rest is no line", async () => {
    const input = new PassThrough();
    input.write("too long");
    await expect(readPlainLine({ input, limit: 4 })).rejects.toMatchObject({
      code: "LINE_TOO_LONG",
    });
    input.end(" still\nnext\n");
    expect(await allLines(input)).toEqual(["next"]);
  });

  test("an abort loses nothing of a half-read line", async () => {
    const input = new PassThrough();
    input.write("ha");
    await expect(readPlainLine({ input, signal: AbortSignal.timeout(5) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
    input.end("lf\n");
    expect(await allLines(input)).toEqual(["half"]);
  });

  test("a stream's error is the read's", async () => {
    const input = new PassThrough();
    const line = readPlainLine({ input });
    input.destroy(new Error("broken"));
    await expect(line).rejects.toThrow("broken");
  });

  test("without echo, the erase and kill keys still work", async () => {
    const terminal = createTerminal();
    terminal.type("\x7fno\x15sex\x7fcret\r");
    expect(await readPlainLine({ ...terminal.streams, echo: false })).toBe("secret");
    expect(terminal.written).toBe("");
  });
});

test("linesRead counts the lines taken, the last even with no ending", async () => {
  const input = streamOf("a\r\n\nb");
  expect(linesRead(input)).toBe(0);
  await allLines(input);
  expect(linesRead(input)).toBe(3);
});
