import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeKeys } from "@ttykit/terminal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { installed } from "../../../scripts/test-needs";
import { createState, EMPTY_MEMORY } from "../src/state";
import { contextFor, run } from "./edit";
import { temporaryDirectory } from "./files";

// The generated keys stay clear of what bash does otherwise, which docs/keys.md lists, and of vim's
// oddities at the ends of the text, such as `g~h` in the first column. Those that remain are listed.
const KNOWN = [
  // A tab is four cells here.
  ["14|", "viw>", '"-p', "5|"],
  // One line is put as characters, as in bash.
  ["2j", "dk", '"addp', "Vbd", '"ayywP'],
  // vim's `.` goes back to the column that the cursor last wanted.
  ["jw", "3w", "gUk", "w", "."],
].map(String);

const RUNS = Number(process.env.VIM_RUNS ?? 1500);
const hasVim =
  installed("vim") &&
  spawnSync("vim", ["-u", "NONE", "-es", "-c", "if has('eval') | quit | endif", "-c", "cquit"])
    .status === 0;

interface Sequence {
  text: string;
  commands: string[];
}

// An error would throw away the keys after it, so each command is fed by itself.
const SCRIPT = `
  set nocompatible encoding=utf-8 nrformats=bin,hex nojoinspaces backspace=2 belloff=all
  let results = []
  for sequence in json_decode(readfile('sequences')[0])
    enew!
    set undolevels=-1
    call setline(1, split(sequence.text, "\\n", 1))
    set undolevels=100
    for name in split('0123456789abq-', '\\zs') | call setreg(name, []) | endfor
    for keys in sequence.commands
      try | call feedkeys(keys, 'ntx') | catch | endtry
      let &undolevels = &undolevels
    endfor
    let lines = getline(1, '$')
    let line = lines[line('.') - 1]
    let lines[line('.') - 1] = strpart(line, 0, col('.') - 1) . '|' . strpart(line, col('.') - 1)
    call add(results, join(lines, "\\n"))
  endfor
  call writefile([json_encode(results)], 'results')
  qall!`;

function inVim(sequences: readonly Sequence[]): string[] {
  const cwd = temporaryDirectory();
  writeFileSync(join(cwd, "sequences"), JSON.stringify(sequences));
  writeFileSync(join(cwd, "script"), SCRIPT);
  const args = ["-u", "NONE", "-i", "NONE", "-n", "--not-a-term", "-S", "script"];
  execFileSync("vim", args, { cwd, stdio: "ignore", timeout: 100_000 });
  return JSON.parse(readFileSync(join(cwd, "results"), "utf8"));
}

function compare(arbitrary: fc.Arbitrary<Sequence>): void {
  const sequences = fc.sample(arbitrary, {
    numRuns: RUNS,
    seed: Number(process.env.VIM_SEED ?? 1),
  });
  const context = contextFor();
  const inVi = ({ text, commands }: Sequence) => {
    const start = {
      ...createState(text, "vi", EMPTY_MEMORY),
      mode: "vi-normal",
      cursor: 0,
    } as const;
    const keys = [...commands.join("")].flatMap((character) => decodeKeys(character));
    const { text: after, cursor } = run(start, keys, context);
    return `${after.slice(0, cursor)}|${after.slice(cursor, after.length)}`;
  };
  const vim = inVim(sequences);
  const differences = sequences
    .map((sequence, index) => ({ ...sequence, vim: vim[index], ours: inVi(sequence) }))
    .filter((result) => result.vim !== result.ours)
    .filter(({ commands }) => !KNOWN.includes(String(commands.slice(PRIMER.length))))
    .map(({ text, commands, vim, ours }) =>
      JSON.stringify({ keys: commands.slice(PRIMER.length), text, vim, ours }),
    )
    .sort((one, other) => one.indexOf('"text"') - other.indexOf('"text"'));
  expect(differences.slice(0, 25).join("\n"), `${differences.length} differences`).toBe("");
}

const oneOf = (...choices: string[]) => fc.constantFrom(...choices);
const inOrder = (...parts: (fc.Arbitrary<string> | string)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((keys) => keys.join(""));

/** Gives both sides the same things to repeat and to put, whatever vim did in the sequence before. */
const PRIMER = ['"ayl', '"byl', "x", "u", "yl", "fo", "v/o\r\x1b", "gg", "g~l", "g~l"];

const count = oneOf("", "", "", "2", "3");
const forward = fc.oneof(
  inOrder(count, oneOf(..."lweWE")),
  oneOf("$", "g_"),
  inOrder(oneOf("", "2"), oneOf("f", "t"), oneOf(..."ao ,")),
);
const backward = fc.oneof(
  inOrder(count, oneOf(..."bB")),
  oneOf("ge", "gE", "0", "^"),
  inOrder(oneOf("F", "T"), oneOf(..."ao ,")),
);
const motion = fc.oneof(forward, backward, oneOf("%", "2ge", "5|", "h", "3h"));
const object = inOrder(oneOf("i", "a"), oneOf(..."wwW\"'(["));
const search = inOrder(oneOf("/", "?", "2/"), oneOf("o", "a", "b", ", "), "\r");
const reach = fc.oneof(forward, backward, object, search, oneOf("n", "N", "%"));
const register = oneOf("", "", '"a', '"A', '"b', '"_');
const typed = oneOf("x\x1b", "New word\x1b");
const operator = oneOf("d", "d", "gU", "gu", "g~");

const withinLine = fc.oneof(
  motion,
  motion,
  inOrder(operator, reach),
  inOrder(register, "d", reach),
  inOrder(register, "y", fc.oneof(forward, object)),
  inOrder(oneOf("ce", "cE", "c$", "C", "s", "2s", '"_S', '"_cc', "ciw"), typed),
  inOrder(count, oneOf(..."iaAIR"), typed),
  inOrder(count, oneOf("x", "X", "~", "\x01", "\x01", "\x18\x1b")),
  inOrder(oneOf("", "", '"a', '"b', '"0', '"-'), oneOf("", "2"), oneOf("p", "P")),
  oneOf("rz", "D", "gUU", "guu", "g~~", "gUgU", ">>", "<<", ">w", "gx", "z="),
  inOrder(
    "v",
    fc.oneof(oneOf("l", "e", "b", "iw", "2h", "fo", "g_"), search),
    oneOf(..."dyUu~><", "rz", "gU"),
  ),
  oneOf("u", ".", ".", "dw2.", "ix\x1b2.", "dh"),
);

const macro = inOrder(
  "qq",
  oneOf("x", "~", "\x01", "Ax\x1b", "gUe", "rz"),
  oneOf("w", "fo", "l", "b"),
  "q",
  oneOf("@q", "2@q", "@q@@"),
);

const acrossLines = fc.oneof(
  oneOf("j", "j", "gg", "w", "3w", "b", "e", "ge", "$", "2$"),
  inOrder(oneOf("d", "gU", ">", "<"), oneOf("j", "k", "w", "2w", "e", "b", "/o\r")),
  oneOf("VbJ", ">G", "gUgg", "J", "gJ", ">>", "2>>", "gUU", "D", "u", "."),
  inOrder(oneOf("o", "O", "2o"), typed),
);

const sequences = (
  texts: fc.Arbitrary<string>,
  command: fc.Arbitrary<string>,
  start: fc.Arbitrary<string>,
) =>
  fc.record({
    text: texts,
    commands: fc
      .tuple(start, fc.array(command, { minLength: 1, maxLength: 4 }))
      .map(([first, rest]) => [...PRIMER, first, ...rest]),
  });

describe.skipIf(!hasVim)("the same keys give the same text and cursor as in vim", () => {
  const lines = oneOf(
    "foo bar-baz (qux a, 12) b.c",
    "go one Two  été_3 [x, y] 0x1f end",
    "for(o, 'a b', \"c d\"); -7 009",
    "no a b",
  );

  test("in one line", () => {
    compare(sequences(lines, withinLine, oneOf("0", "g_", "9|", "14|", "w")));
  });

  test("with macros", () => {
    compare(sequences(lines, fc.oneof(motion, macro), oneOf("0", "$", "9|")));
  });

  test("across lines", () => {
    const texts = oneOf(
      "go one\n  two, o\n\nfour b\nend o",
      "no (a,\n\tb) o\nc d\nlast one\nx y\nz",
    );
    const whole = inOrder(
      oneOf("", '"a'),
      oneOf("yy", "2yy", "yj", "dd"),
      oneOf("", "w"),
      oneOf("p", "P", '"ap'),
    );
    const visual = inOrder(oneOf("v", "V"), oneOf("e", "2e", "b"), oneOf(..."dU>"));
    // Moving down from the last line would leave the text for history.
    const inText = acrossLines.filter((keys) => keys !== "j");
    compare(
      sequences(
        texts,
        fc.oneof(inText, inText, inText, whole, visual),
        oneOf("0", "j", "jw", "2j", "3j$"),
      ),
    );
  });
});
