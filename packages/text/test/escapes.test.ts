import fc from "fast-check";
import { expect, test } from "vitest";
import { createStripper, sanitize, strip, width } from "../src/index";
import { escapeText, hostileText } from "./arbitraries";

test.each([
  ["colours", "\x1b[1;31mred\x1b[m", "red"],
  ["mode switches", "\x1b[?2004h$ \x1b[?2004l", "$ "],
  ["a cursor shape", "\x1b[5 qa", "a"],
  ["a title", "\x1b]0;títle\x07a", "a"],
  ["a hyperlink", "\x1b]8;id=1;http://a/b\x1b\\link\x1b]8;;\x1b\\", "link"],
  ["a device control string", "\x1bP+q544e\x1b\\a", "a"],
  ["a character set, and a saved cursor", "\x1b(Ba\x1b7b\x1b=", "ab"],
  ["the one-character introducer", "\x9b31ma", "a"],
  ["a sequence that another interrupts", "\x1b[3\x1b[0ma\x1b]0;x\x1b[1mb", "ab"],
  ["a sequence at the very end", "a\x1b[3", "a"],
  ["an unterminated string, up to its line's end", "a\x1b]0;title\nb", "a\nb"],
  ["no other control", "a\tb\r\n\x07", "a\tb\r\n\x07"],
])("strip removes %s", (_, text, plain) => {
  expect(strip(text)).toBe(plain);
});

test("strip leaves no sequence, and width ignores what it removes", () => {
  fc.assert(
    fc.property(escapeText, (text) => {
      expect(strip(text)).not.toMatch(/[\x1b\x9b]/);
      expect(width(text)).toBe(width(strip(text)));
    }),
    { numRuns: 2000 },
  );
});

test("a stripper gives the result of strip wherever the text is cut", () => {
  fc.assert(
    fc.property(escapeText, fc.infiniteStream(fc.nat(6)), (text, sizes) => {
      const stripper = createStripper();
      let plain = "";
      let start = 0;
      for (const size of sizes.take(100)) {
        plain += stripper.write(text.slice(start, start + size));
        start += size;
      }
      expect(plain + stripper.write(text.slice(start)) + stripper.end()).toBe(strip(text));
    }),
    { numRuns: 5000 },
  );
});

test("a stripper swallows a sequence of 50 MB", () => {
  const stripper = createStripper();
  const chunk = "A".repeat(2 ** 20);
  let plain = stripper.write("before\x1b]1337;File=:");
  for (let megabyte = 0; megabyte < 50; megabyte++) plain += stripper.write(chunk);
  expect(plain + stripper.write("\x07 after")).toBe("before after");
});

test("a stripper starts afresh after its end", () => {
  const stripper = createStripper();
  expect(stripper.write("a\x1b]0;") + stripper.end() + stripper.write("b")).toBe("ab");
});

test.each(["\x1b", "\x1b[", "\x1b]"])("a million of %j are stripped", (opening) => {
  expect(strip(opening.repeat(1_000_000))).toBe("");
});

test.each([
  ["a\x1b[2Jb", "a^[[2Jb"],
  ["\0\t\n\r\x7f", "^@^I^J^M^?"],
  ["\x9b\x85", "<U+009B><U+0085>"],
  ["txt.\u202eexe\u2066\u2028", "txt.<U+202E>exe<U+2066><U+2028>"],
  ["é 👩‍👩‍👧 \u00a0 שלום", "é 👩‍👩‍👧 \u00a0 שלום"],
])("sanitize shows %j as %j", (text, shown) => {
  expect(sanitize(text)).toBe(shown);
});

test("sanitize keeps the controls that it is told to", () => {
  expect(sanitize("a\n\tb\r", { keep: "\n\t" })).toBe("a\n\tb^M");
});

test("sanitize leaves no control, and works on a text in pieces", () => {
  fc.assert(
    fc.property(hostileText, fc.nat(20), (text, cut) => {
      expect(sanitize(text)).not.toMatch(/\p{Cc}/u);
      expect(sanitize(text.slice(0, cut)) + sanitize(text.slice(cut))).toBe(sanitize(text));
    }),
    { numRuns: 1000 },
  );
});
