import { execFileSync, spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { quote, ShellwordsError, splitLines, splitOn } from "../src/index";
import { anyLine, word } from "./arbitraries";

const hasPerl = spawnSync("perl", ["-MText::ParseWords", "-MJSON::PP", "-e1"]).status === 0;

describe("splitOn", () => {
  test.each([
    ["", ",", []],
    [`a,"b,c",d\\,e,'f,'g`, ",", ["a", "b,c", "d,e", "f,g"]],
    [",a,,", ",", ["", "a", "", ""]],
    ["a b.c", ".", ["a b", "c"]],
    ["a::b:'::'::c", "::", ["a", "b:::", "c"]],
    ["a$$b", "$", ["a", "", "b"]],
    ["a , b,c", /\s*(,)\s*/, ["a", "b", "c"]],
    ["aXb", /x/iy, ["a", "b"]],
    ["a'b c'😀", /(?:)/u, ["a", "b c", "😀"]],
    ["oneTwo'XY'", /(?=[A-Z])/, ["one", "TwoXY"]],
    ["a\\  b", /\s+/, ["a ", "b"]],
  ])("%j on %s gives %j", (line, delimiter, fields) => {
    expect(splitOn(line, delimiter)).toEqual(fields);
  });

  test("quotes and delimiters can be kept", () => {
    const line = `a; "b;c",d\\;`;
    expect(splitOn(line, /[;,] */, { keepQuotes: true })).toEqual(["a", '"b;c"', "d\\;"]);
    expect(splitOn(line, /[;,] */, { keepDelimiters: true })).toEqual([
      "a",
      "; ",
      "b;c",
      ",",
      "d;",
    ]);
  });

  test("an open quote is an error, and so is an empty delimiter", () => {
    expect(() => splitOn("a,'b", ",")).toThrow(expect.objectContaining({ offset: 2 }));
    expect(() => splitOn("a", "")).toThrow(TypeError);
  });

  test("quoted fields come back", () => {
    fc.assert(
      fc.property(fc.array(word), (fields) => {
        expect(splitOn(fields.map(quote).join(";"), ";")).toEqual(fields);
      }),
    );
  });

  test("with everything kept, any line is the sum of its parts, or gives our error", () => {
    const delimiter = fc.constantFrom(",", "$", "'", "\\", /\s*/, /(?:)/u, /x+|$/, /\b/);
    const property = fc.property(anyLine, delimiter, (line, pattern) => {
      try {
        const parts = splitOn(line, pattern, { keepQuotes: true, keepDelimiters: true });
        expect(parts.join("")).toBe(line);
      } catch (error) {
        if (!(error instanceof ShellwordsError)) throw error;
      }
    });
    fc.assert(property, { numRuns: 3000 });
  });

  test.skipIf(!hasPerl)("it agrees with Text::ParseWords where POSIX does", () => {
    const part = fc.constantFrom("a", " ", ",", ", ", "\\,", "'b, c'", '"d,\\"e"', "''", "\\\\");
    const lines = fc.sample(
      fc.array(part).map((parts) => parts.join("")),
      500,
    );
    const program = `print encode_json [map { my $line = $_;
      [map { [map { $_ // "" } parse_line(', *', $_, $line)] } 0, 1, "delimiters"]
    } @{decode_json <STDIN>}]`;
    const theirs = execFileSync("perl", ["-MText::ParseWords", "-MJSON::PP", "-e", program], {
      input: JSON.stringify(lines),
      encoding: "utf8",
    });
    const modes = [{}, { keepQuotes: true }, { keepQuotes: true, keepDelimiters: true }];
    const ours = lines.map((line) => modes.map((options) => splitOn(line, /, */, options)));
    expect(ours).toEqual(JSON.parse(theirs));
  });
});

describe("splitLines", () => {
  test("each element of a list is a line", () => {
    expect(splitLines(["a b", "", "'c d'"])).toEqual([["a", "b"], [], ["c d"]]);
    expect(splitLines(["a,'b'"], { delimiter: ",", keepQuotes: true })).toEqual([["a", "'b'"]]);
  });

  test("a text is cut at unquoted line ends", () => {
    expect(splitLines("a 'b\nc'\r\n\nd \\\ne\n")).toEqual([["a", "b\nc"], [], ["d", "e"]]);
    expect(splitLines("a # it's\r\nb", { comments: true })).toEqual([["a"], ["b"]]);
  });

  test("a backslash before CRLF continues the line too", () => {
    expect(splitLines("a \\\r\nb\r\n'c\r\nd'\r\n")).toEqual([["a", "b"], ["c\nd"]]);
  });

  test("an error names the line, and its offset is into what was given", () => {
    const message = "Unclosed single quote at offset 2 of line 3";
    expect(() => splitLines("'a\nb'\nc 'd")).toThrow(
      expect.objectContaining({ message, offset: 8 }),
    );
    expect(() => splitLines("'a\r\nb'\r\nc 'd")).toThrow(expect.objectContaining({ offset: 10 }));
    expect(() => splitLines(["", "", "c 'd"])).toThrow(
      expect.objectContaining({ message, offset: 2 }),
    );
  });

  test.each([{ keepQuotes: true }, { delimiter: ",", comments: true }])(
    "%j is a TypeError",
    (options) => expect(() => splitLines("a", options)).toThrow(TypeError),
  );
});
