import assert from "node:assert/strict";
import { createStripper, decodeText, pad, strip, table, width, wrap } from "@ttykit/text";
import { MB } from "./lib/data.mjs";

function liveHeap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

export const light = {
  "Length of a result"() {
    const text = "word ".repeat(2 * MB);
    assert.equal(width(text), text.length);
    assert.equal(wrap(text, 80).length, text.length / 80);
    assert.throws(() => pad("x", 512 * MB), RangeError);
    const header = [{ title: "wide", minWidth: 512 * MB }];
    assert.throws(() => table({ header, rows: [["x"]], maxWidth: Infinity }), RangeError);
  },

  "Held by a stripper between chunks"() {
    const stripper = createStripper();
    assert.equal(stripper.write("before\x1b]0;"), "before");
    const bytes = Buffer.alloc(MB / 2, "x");
    const before = liveHeap();
    for (let count = 0; count < 64; count++) assert.equal(stripper.write(bytes.toString()), "");
    assert.ok(liveHeap() - before < 4 * MB);
    assert.equal(stripper.write("\x07after") + stripper.end(), "after");
  },

  "Nesting of stacked cells"() {
    const stack = (depth) => (depth === 0 ? "core" : [stack(depth - 1)]);
    assert.match(table({ rows: [[stack(32)]] }), /core/);
    assert.throws(() => table({ rows: [[stack(33)]] }), RangeError);
  },

  "A control string with no terminator"() {
    assert.equal(strip(`a\x1b]0;${"x".repeat(MB)}\nb`), "a\nb");
  },

  "Bytes examined to recognise unmarked UTF-16"() {
    const encodingWithLineEndAt = (byte) =>
      decodeText(Buffer.from(`${"語".repeat(byte / 2 - 1)}\n語`, "utf16le")).encoding;
    assert.equal(encodingWithLineEndAt(4096), "utf-16le");
    assert.equal(encodingWithLineEndAt(4098), "latin1");
  },
};
