import { writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { completeWords, type EditorOptions } from "../src";
import { temporaryDirectory } from "./files";
import { open } from "./open";

function configured(text: string, options?: EditorOptions) {
  const inputrc = join(temporaryDirectory(), "inputrc");
  writeFileSync(inputrc, text);
  return { inputrc, ...open({ inputrc, ...options }, { columns: 60, rows: 10 }) };
}

test.each([
  ['"\\e[A": history-search-backward', "g\x1b[A", "git log"],
  ["Control-t: kill-whole-line", "ab\x02\x14c", "c"],
  ['"\\C-xq": "\\eb\\"\\ef\\""', "say hi\x18q", 'say "hi"'],
  ['"(": "\\C-v()\\C-b"', "f(x", "f(x)"],
  ['"\\e[99~": "odd"', "\x1b[99~", "odd"],
  ["set editing-mode vi", "ab\x1b0x", "b"],
  [
    'set editing-mode vi\n"jk": vi-movement-mode\nset keymap vi\n"H": beginning-of-line',
    "abjkHx",
    "b",
  ],
  ['$if demo\n"\\C-t": "yes"\n$else\n"\\C-t": "no"\n$endif', "\x14", "yes"],
  ['set editing-mode vi\nset keymap vi\n"Q": vi-yank-pop', "a b\x1bx0xpQ", " b"],
  ["set comment-begin //", "a\x1b#", "//a"],
  ["set history-preserve-point on", "abc\x02\x1b[A!", "ls! -l"],
  ["set completion-ignore-case on", "AL\t", "alpha "],
  ["set disable-completion on", "al\t", "al\t"],
  ["TAB: menu-complete", "\t\t", "beta "],
])("with %j, the keys %j give %j", async (text, typed, line) => {
  const complete = completeWords(["alpha", "beta"]);
  const { terminal, editor } = configured(text, { application: "demo", complete });
  editor.history.replace(["git log", "ls -l"]);
  terminal.type(`${typed}\r`);
  expect(await editor.readLine()).toBe(line);
});

test("~/.inputrc is read, and $INPUTRC in its place", () => {
  const HOME = temporaryDirectory();
  writeFileSync(join(HOME, ".inputrc"), "set editing-mode vi");
  expect(open({ inputrc: undefined, env: { HOME } }).editor.mode).toBe("vi");
  expect(open({ inputrc: undefined, env: { HOME, INPUTRC: devNull } }).editor.mode).toBe("emacs");
});

test("the program's mode and bindings win, and its commands can be bound", async () => {
  const { terminal, editor } = configured(
    'set editing-mode vi\nset keymap emacs\nC-a: "a"\nC-b: Sign',
    {
      mode: "emacs",
      commands: { sign: (edit) => edit.insert("signed") },
      bindings: { "ctrl+a": "beginning-of-line" },
    },
  );
  terminal.type("\x02\x01!\r");
  expect(await editor.readLine()).toBe("!signed");
});

test("what is not supported is listed, and the rest applies", () => {
  const lines = [
    "set convert-meta on",
    "C-t: glob-expand-word",
    "set keyseq-timeout soon",
    "$what",
  ];
  const { editor, inputrc } = configured([...lines, "set editing-mode vi"].join("\n"));
  expect(editor.skippedInputrc).toEqual(
    lines.map((text, index) => ({
      file: inputrc,
      line: index + 1,
      text,
      reason: expect.any(String),
    })),
  );
  expect(editor.mode).toBe("vi");
});

test("a macro that calls itself is stopped", async () => {
  const { terminal, editor } = configured('"\\C-t": "\\C-t\\C-t"');
  const line = editor.readLine();
  terminal.press("ctrl+t");
  await terminal.waitFor("A macro was stopped");
  terminal.type("ok\r");
  expect(await line).toBe("ok");
});

test("mode strings, the bell and listing follow their settings", async () => {
  const settings = [
    "set editing-mode vi",
    'set vi-ins-mode-string "\\1\\e[6 q\\2+"',
    "set bell-style none",
    "set show-all-if-ambiguous on",
  ];
  const complete = completeWords(["alpha", "alps"]);
  const { terminal, editor } = configured(settings.join("\n"), { complete });
  void editor.readLine();
  terminal.type("\x7fa\t");
  expect((await terminal.screen()).rows).toEqual(["+> alp", "alpha  alps"]);
  expect(terminal.written).not.toContain("\x07");
});

test("Ctrl-X Ctrl-R reads the file again", async () => {
  const { terminal, editor, inputrc } = configured('C-t: "old"');
  const line = editor.readLine();
  writeFileSync(inputrc, 'C-t: "new"');
  terminal.type("\x14\x18\x12\x14\r");
  expect(await line).toBe("oldnew");
});
