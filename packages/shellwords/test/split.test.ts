import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { join, quote, ShellwordsError, split } from "../src/index";
import { anyLine, word } from "./arbitraries";

describe("split", () => {
  test.each([
    ["", []],
    [" \t\n", []],
    ["a\nb\tc", ["a", "b", "c"]],
    ["$HOME ~ * `x` $(x) a;b|c", ["$HOME", "~", "*", "`x`", "$(x)", "a;b|c"]],
    ["a\u00a0b a\r", ["a\u00a0b", "a\r"]],
    ["\\\n", []],
    ["$", ["$"]],
    ["$$'\\n'", ["$$\\n"]],
    ["\\$'\\n' \"$'\\n'\"", ["$\\n", "$'\\n'"]],
    ["$\\\n'\\n'", ["\n"]],
    ['$"a"', ["$a"]],
    ["$'a\\0b'", ["a\0b"]],
    ["$'caf\\xe9' $'\\xe9\\xe8' $'\\xef\\xbf\\xbd'", ["café", "éè", "\ufffd"]],
    ["$'\\U00110000'", ["\\U00110000"]],
    ["a #b", ["a", "#b"]],
  ])("%j gives %j", (line, words) => {
    expect(split(line)).toEqual(words);
  });

  test.each([
    ["a #b c", ["a"]],
    ["a#b '#c' \\#d ''#e", ["a#b", "#c", "#d", "#e"]],
    ["a # it's \\\nb", ["a", "b"]],
    ["a \\\n#b", ["a"]],
  ])("with comments, %j gives %j", (line, words) => {
    expect(split(line, { comments: true })).toEqual(words);
  });

  test.each([
    ["a 'b", "UNCLOSED_QUOTE", 2, "Unclosed single quote at offset 2"],
    ['"a" b"c\\"', "UNCLOSED_QUOTE", 5, "Unclosed double quote at offset 5"],
    ['"a\\', "UNCLOSED_QUOTE", 0, "Unclosed double quote at offset 0"],
    ["a $'b\\'", "UNCLOSED_QUOTE", 2, "Unclosed single quote at offset 2"],
    ["a b\\", "TRAILING_BACKSLASH", 3, "Trailing backslash at offset 3"],
  ])("%j fails with %s at %i", (line, code, offset, message) => {
    expect(() => split(line)).toThrow(
      expect.objectContaining({ name: "ShellwordsError", code, offset, message }),
    );
  });

  test("any line gives words, or our error at a quote or a backslash", () => {
    const property = fc.property(anyLine, (line) => {
      try {
        split(line);
      } catch (error) {
        if (!(error instanceof ShellwordsError)) throw error;
        expect(line[error.offset]).toMatch(/['"\\$]/);
      }
    });
    fc.assert(property, { numRuns: 3000 });
  });

  test("what is not a string is a TypeError", () => {
    expect(() => split(undefined as never)).toThrow("The line must be a string, not undefined");
  });
});

describe("quote and join", () => {
  test.each([
    ["a/b-c_d.e:1,2@3%+", "a/b-c_d.e:1,2@3%+"],
    ["--name=value", "--name=value"],
    ["café語😀", "café語😀"],
    ["", "''"],
    ["a b", "'a b'"],
    ["a\u00a0b", "'a\u00a0b'"],
    ["it's", `"it's"`],
    ["it's $5", "'it'\\''s $5'"],
    ["'!'", "\\''!'\\'"],
    ["a=b", "'a=b'"],
    ["if", "'if'"],
  ])("%j is written %s", (text, quoted) => {
    expect(quote(text)).toBe(quoted);
  });

  test("only a command's name can be a keyword or an assignment", () => {
    expect(join(["time", "time", "a=b"])).toBe("'time' time a=b");
    expect(join([])).toBe("");
  });

  test("a NUL is refused", () => {
    const refusal = expect.objectContaining({ code: "NUL_CHARACTER", offset: 2 });
    expect(() => quote("ab\0")).toThrow(refusal);
    expect(() => join(["a", "ab\0"])).toThrow(refusal);
  });

  test("what is not a list of strings is a TypeError", () => {
    expect(() => join("a b" as never)).toThrow(TypeError);
    expect(() => join(["a", 1 as never])).toThrow("The word must be a string, not number");
  });

  test("split undoes join", () => {
    const property = fc.property(fc.array(word), (words) => {
      expect(split(join(words), { comments: true })).toEqual(words);
    });
    fc.assert(property, { numRuns: 1000 });
  });
});
