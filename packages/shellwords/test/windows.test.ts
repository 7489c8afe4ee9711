import fc from "fast-check";
import { expect, test } from "vitest";
import { join, requote, split, splitLines, tokenAt, tokenize } from "../src/index";

const windows = { windows: true };
const awkward = fc.string({ unit: fc.constantFrom(..."ab \\\\''\"$~/;#\n"), maxLength: 8 });

test.each([
  ["ls one\\two C:\\users\\me", ["ls", "one\\two", "C:\\users\\me"]],
  ["\\\\host\\c$\\x \\\\?\\C:\\$x", ["\\\\host\\c$\\x", "\\\\?\\C:\\$x"]],
  ["cp dir\\ other\\", ["cp", "dir\\", "other\\"]],
  ["cd \\", ["cd", "\\"]],
  ['"C:\\Program Files\\" "\\\\host\\a b"', ["C:\\Program Files\\", "\\\\host\\a b"]],
  ["C:\\\"a b\"\\c C:\\'a b'", ["C:\\a b\\c", "C:\\a b"]],
  ["'say \"hi\"' $'a\\tb'", ['say "hi"', "a\tb"]],
  ["a \\\n b", ["a", "b"]],
  ["a\\\nb c$\\\n'd'", ["a\\", "b", "c$\\", "d"]],
])("%j is split as Windows users mean it", (line, words) => {
  expect(split(line, windows)).toEqual(words);
  expect(tokenize(line, windows).map(({ value }) => value)).toEqual(words);
});

test("the rule is off by default", () => {
  expect(split("one\\two")).toEqual(["onetwo"]);
});

test("a folder's last backslash ends its line", () => {
  expect(splitLines("cd a\\\r\nls \\\r\n b", windows)).toEqual([
    ["cd", "a\\"],
    ["ls", "b"],
  ]);
  expect(() => splitLines("a", { ...windows, delimiter: "," })).toThrow(/windows and delimiter/);
});

test("the cursor's offset counts backslashes", () => {
  expect(tokenAt('ls "a\\b c', 7, windows)).toMatchObject({ offset: 3, token: { open: '"' } });
});

test.each([
  ["C:\\us", "C:\\users\\", false, "C:\\users\\"],
  ["C:\\Prog", "C:\\Program Files\\", false, '"C:\\Program Files\\'],
  ['"C:\\Program Files\\a', "C:\\Program Files\\a$!.txt", true, '"C:\\Program Files\\a$!.txt"'],
  ["~\\my", "~\\my file", true, '~\\"my file"'],
  ["~\\my", "~\\mine", true, "~\\mine"],
  ["dir\\'my", "dir\\my file", true, "dir\\'my file'"],
  ["O", "O'Brien", true, `"O'Brien"`],
])("%s is completed to %s", (typed, value, close, written) => {
  expect(requote(value, tokenAt(typed, typed.length, windows).token, { close, ...windows })).toBe(
    written,
  );
});

test("what join and requote write reads back", () => {
  fc.assert(
    fc.property(fc.array(awkward), (words) => {
      expect(split(join(words), windows)).toEqual(words);
    }),
    { numRuns: 2000 },
  );
  fc.assert(
    fc.property(awkward, awkward, (typed, rest) => {
      const { token } = tokenAt(typed, typed.length, windows);
      const value = token.value + rest;
      expect(split(requote(value, token, windows), windows)).toEqual([value]);
    }),
    { numRuns: 5000 },
  );
});
