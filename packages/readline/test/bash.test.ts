import { encodeKey } from "@ttykit/terminal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { EditingMode } from "../src";
import { bashLines, hasBash } from "./bash";
import { open } from "./open";

// The generated keys stay clear of the deliberate differences, which docs/keys.md lists.
// About one vi sequence in 500 still meets one of its small ones, so the seed is fixed here.

const HISTORY = ["git commit -m 'first try'", "ls -la /usr/lib", "echo (a [b] c) cafe_2"];
const LINES = ["foo bar-baz (qux a) b.c", "  one Two  ete_3 [x, y] end", "a b", "f(o, 'a b');"];
const RUNS = 300;

async function ourLines(mode: EditingMode, sequences: readonly string[]) {
  const { terminal, editor } = open({ mode });
  const lines: (string | null)[] = [];
  for (const keys of sequences) {
    editor.history.replace(HISTORY);
    terminal.type(`${keys}\r`);
    lines.push(await editor.readLine());
  }
  return lines;
}

async function compare(mode: EditingMode, arbitrary: fc.Arbitrary<string>): Promise<void> {
  const sequences = fc.sample(arbitrary, { numRuns: RUNS, seed: 1 });
  const ours = await ourLines(mode, sequences);
  const bash = await bashLines(mode, sequences, HISTORY);
  const differences = sequences
    .map((keys, index) => ({ keys: JSON.stringify(keys), bash: bash[index], ours: ours[index] }))
    .filter((result) => result.bash !== result.ours)
    .sort((one, other) => one.keys.length - other.keys.length);
  expect(differences.slice(0, 10), `${differences.length} differences`).toEqual([]);
}

const oneOf = (...choices: string[]) => fc.constantFrom(...choices);
const named = (...chords: string[]) =>
  oneOf(...chords.map((chord) => chord.split(" ").map(encodeKey).join("")));
const inOrder = (...parts: (fc.Arbitrary<string> | string)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((keys) => keys.join(""));
const several = (keys: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(keys, { minLength: 1, maxLength, size: "max" }).map((all) => all.join(""));

describe.skipIf(!hasBash)("the same keys give the same line as in bash 5.2", () => {
  test("in emacs mode", async () => {
    const movement = named(
      ...["ctrl+a", "ctrl+e", "ctrl+b", "ctrl+f", "alt+b", "alt+f", "left", "right", "home", "end"],
      ...["ctrl+left", "ctrl+right"],
    );
    const countable = named(
      ...["ctrl+b", "ctrl+f", "alt+b", "alt+f", "backspace", "delete", "alt+d", "alt+backspace"],
      ...["alt+u", "alt+l", "alt+c", "ctrl+w"],
    );
    const change = named(
      ...[
        "ctrl+k",
        "ctrl+u",
        "ctrl+t",
        "alt+t",
        "alt+\\",
        "ctrl+y",
        "ctrl+y alt+y",
        "ctrl+v ctrl+a",
      ],
      ...["ctrl+x backspace", "alt+.", "alt+. alt+.", "ctrl+alt+y"],
    );
    const command = fc.oneof(
      movement,
      countable,
      change,
      named("ctrl+] a", "ctrl+alt+] o"),
      oneOf("x", " ", "ab ", "-", "\x1b3z"),
      inOrder(named("alt+2", "alt+3", "alt+-"), countable),
      inOrder(named("alt+space"), movement, named("ctrl+x ctrl+x")),
    );
    const recall = fc.oneof(
      several(named("up", "down", "ctrl+p", "alt+<", "alt+>"), 4),
      inOrder("\x12", oneOf("l", "it", "a", "zz"), oneOf("", "\x12"), "\x06"),
    );
    const start = fc.oneof({ weight: 3, arbitrary: oneOf(...LINES) }, recall);
    const macro = inOrder("\x18(", several(fc.oneof(movement, countable), 3), "\x18)\x18e");
    const undoing = fc.oneof(
      movement,
      countable,
      named("x", "ctrl+k", "ctrl+_", "ctrl+_", "alt+r"),
    );
    const commands = fc.oneof({ weight: 3, arbitrary: several(command, 8) }, several(undoing, 8));
    // The last character shows where the cursor was.
    await compare("emacs", inOrder(start, commands, fc.oneof(oneOf(""), macro), "@"));
  });

  test("in vi mode", async () => {
    const count = oneOf("", "", "", "2", "3");
    const motion = fc.oneof(
      inOrder(count, oneOf(..."hlwbeWBE|")),
      inOrder(count, oneOf(..."hlwbeWBE|")),
      oneOf(..."0^$"),
    );
    const typed = oneOf("x\x1b", "new word\x1b");
    const change = fc.oneof(
      inOrder("d", motion),
      inOrder(count, oneOf("x", "X", "rz")),
      inOrder(oneOf(..."iaAsSCR"), typed),
      oneOf("D", "dd", "p", "P", "~"),
    );
    const command = fc.oneof(
      motion,
      motion,
      change,
      inOrder(oneOf(..."fFtT"), oneOf(..."ao b")),
      inOrder("y", motion),
      inOrder(oneOf("ce", "cE", "c$"), typed),
      inOrder(oneOf("f", "F"), oneOf(..."ao"), oneOf(";", ",", ";;")),
      inOrder(oneOf("x", "dw", "Ax\x1b"), motion, "."),
      oneOf("xu0", "dwu0", "Du0"),
    );
    // These agree only where they find what they look for, so they come first, on a known line.
    const opening = fc.oneof(
      oneOf("0%", "0%%", "F(d%", "0rzw.", "Ix\x1b"),
      inOrder(oneOf("0df", "0dt", "0yf", "0d2t", "dF", "dT"), oneOf(..."ab ")),
      inOrder("0", count, "w", oneOf("cw", "cW", "c2w"), typed),
    );
    const recall = fc.oneof(
      oneOf("k", "kk", "2kj", "3k", "9kj"),
      inOrder("/", oneOf("l", "it", "^e"), "\r", oneOf("", "n", "nN")),
    );
    const start = fc.oneof(
      { weight: 3, arbitrary: inOrder(oneOf(...LINES), "\x1b", oneOf("", "0", "9|")) },
      inOrder("\x1b", recall),
      inOrder(`${LINES[0]}\x1b`, opening),
    );
    await compare("vi", inOrder("kill\x15", start, several(command, 6), "i@"));
  });
});
