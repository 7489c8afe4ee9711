import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeText } from "../src/index";

const little = (text: string) => Buffer.from(text, "utf16le");
const big = (text: string) => little(text).swap16();

describe.each([
  ["English", "echo café\nls\n"],
  ["one line with no end", "ls"],
  ["Russian", "привет\nдосвидания\n"],
  ["Chinese", "上海一日\n下一个上午\n"],
  ["emoji", "echo 👩‍👩‍👧\n"],
])("%s", (_, text) => {
  test.each([
    ["UTF-8", "utf-8", Buffer.from],
    ["UTF-16LE", "utf-16le", little],
    ["UTF-16BE", "utf-16be", big],
  ] as const)(
    "in %s, with and without a mark and CRLF",
    (_, encoding, encode: (text: string) => Buffer) => {
      for (const mark of ["", "\ufeff"]) {
        for (const newline of ["\n", "\r\n"]) {
          expect(decodeText(encode(mark + text.replaceAll("\n", newline)))).toEqual({
            text,
            encoding,
          });
        }
      }
    },
  );
});

test("only the lines that are not UTF-8 are read as Latin-1", () => {
  const bytes = Buffer.concat([
    Buffer.from("naïve\n"),
    Buffer.from("café\r\n", "latin1"),
    Buffer.from("日本"),
  ]);
  expect(decodeText(bytes)).toEqual({ text: "naïve\ncafé\n日本", encoding: "latin1" });
});

test.each([
  ["nothing", ""],
  ["a stray NUL", "echo one\0two\nls\n"],
  ["the zeros that a crash leaves", `ls\n${"\0".repeat(100)}pwd\n`],
  ["a lone CR", "a\rb"],
  ["a real replacement character", "a\ufffd"],
])("UTF-8 with %s stays as it is", (_, text) => {
  expect(decodeText(Buffer.from(text))).toEqual({ text, encoding: "utf-8" });
});

test.each([
  ["Windows punctuation", "\x80 5 \x96 it\x92s", "€ 5 – it’s"],
  ["Latin-1 that looks like UTF-8 in one place", "\x84Spa\xdf\x93", "„Spaß“"],
  ["UTF-8 and one stray byte", "G\xc3\xa9l\xc3\xb4 \xe9", "Gélô é"],
])("a line with %s is read as it was meant", (_, bytes, text) => {
  expect(decodeText(Buffer.from(bytes, "latin1"))).toEqual({ text, encoding: "latin1" });
});

test("UTF-16 that was cut inside a character keeps the rest", () => {
  expect(decodeText(little("\ufeffab").subarray(0, -1)).text).toBe("a\ufffd");
});

test("a view into a larger array is read alone", () => {
  expect(decodeText(new Uint8Array([0xff, 0x61, 0x62, 0xff]).subarray(1, 3)).text).toBe("ab");
});

test("any bytes give text, and are not changed", () => {
  const byte = fc.constantFrom(0, 0x0a, 0x0d, 0x61, 0xc3, 0xa9, 0xfe, 0xff, 0xd8);
  fc.assert(
    fc.property(fc.array(byte), (list) => {
      const bytes = Uint8Array.from(list);
      expect(decodeText(bytes).text.length).toBeLessThanOrEqual(list.length);
      expect([...bytes]).toEqual(list);
    }),
    { numRuns: 2000 },
  );
});

test("a string is refused", () => {
  expect(() => decodeText("text" as never)).toThrow("The bytes must be a Buffer or Uint8Array");
});

test.each(["", "x", "xx"])(
  "a long file after %j reads the same wherever it is cut into blocks",
  (start) => {
    const read = (bytes: string) => decodeText(Buffer.from(start + bytes, "latin1")).text;
    const times = 50_000;
    expect(read("a\r\n".repeat(times))).toBe(start + "a\n".repeat(times));
    expect(read("\xc3\xa9\n\xe9\x80\n".repeat(times))).toBe(start + "é\né€\n".repeat(times));
    expect(read(`${"\xe8\xaa\x9e".repeat(times)}\xe9`)).toBe(`${start + "語".repeat(times)}é`);
  },
);
