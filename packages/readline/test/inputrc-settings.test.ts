import { chmodSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createTerminal } from "@ttykit/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { completePaths, completeWords, createEditor, type EditorOptions } from "../src";
import { temporaryDirectory } from "./files";

function configured(text: string, options?: EditorOptions, size = { columns: 40, rows: 8 }) {
  const inputrc = join(temporaryDirectory(), "inputrc");
  writeFileSync(inputrc, text);
  const terminal = createTerminal(size);
  const editor = createEditor({ ...terminal.streams, inputrc, ...options });
  onTestFinished(() => editor.close());
  expect(editor.skippedInputrc).toEqual([]);
  const rowsAfter = async (keys: string) => {
    if (!editor.state) editor.readLine().catch(() => {});
    terminal.type(keys);
    return (await terminal.screen()).rows;
  };
  const lineAfter = (keys: string) => {
    terminal.type(`${keys}\r`);
    return editor.readLine();
  };
  return { terminal, editor, rowsAfter, lineAfter };
}

function files(): string {
  needsUnix("symbolic links and file modes");
  const cwd = temporaryDirectory();
  mkdirSync(join(cwd, "a-dir"));
  for (const name of ["a-run", "a-x.txt"]) writeFileSync(join(cwd, name), "");
  chmodSync(join(cwd, "a-run"), 0o755);
  symlinkSync("a-run", join(cwd, "a-link"));
  return cwd;
}

test.each(["menu", "list"] as const)("a %s marks and colours files", async (completionStyle) => {
  const env = { LS_COLORS: "di=34:*.txt=33:so=35" };
  const options = { env, completionStyle, complete: completePaths({ cwd: files() }) };
  const settings = [
    "visible-stats",
    "colored-stats",
    "colored-completion-prefix",
    "show-all-if-ambiguous",
  ];
  const { terminal, rowsAfter } = configured(
    settings.map((name) => `set ${name} on`).join("\n"),
    options,
  );
  await rowsAfter("a-\t");
  await terminal.waitFor(/a-dir\/ +a-link@ +a-run\* +a-x\.txt/);
  const { rows, styleAt } = await terminal.screen();
  const colorOf = (text: string) => styleAt(1, rows[1]?.indexOf(text) ?? 0).color;
  expect(["a-", "dir", "link", "run", "x.txt"].map(colorOf)).toEqual([5, 4, 6, 2, 3]);
});

const WORDS = completeWords(["prefix-a", "prefix-b", "prefix-c"]);

test.each([
  ["set completion-prefix-display-length 2", "p\x1b?", ["> p", "...a  ...b  ...c", "> p"]],
  ["set completion-display-width 0", "p\x1b?", ["> p", "prefix-a", "prefix-b", "prefix-c", "> p"]],
  ["set completion-display-width 20", "p\x1b?", ["> p", "prefix-a  prefix-c", "prefix-b", "> p"]],
  ["TAB: menu-complete", "p\t\t", ["> prefix-b"]],
  [
    "TAB: menu-complete\nset show-all-if-ambiguous on",
    "p\t\t",
    ["> prefix-a", "prefix-a  prefix-b  prefix-c", "> prefix-b"],
  ],
  ["set editing-mode vi", "p\x1b=", ["> p", "prefix-a  prefix-b  prefix-c", "(cmd) > p"]],
  ["set mark-modified-lines on", "\x10!", ["*> Old!"]],
  ["set search-ignore-case on", "\x12oL", ["(reverse-i-search)`oL': Old"]],
  ["set echo-control-characters off", "a\x03", ["> a"]],
  ["set horizontal-scroll-mode on", "0123456789".repeat(5), ["<234567890123456789"]],
  [
    "set horizontal-scroll-mode on",
    `${"0123456789".repeat(5)}\x01`,
    ["> 012345678901234567890123456789012345>"],
  ],
  ['"\\C-t": dump-macros\n"\\C-xq": "a\\e"', "\x1b1\x14", [">", '"\\C-xq": "a\\e"', ">"]],
  ['"\\C-t": print-last-kbd-macro', "\x18(a\x01\x18)\x14", ["> a", "a\\C-a", "> a"]],
])("with %j, the keys %j show %j", async (text, keys, rows) => {
  const { editor, rowsAfter } = configured(text, { complete: WORDS });
  editor.history.add("Old");
  expect(await rowsAfter(keys)).toEqual(rows);
});

test("a long listing is shown a page at a time", async () => {
  const complete = completeWords([..."abcdefghij"]);
  const { rowsAfter } = configured(
    "set page-completions on\nset completion-display-width 0",
    { complete },
    { columns: 40, rows: 5 },
  );
  expect(await rowsAfter("\x1b?")).toEqual(["a", "b", "c", ">", "--More--"]);
  expect(await rowsAfter(" \r")).toEqual(["e", "f", "g", ">", "--More--"]);
  expect(await rowsAfter("qx")).toEqual(["e", "f", "g", "> x"]);
});

test("what the dump commands print with a count is an inputrc", async () => {
  const { rowsAfter } = configured(
    "C-t: dump-functions\nC-o: dump-variables\nset visible-stats on",
    {},
    { columns: 80, rows: 300 },
  );
  const lines = (await rowsAfter("\x1b1\x14\x1b1\x0f")).filter((row) => row !== ">");
  expect(lines).toEqual(
    expect.arrayContaining(['"\\C-a": beginning-of-line', "set visible-stats on"]),
  );
  configured(lines.join("\n"));
});

test("expand-tilde and spell-correct-word mend a path", async () => {
  const home = files();
  vi.stubEnv("HOME", home);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { lineAfter } = configured("set expand-tilde on\nC-t: spell-correct-word", {
    complete: completePaths(),
  });
  expect(await lineAfter("~/a-r\t")).toBe(`${home}/a-run `);
  expect(await lineAfter("~/a\t")).toBe(`${home}/a-`);
  expect(await lineAfter("cd ~/a-dri/\x14")).toBe("cd ~/a-dir/");
});

test("hosts are completed from HOSTFILE", async () => {
  const HOSTFILE = join(temporaryDirectory(), "hosts");
  writeFileSync(HOSTFILE, "10.0.0.1 build.example # builder\n");
  const { lineAfter } = configured("C-t: complete-hostname", { env: { HOSTFILE } });
  expect(await lineAfter("me@bu\x14")).toBe("me@build.example ");
});

test("history-size bounds the list but not the file, unless the program has a limit", () => {
  const file = join(temporaryDirectory(), "history");
  writeFileSync(file, "a\nb\nc\n");
  const { history } = configured("set history-size 2", { history: { file } }).editor;
  history.add("d");
  expect([history.entries(), readFileSync(file, "utf8")]).toEqual([["c", "d"], "a\nb\nc\nd\n"]);
  expect(
    configured("set history-size 2", { history: { file, limit: 3 } }).editor.history.length,
  ).toBe(3);
});

test("with revert-all-at-newline off, a change to an entry lasts until that entry is accepted", async () => {
  const { editor, lineAfter } = configured("set revert-all-at-newline off", {
    history: { autoAdd: false },
  });
  editor.history.add("old");
  expect([await lineAfter("\x10!\x0e"), await lineAfter("\x10"), await lineAfter("\x10")]).toEqual([
    "",
    "old!",
    "old",
  ]);
});

test("with enable-bracketed-paste off, each pasted line is accepted", async () => {
  const { editor, lineAfter } = configured("set enable-bracketed-paste off");
  expect([await lineAfter("\x1b[200~a\tb\nc\x1b[201~"), await editor.readLine()]).toEqual([
    "a\tb",
    "c",
  ]);
});

test("a name that is not known unbinds its key, but never Ctrl-C", async () => {
  const inputrc = join(temporaryDirectory(), "inputrc");
  writeFileSync(inputrc, "C-t: something\nC-c:");
  const terminal = createTerminal();
  const editor = createEditor({ ...terminal.streams, inputrc });
  terminal.type("ab\x14\r\x03");
  expect(await editor.readLine()).toBe("ab");
  await expect(editor.readLine()).rejects.toMatchObject({ code: "INTERRUPTED" });
});

test.each([
  ["\\1\\e[5 q\\2", "\\1\\e[2 q\\2", ["5", "2", "0"]],
  ["\\1\\ePtmux;\\e\\e[6 q\\e\\\\\\2", "\\1\\e]50;CursorShape=0\\a\\2", ["6", "2", "0"]],
])(
  "the mode strings %s and %s shape the cursor, and the user's shape comes back",
  async (insert, normal, shapes) => {
    const strings = `set vi-ins-mode-string ${insert}\nset vi-cmd-mode-string "${normal}"`;
    const { terminal, editor, rowsAfter } = configured(
      `set editing-mode vi\nset show-mode-in-prompt on\n${strings}`,
    );
    expect(await rowsAfter("ab")).toEqual(["> ab"]);
    expect(await rowsAfter("\x1bh")).toEqual(["> ab"]);
    await editor.close();
    expect([...terminal.written.matchAll(/\x1b\[(\d) q/g)].map(([, shape]) => shape)).toEqual(
      shapes,
    );
  },
);

test.each([
  ["set blink-matching-paren on", "(a)", { inverse: true }],
  ["", "a\x18\x18", { inverse: true }],
  ["set enable-active-region off", "a\x18\x18", {}],
  ["set active-region-start-color \\e[31m", "a\x18\x18", { color: 1 }],
])("with %j, the keys %j give the first character the style %j", async (text, keys, style) => {
  const { terminal, rowsAfter } = configured(text);
  await rowsAfter(keys);
  expect((await terminal.screen()).styleAt(0, 2)).toEqual(style);
});

test("a visible bell flashes the prompt", async () => {
  const { terminal, rowsAfter } = configured("set bell-style visible");
  await rowsAfter("\x02");
  expect(terminal.written).toContain("\x1b[7m> ");
  expect(terminal.written).not.toContain("\x07");
  await vi.waitUntil(async () => !(await terminal.screen()).styleAt(0, 0).inverse);
});
