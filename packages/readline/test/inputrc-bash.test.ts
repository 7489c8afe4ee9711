import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { completePaths } from "../src";
import { builtIn } from "../src/commands";
import { bashLines, hasBash } from "./bash";
import { temporaryDirectory } from "./files";
import { open } from "./open";

const HISTORY = ["git commit -m 'first try'", "grep gamma go.txt", "echo Done"];

function folderOfFiles(): string {
  const folder = temporaryDirectory();
  for (const name of ["alpha", "alps", "beta", ".hidden", "my_file", "Makefile"])
    writeFileSync(join(folder, name), "");
  mkdirSync(join(folder, "dir"));
  writeFileSync(join(folder, "dir", ".only"), "");
  symlinkSync("dir", join(folder, "link"));
  return folder;
}

async function compare(text: string, sequences: readonly string[]): Promise<void> {
  const cwd = folderOfFiles();
  const inputrc = join(temporaryDirectory(), "inputrc");
  writeFileSync(inputrc, `${text}\n`);
  const env = { HOME: cwd, SOME_NAME: "1" };
  const { terminal, editor } = open({
    inputrc,
    env,
    complete: completePaths({ cwd }),
    completionStyle: "list",
  });
  expect(editor.skippedInputrc).toEqual([]);
  const bash = await bashLines(editor.mode, sequences, HISTORY, { inputrc: text, cwd, env });
  const ours: (string | null)[] = [];
  for (const keys of sequences) {
    editor.history.replace(HISTORY);
    terminal.type(`${keys}\r`);
    ours.push(await editor.readLine());
  }
  const paired = (lines: unknown[]) => lines.map((line, index) => [sequences[index], line]);
  expect(paired(ours)).toEqual(paired(bash));
}

describe.skipIf(!hasBash)("an inputrc acts as in bash 5.2", () => {
  test.each([
    [
      'TAB: menu-complete\n"\\e[Z": menu-complete-backward',
      [
        "x alp\t",
        "x alp\t\t",
        "x alp\t\t\t",
        "x a\t\t\t",
        "x alp\t\t\t\t",
        "x a\tmore",
        "x a\x1b[Z",
        "x a\t\t\x1b[Z",
        "x b\t",
        "x z\t",
        "x d\t",
        "x a\x1b2\t",
      ],
    ],
    ["TAB: menu-complete\nset menu-complete-display-prefix on", ["x a\t", "x a\t\t", "x b\t"]],
    ['"\\C-t":\n"\\C-b": nop\n"z":', ["ab\x14", "ab\x02c", "azb"]],
    ["set match-hidden-files on", ["x dir/\t"]],
    ["set match-hidden-files off", ["x dir/\t"]],
    ["set completion-ignore-case on\nset completion-map-case on", ["x MY-\t"]],
    ["set mark-directories off", ["x di\t"]],
    ["set mark-symlinked-directories off", ["x li\t", "x link\t"]],
    ["set skip-completed-text on", ["x Makefile\x02\x02\x02\x02\t!"]],
    ["set skip-completed-text off", ["x Makefile\x02\x02\x02\x02\t!"]],
    ['set isearch-terminators "\\C-f;"', ["\x12gam\x06!", "\x12gam;!"]],
    ['"\\C-t": dabbrev-expand', ["x g\x14", "x g\x14\x14", "x g\x14\x14\x14!", "x fir\x14"]],
    ['"\\C-t": dynamic-complete-history', ["x gam\x14", "x g\x14"]],
    ['"\\C-t": complete-variable', ["x $SOME_N\x14"]],
    ['"\\C-t": complete-filename', ["x /et\x14"]],
    ['"\\C-t": non-incremental-reverse-search-history-again', ["\x1bpg\r\x14"]],
    ['"\\C-xA": do-lowercase-version\n"\\C-xa": beginning-of-line', ["b\x18Aa"]],
    ['set editing-mode vi\nset keymap vi\n"K": vi-complete', ["x be\x1bb\\!", "x al\x1b*!"]],
  ])("%j", compare);

  test("the shell-word commands", async () => {
    // bash overshoots a word that starts in the second column, so the seed is fixed.
    const lines = fc.constantFrom("ls -l 'a b'|wc -c", 'x  y  "c d"e  f\\ g;h', "a/b.c d && e");
    const keys = fc.array(
      fc.constantFrom(
        "\x1b\x02",
        "\x1b\x02",
        "\x1b\x06",
        "\x1b\x04",
        "\x17",
        "\x01",
        "\x1b2\x1b\x02",
      ),
      { maxLength: 5 },
    );
    const sequences = fc.sample(fc.tuple(lines, keys), { numRuns: 60, seed: 1 });
    await compare('set bind-tty-special-chars off\n"\\C-w": shell-backward-kill-word', [
      ...sequences.map(([line, pressed]) => `${line}${pressed.join("")}@`),
      "a 'b c' d\x1b\x14@",
    ]);
  });

  test("all of bash's commands and variables are known, but for those that the docs name", () => {
    const list = (flag: string) =>
      execFileSync("bash", ["--norc", "-c", `bind ${flag} 2>/dev/null`], {
        encoding: "utf8",
        env: { INPUTRC: "/dev/null", LC_ALL: "C.UTF-8", PATH: process.env.PATH },
      });
    expect(
      list("-l")
        .split("\n")
        .filter((name) => name && !builtIn(name)),
    ).toEqual([
      "alias-expand-line",
      "complete-command",
      "complete-into-braces",
      "display-shell-version",
      "glob-complete-word",
      "glob-expand-word",
      "glob-list-expansions",
      "possible-command-completions",
      "shell-expand-line",
      "tty-status",
    ]);
    const inputrc = join(temporaryDirectory(), "inputrc");
    writeFileSync(inputrc, list("-v"));
    expect(list("-v").match(/^set /gm)).toHaveLength(46);
    expect(open({ inputrc }).editor.skippedInputrc).toEqual([]);
  });
});
