import { execFileSync } from "node:child_process";
import { isDeepStrictEqual } from "node:util";
import { split } from "@ttykit/shellwords";
import { table } from "@ttykit/text";
import { parse } from "shell-quote";
import { split as shlex } from "shlex";
import stringArgv from "string-argv";
import { compare, perCall } from "./lib/compare";

const SPLITTERS: Record<string, (line: string) => unknown> = {
  ttykit: (line) => split(line),
  "string-argv": (line) => stringArgv(line),
  shlex: (line) => shlex(line),
  "shell-quote": (line) => parse(line),
};

const LINE = `git commit -m "Fix the parser's handling of tabs" --author 'Build Bot' -- my\\ file.ts`;
// Several strings, each flat in memory like a line that was read, so that no result can be reused.
const LINES = [..."abcdefgh"].map((letter) => Buffer.from(LINE.replace("f", letter)).toString());

await compare({
  title: `Split a line of ${LINE.length} characters`,
  unit: "µs",
  contenders: Object.fromEntries(
    Object.entries(SPLITTERS).map(([name, splitter]) => [
      name,
      perCall(30_000, (index) => splitter(LINES[index % LINES.length] ?? "")),
    ]),
  ),
  target: { atMost: 0.5 },
  rounds: 15,
});

// Each piece is closed and has nothing to expand, so sh can only pass any run of them to printf.
const PIECES = [
  ...["a", "-b=é", " ", "\t", "''", '""', "'c d'", '"e f"', `"it's"`, `'say "g"'`],
  ...["\\ ", "\\\\", "\\'", '\\"', "\\\n", "'h\\'", '"i\\"j"', '"k\\nl"', '"\\$m"', "'#;'"],
];
const samples = PIECES.flatMap((a) => PIECES.flatMap((b) => PIECES.map((c) => a + b + c)));
const script = samples.map((line) => `printf '%s\\0' NEXT_LINE ${line}\n`).join("");
const expected = execFileSync("sh", { input: script, encoding: "utf8" })
  .split("NEXT_LINE\0")
  .slice(1)
  .map((words) => words.split("\0").slice(0, -1));

function agrees(splitter: (line: string) => unknown, line: string, index: number): boolean {
  try {
    return isDeepStrictEqual(splitter(line), expected[index]);
  } catch {
    return false;
  }
}

const rows = Object.entries(SPLITTERS).map(([name, splitter]) => {
  const count = samples.filter((line, index) => agrees(splitter, line, index)).length;
  return [name, String(count), `${((100 * count) / samples.length).toFixed(1)}%`];
});
console.log(`\nAgreement with sh on every run of three of ${PIECES.length} quoting forms`);
console.log(table({ header: ["", `lines of ${samples.length}`, "share"], rows, maxWidth: 120 }));
