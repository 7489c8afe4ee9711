import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { requote, split, type Token, tokenAt, tokenize } from "../src/index";
import { anyLine, dollarLine, word } from "./arbitraries";

const operators = [";", "&", "&&", "=", "\n"];
const show = ({ kind, value }: Token) => (kind === "word" ? value : `<${value}>`);

/** `|` is the cursor. */
function at(marked: string) {
  return tokenAt(marked.replace("|", ""), marked.indexOf("|"), { operators, comments: true });
}

describe("tokenize", () => {
  test("a token has its value, its raw text and its range", () => {
    expect(tokenize(` a;"b c`, { operators })).toEqual([
      { kind: "word", value: "a", raw: "a", start: 1, end: 2, quoted: false },
      { kind: "operator", value: ";", raw: ";", start: 2, end: 3, quoted: false },
      { kind: "word", value: "b c", raw: '"b c', start: 3, end: 7, quoted: true, open: '"' },
    ]);
  });

  test.each([
    ["a&&&b", ["a", "<&&>", "<&>", "b"]],
    [`a\\;b ';' "&&" k=v`, ["a;b", ";", "&&", "k", "<=>", "v"]],
    ["a\nb \\\nc", ["a", "<\n>", "b", "c"]],
    ["a;#b;c\nd", ["a", "<;>", "<#b;c>", "<\n>", "d"]],
  ])("%j has the tokens %j", (line, tokens) => {
    expect(tokenize(line, { operators, comments: true }).map(show)).toEqual(tokens);
  });

  test("the start of an operator is ordinary without the rest", () => {
    const options = { operators: ["->", " x", "→"] };
    expect(tokenize("a-b->c d x→e", options).map(show).join(" ")).toBe("a-b <->> c d < x> <→> e");
  });

  test("whitespace can be any characters", () => {
    expect(tokenize("a b,,'c,d'\u3000e", { whitespace: ",\u3000" }).map(show)).toEqual([
      "a b",
      "c,d",
      "e",
    ]);
  });

  test.each([
    ["a 'b", "'"],
    ['a "b\\', '"'],
    ["a $'b\\", "$'"],
    ["a b\\", "\\"],
  ])("%j ends inside %s", (line, open) => {
    expect(tokenize(line).at(-1)).toMatchObject({ value: "b", open, end: line.length });
  });

  test.each([{ operators: [""] }, { operators: ["'"] }, { whitespace: "\\" }])(
    "%j is a TypeError",
    (options) => expect(() => tokenize("a", options)).toThrow(TypeError),
  );

  test("the tokens of any line are in order, and only blanks lie between them", () => {
    const property = fc.property(anyLine, fc.boolean(), (line, comments) => {
      const tokens = tokenize(line, { operators: [...operators, "$", "\r\n"], comments });
      let end = 0;
      for (const token of tokens) {
        expect(line.slice(end, token.start)).toMatch(/^(?:[ \t]|\\\n)*$/);
        expect(token.raw).toBe(line.slice(token.start, token.end));
        expect(token.end).toBeGreaterThan(token.start);
        if (token.open) expect(token).toBe(tokens.at(-1));
        end = token.end;
      }
      expect(line.slice(end)).toMatch(/^(?:[ \t]|\\\n)*$/);
    });
    fc.assert(property, { numRuns: 2000 });
  });

  test("it agrees with split", () => {
    fc.assert(
      fc.property(dollarLine, (line) => {
        expect(tokenize(line).map(show)).toEqual(split(line));
      }),
    );
  });
});

describe("tokenAt", () => {
  test.each([
    ["|", 0, "", 0],
    ["ab|", 0, "ab", 2],
    ["a |", 1, "", 0],
    ["a | b", 1, "", 0],
    ["a |bc", 1, "bc", 0],
    ['a "b c|d" e', 1, "b cd", 3],
    ["a b\\ |c", 1, "b c", 2],
    ["a b\\| c", 1, "b c", 1],
    ["$|'a'", 0, "a", 0],
    ["$'a\\x4|1'", 0, "aA", 1],
    ["a|;b", 0, "a", 1],
    ["a;|b", 2, "b", 0],
    ["a;|", 2, "", 0],
    ["a |;", 1, "", 0],
    ["a &|& b", 1, "<&&>", 1],
    ["a #b|", 1, "<#b>", 2],
    ["$\\\n$|", 0, "$$", 2],
  ])("%j is in token %i, %j, at %i", (marked, index, value, offset) => {
    const found = at(marked);
    expect([found.index, show(found.token), found.offset]).toEqual([index, value, offset]);
  });

  test("any cursor is in the token that is returned", () => {
    const property = fc.property(anyLine, fc.nat(), (line, number) => {
      const cursor = number % (line.length + 1);
      const { tokens, index, token, offset } = tokenAt(line, cursor, { operators, comments: true });
      expect(tokens[index]).toBe(token);
      expect(token.start <= cursor && cursor <= token.end).toBe(true);
      expect(offset).toBeLessThanOrEqual(token.value.length);
    });
    fc.assert(property, { numRuns: 2000 });
  });

  test.each([-1, 2, 0.5])("a cursor at %d in one character is a RangeError", (cursor) => {
    expect(() => tokenAt("a", cursor)).toThrow(RangeError);
  });
});

describe("requote", () => {
  test.each([
    ["my", "my file", "my\\ file"],
    ["my\\ fi", "my file", "my\\ file"],
    ["my\\", "my file", "my\\ file"],
    ['"my fi', "my file", '"my file"'],
    ["'my fi'", "my file", "'my file'"],
    ["'it", "it's", "'it'\\''s'"],
    ['"a', 'a"$b!', '"a\\"\\$b!"'],
    ["$'a", "a\tb\x017", "$'a\\tb\\0017'"],
    ["a", "a\nb", "a$'\\n'b"],
    ["", "", "''"],
    ["~/my", "~/my file", "~/my\\ file"],
    ["", "~x", "\\~x"],
    ['~/"my', "~/my file", '~/"my file"'],
    ["--name='a", "--name=a b", "--name='a b'"],
    ["a\\'b", "a'b c", "a\\'b\\ c"],
  ])("%j completed to %j is %s", (typed, value, raw) => {
    expect(requote(value, tokenAt(typed, typed.length).token)).toBe(raw);
  });

  test("the quote can stay open", () => {
    expect(requote("my dir/", { raw: '"my', open: '"' }, { close: false })).toBe('"my dir/');
    expect(requote("", { raw: "" }, { close: false })).toBe("");
  });

  test("a NUL is refused", () => {
    expect(() => requote("\0", { raw: "" })).toThrow(/NUL/);
  });

  test("whatever was typed, the result is one word with that value", () => {
    const property = fc.property(anyLine, word, fc.boolean(), (line, rest, close) => {
      const { token } = tokenAt(line, line.length, { operators });
      const value = `${token.value}${rest}x`.replaceAll("\0", "");
      const raw = requote(value, token, { close, operators });
      const tokens = tokenize(raw, { operators, comments: true });
      expect(tokens.map(show)).toEqual([value]);
      if (close) expect(tokens[0]?.open).toBeUndefined();
    });
    fc.assert(property, { numRuns: 3000 });
  });
});
