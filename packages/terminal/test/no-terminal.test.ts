import { PassThrough, Readable } from "node:stream";
import { expect, test } from "vitest";
import { linesRead, readPlainLine, terminalSize } from "../src";

const MIXED = "\ra\r\rb\r\nc\n\rd\r";

test.each([
  ["UTF-8", Buffer.from(MIXED)],
  ["UTF-16LE", Buffer.from(MIXED, "utf16le")],
  ["UTF-16BE", Buffer.from(MIXED, "utf16le").swap16()],
])("a line of %s ends at CR as at LF, wherever the reads are cut", async (_name, bytes) => {
  for (let cut = 1; cut < bytes.length; cut++) {
    const input = Readable.from([bytes.subarray(0, cut), bytes.subarray(cut)], {
      objectMode: false,
    });
    const lines = [];
    while (lines.at(-1) !== null) lines.push(await readPlainLine({ input }));
    expect([lines, linesRead(input)]).toEqual([["", "a", "", "b", "c", "", "d", null], 7]);
  }
});

test("a line that ends at CR is given without waiting for more", async () => {
  const input = new PassThrough();
  for (const [sent, line] of [
    ["\r", ""],
    ["a\r", "a"],
    ["\nb\r", "b"],
  ]) {
    input.write(sent);
    expect(await readPlainLine({ input })).toBe(line);
  }
});

test.each([
  [{}, { COLUMNS: "132", LINES: "50" }, 132, 50],
  [{}, { LINES: "50" }, 80, 50],
  [{ columns: 0, rows: 0 }, { COLUMNS: "132" }, 132, 24],
  [{ columns: 40, rows: 10 }, { COLUMNS: "132", LINES: "50" }, 40, 10],
  [{}, { COLUMNS: "wide", LINES: "-3" }, 80, 24],
  [{}, { COLUMNS: "1e9", LINES: "2.5" }, 80, 24],
])("a stream of size %j, with %j, is %i by %i", (size, env, columns, rows) => {
  expect(terminalSize(Object.assign(new PassThrough(), size, { env }))).toEqual({ columns, rows });
});
