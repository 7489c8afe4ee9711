import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { join, quote, requote, split } from "../src/index";
import { dollarLine, posixLine, word } from "./arbitraries";
import { locate, runScript, wordsOf } from "./shells";

const AWKWARD = ["", "!", "!!", "~", "~root", "a=b", "a=~", "=sh", "{a,b}", "\n", "\\", "'", "#"];

describe.each(["sh", "bash", "zsh"] as const)("%s", (shell) => {
  const withShell = test.skipIf(!locate(shell));

  withShell("splits the well-known hard cases as we do", () => {
    const lines = [`a""b ''`, '"a\\nb"', "'a\\'", "a\\ b", "a\\\nb \\\n c", '"a\\\nb"'];
    expect(lines.map((line) => split(line))).toEqual(wordsOf(shell, lines));
  });

  withShell("splits random lines as we do", () => {
    // dash, the usual sh, has no `$'…'`.
    const sample = fc.sample(shell === "sh" ? posixLine : dollarLine, 3000);
    // U+0001 is an escape inside bash, which loses its place when a quoted backslash precedes one.
    const lines = sample.filter((line) => shell !== "bash" || !line.includes("\\\x01"));
    const theirs = wordsOf(shell, lines);
    for (const [index, line] of lines.entries()) expect(split(line), line).toEqual(theirs[index]);
  });

  withShell("reads back what quote and join write", () => {
    const lists = [AWKWARD, ...fc.sample(fc.array(word, { maxLength: 4 }), 2000)];
    expect(wordsOf(shell, lists.map(join))).toEqual(lists);
    expect(wordsOf(shell, [AWKWARD.map(quote).join(" ")])).toEqual([AWKWARD]);
  });

  withShell.each(["a=b", "a+=b", "if", "done", "!", "{", "[[x"])(
    "takes %s as a command's name once it is quoted",
    (name) => {
      expect(runScript(shell, join([name, "x=y"])).status).toBe(127);
    },
  );

  withShell.each(shell === "sh" ? ["'", '"'] : ["'", '"', "$'", ""])(
    "reads back a completion that began as <%s>",
    (raw) => {
      const words = fc.sample(word, 500);
      const lines = words.map((value) => requote(value, { raw }));
      expect(wordsOf(shell, lines).flat()).toEqual(words);
    },
  );
});

test.skipIf(!locate("bash"))("bash with history expansion on reads back words with !", () => {
  const words = ["!", "!!", "it's!x", "a!b", '"!x"'];
  const lines = [join(words), words.map((value) => requote(value, { raw: '"' })).join(" ")];
  expect(wordsOf("bash", lines, "set -o history -H")).toEqual([words, words]);
});

test.skipIf(!locate("bash"))("bash reads the rarer escapes as we do", () => {
  const lines = String.raw`$'\E\?\q' $'\cA\c?\c[\cz' $'\c\\' $'\x4g\xg' $'\1\18\1011' $'\u41\u' $'\c'`;
  expect(split(lines)).toEqual(wordsOf("bash", [lines])[0]);
});
