import * as buffer from "node:buffer";
import * as stream from "node:stream";
import * as util from "node:util";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { isUtf8, Buffer as PageBuffer } from "../src/browser/buffer";
import { createProcess } from "../src/browser/process";
import { Readable } from "../src/browser/streams";
import { inspect, isDeepStrictEqual } from "../src/browser/util";

// Node is the reference for everything that stands in for it.

const bytes = fc.oneof(fc.uint8Array(), fc.uint8Array({ max: 2 }));
const encoding = fc.constantFrom("utf8", "latin1", "utf16le", "base64", "hex");

test("bytes are decoded and encoded as by Node", () => {
  fc.assert(
    fc.property(bytes, encoding, fc.nat(5), (data, name, start) => {
      const text = Buffer.from(data).toString(name, start);
      expect(PageBuffer.from(data).toString(name, start)).toBe(text);
      expect([...PageBuffer.from(text, name)]).toEqual([...Buffer.from(text, name)]);
      expect(isUtf8(data)).toBe(buffer.isUtf8(data));
    }),
  );
});

test("bytes are searched and joined as by Node", () => {
  const needle = fc.oneof(fc.nat(2), fc.uint8Array({ max: 2, minLength: 1, maxLength: 2 }));
  fc.assert(
    fc.property(bytes, bytes, needle, fc.integer({ min: -9, max: 9 }), (a, b, wanted, from) => {
      const [ours, nodes] = [PageBuffer.concat([a, b]), Buffer.concat([a, b])];
      expect(ours.slice(from).toString("hex")).toBe(nodes.subarray(from).toString("hex"));
      expect(ours.indexOf(wanted, from)).toBe(nodes.indexOf(wanted, from));
      expect(ours.lastIndexOf(wanted, from)).toBe(nodes.lastIndexOf(wanted, from));
      expect(ours.equals(a)).toBe(nodes.equals(a));
    }),
  );
});

test.each([
  ["Node's", () => new stream.Readable({ read() {} })],
  ["a page's", () => new Readable()],
])("%s stream keeps what is handed back for the next reader", async (_name, create) => {
  const input = create() as stream.Readable;
  const seen: string[] = [];
  const first = (chunk: Buffer) => {
    input.off("data", first).pause().unshift(chunk.subarray(1));
    seen.push(chunk.toString("utf8", 0, 1));
  };
  for (const chunk of ["ab", "c", null]) input.push(chunk);
  input.on("data", first);
  await vi.waitFor(() => expect(seen).toEqual(["a"]));
  expect(input.readableLength).toBe(2);
  for await (const chunk of input) seen.push(String(chunk));
  expect(seen).toEqual(["a", "bc"]);
});

const values = () => [
  { a: [1, "two", null], "b c": { d: { e: { f: 1 } }, g: 1n } },
  new Map([["a", new Set([1])]]),
  new Map([["a", new Set([2])]]),
  [new Date(0), /x/g],
  [new Date(1), /x/g],
  [],
  {},
];

test("values are shown and compared as by Node", () => {
  for (const a of values()) {
    expect(inspect(a)).toBe(util.inspect(a, { breakLength: Infinity, compact: true }));
    for (const b of values()) expect(isDeepStrictEqual(a, b)).toBe(util.isDeepStrictEqual(a, b));
  }
});

test("what a page lacks fails when it is called, and says so", () => {
  const fs = createProcess().getBuiltinModule("node:fs") as typeof import("node:fs");
  const { stat } = fs.promises;
  expect(() => stat("a")).toThrow("a browser has no node:fs");
});
