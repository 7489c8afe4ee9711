import { execFileSync } from "node:child_process";
import { quote } from "@ttykit/shellwords";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ReadlineError } from "../src/errors";
import { createHistory } from "../src/history/history";
import { hasBash5 } from "./bash";

const ENTRIES = ["ls -l /tmp", "solo", "echo one|wc", `cp "my file" b\\ c last`];

function expand(line: string, entries = ENTRIES): string {
  const history = createHistory({ expand: true });
  history.replace(entries);
  return history.expand(line);
}

const EXPANSIONS = [
  ["sudo !!", `sudo cp "my file" b\\ c last`],
  ["!1 !-3", "ls -l /tmp solo"],
  ["!l; !so", "ls -l /tmp; solo"],
  ["!?one? !?-l", "echo one|wc ls -l /tmp"],
  ["!$ !^", 'last "my file"'],
  ["x !*", 'x "my file" b\\ c last'],
  ["x !so:* !so:$", "x  solo"],
  ["!!:0 !:2 !ls$ !e:2", "cp b\\ c /tmp |"],
  ["!1:1-2, !1:1*, !1:-1, !1:0-", "-l /tmp, -l /tmp, ls -l, ls -l"],
  ["!$/x", "last/x"],
  [`"it's !$"`, `"it's last"`],
  [`'a'!$ "b"!$`, `'a'last "b"last`],
  ["^last^first", `cp "my file" b\\ c first`],
  ["^ last^^ more", `cp "my file" b\\ c more`],
] as const;

const UNCHANGED = ["a! b", "a!", "a != b", "'!!'", "\\!!", '"hi!"', "a ^b^c", "a $!x", "[!a]"];

test.each(EXPANSIONS)("%s becomes %s", (line, expanded) => {
  expect(expand(line)).toBe(expanded);
});

test.each([...UNCHANGED, "$'\\'!!'"])("%s stays as it is", (line) => {
  expect(expand(line)).toBe(line);
});

test.skipIf(!hasBash5)("bash expands the same lines alike", () => {
  const lines = [...EXPANSIONS.map(([line]) => line), "a! b", "a != b", "'!!'", "a $!x", "[!a]"];
  const script = [
    ...ENTRIES.map((entry) => `history -s ${quote(entry)}`),
    ...lines.map((line) => `history -p ${quote(line)}`),
  ];
  const output = execFileSync("bash", ["--norc", "-c", `set -H; ${script.join("; ")}`], {
    encoding: "utf8",
    env: { PATH: process.env.PATH, HISTFILE: "/dev/null" },
  });
  expect(lines.map((line) => expand(line))).toEqual(output.split("\n").slice(0, -1));
});

test.each([
  ["a !nope b", "Event not found: !nope"],
  ["!0", "Event not found: !0"],
  ["!5", "Event not found: !5"],
  ["!-5", "Event not found: !-5"],
  ["!so:1", "Word not found: !so:1"],
  ["!!:p", "Unsupported modifier: !!:p"],
  ["^nope^x", "Substitution failed: ^nope^x"],
])("%s fails with %s", (line, message) => {
  expect(() => expand(line)).toThrow(expect.objectContaining({ code: "EVENT_NOT_FOUND", message }));
});

test("what comes from history is not expanded again", () => {
  expect(expand("!! !$", ["a '!! $&"])).toBe("a '!! $& '!! $&");
  expect(expand("^a^$$", ["a"])).toBe("$$");
});

test("expansion is off by default", () => {
  expect(createHistory().expand("!!")).toBe("!!");
});

test("a line that would grow past 64 MB is refused", () => {
  const refusal = expect.objectContaining({ code: "LINE_TOO_LONG" });
  expect(() => expand("!!".repeat(100_000), ["x".repeat(1_000_000)])).toThrow(refusal);
});

test("any line gives a result or our error", () => {
  const property = fc.property(
    fc.string({ unit: fc.constantFrom(..."!!^$*:-?01l '\"\\\n") }),
    (line) => {
      try {
        expect(expand(line)).toBeTypeOf("string");
      } catch (error) {
        if (!(error instanceof ReadlineError)) throw error;
      }
    },
  );
  fc.assert(property, { numRuns: 2000 });
});

test("a huge entry is recalled whole, but not split into words", () => {
  const entry = "word ".repeat(300_000);
  expect(expand("!!", [entry])).toBe(entry);
  expect(() => expand("!$", [entry])).toThrow("an entry longer than 1 MB: !$");
});
