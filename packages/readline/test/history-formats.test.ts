import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { installed } from "../../../scripts/test-needs";
import type { HistoryFormat } from "../src";
import { createHistory, type HistoryOptions } from "../src/history/history";
import { hasBash5 } from "./bash";
import { SAVED_FORMS, temporaryDirectory } from "./files";
import { fixture, open as openEditor } from "./open";

function newFile(content?: string | Buffer, name = "history"): string {
  const file = join(temporaryDirectory(), name);
  if (content !== undefined) fs.writeFileSync(file, content);
  return file;
}

const open = (file: string, options?: HistoryOptions) =>
  createHistory({ file, onWarning: (warning) => expect.fail(warning.message), ...options });
const saved = (file: string, format?: HistoryFormat) =>
  open(file, { format, limit: Infinity }).entries();
const text = (file: string) => fs.readFileSync(file, "utf8");

// Each sample was written by the program that it is named for.
const sample = (name: string) => fs.readFileSync(fixture(`history/${name}.history`));
const WIDE = "echo café 語 😀 ă";
const SHELL_END = ["#2", "echo 'a\\nb: c'", "ls /tmp"];
const ZSH = [
  WIDE,
  "for x in a b; do\necho $x\ndone",
  "echo a\\\\",
  "echo a \\\nb",
  ...SHELL_END,
  ": 1:2;x",
  "echo b\\\\ ",
];
const RELEASE_1 = [
  "echo café 語",
  "#2",
  "a\n\n#1700000000\nb",
  ": 1700000000:0;x",
  "- cmd: y",
  "ends in \\",
  "a\x01b",
];
const SAMPLES: [name: string, entries: string[], format?: HistoryFormat][] = [
  ["release-1", RELEASE_1],
  ["release-1-plain", ["ls", "# note", "pwd", ...RELEASE_1]],
  ["bash", [WIDE, "for x in a b; do echo $x; done", "echo a\\\\", "echo a b", ...SHELL_END]],
  ["zsh", ZSH],
  ["zsh-plain", ZSH],
  ["fish", [WIDE, "for x in a b\necho $x\nend", "echo a\\\\", ...SHELL_END]],
  ["psql", ["select 'café 語';", "select 1,\n  2;", "\\dt"]],
  ["libedit", ["select 'café 語';", "select 1,\n  2;", "a\nb\tc", "\\dt"]],
  ["prompt-toolkit", ["café 語", "def f():\n\n  return 1", "#2", "+1"]],
  ["python", ["def f():\n    return 1", "'café 語'", "#2", "1 + 1"]],
  ["node", ["1 + 1", "'café 語'", "function f() {", "return 2", "}", "3"], "node"],
  ["node-24", ["1 + 1", "'café 語'", "function f() {\nreturn 2\n}", "3"], "node"],
];
const ADDED = [
  "echo 語 ă",
  "if x:\n  y \\\nz",
  "#3",
  "back\\",
  ": 1700000000:0;x",
  "#1700000000 x",
];

describe.each(SAMPLES)("a file from %s", (name, entries, format) => {
  test("is read right, and added to without a change to its bytes", () => {
    const file = newFile(sample(name));
    expect(saved(file, format)).toEqual(entries);
    for (const entry of ADDED) open(file, { format }).add(entry);
    expect(saved(file, format)).toEqual([...entries, ...ADDED]);
    expect(fs.readFileSync(file).indexOf(sample(name))).toBe(
      format === "node" ? fs.statSync(file).size - sample(name).length : 0,
    );
  });

  test("is as it was once an added entry is removed", () => {
    const file = newFile(sample(name));
    const history = open(file, { format });
    history.add("one\ntwo");
    history.remove(-1);
    expect(fs.readFileSync(file)).toEqual(sample(name));
  });

  test("loses only its oldest entries to a limit, and only the one that is removed", () => {
    const file = newFile(sample(name));
    const history = open(file, { format, limit: 3 });
    history.add("if 語:\n  x");
    expect(saved(file, format)).toEqual([...entries.slice(-2), "if 語:\n  x"]);
    history.remove(0);
    expect(saved(file, format)).toEqual([entries.at(-1), "if 語:\n  x"]);
  });

  test("keeps its format when it is cleared or replaced", () => {
    const [cleared, replaced] = [newFile(sample(name)), newFile(sample(name))];
    const history = open(cleared, { format });
    history.clear();
    for (const entry of ADDED) history.add(entry);
    open(replaced, { format }).replace(ADDED);
    expect([saved(cleared, format), saved(replaced, format)]).toEqual([ADDED, ADDED]);
    expect(/^#\d{10}$/m.test(text(cleared) + text(replaced))).toBe(name.startsWith("release"));
  });
});

describe.each(SAVED_FORMS)("with %s", (_, save) => {
  test.each([
    "café\n#2\n",
    ": 1700000000:0;café\n: 1700000001:0;#2\n",
    "- cmd: café\n  when: 1\n- cmd: #2\n  when: 2\n",
    "\n# 2024-01-01 10:00:00.1\n+café\n\n# 2024-01-01 10:00:01.1\n+#2\n",
  ])("%j is read and added to", (content) => {
    const file = newFile(save(content));
    open(file).add("語\nb");
    expect(saved(file)).toEqual(["café", "#2", "語\nb"]);
  });
});

test("any entries come back from a new file of any format", () => {
  const word = fc.constantFrom(..."#1\\ :+-nă語", "#1700000000", "- cmd: ", ": 1:2;", "\\040");
  const line = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(""));
  const entry = fc.array(line, { minLength: 1, maxLength: 3 }).map((lines) => lines.join("\nx"));
  const formats = [
    "stamped",
    "plain",
    "zsh",
    "fish",
    "psql",
    "prompt_toolkit",
    "python",
    "node",
    "libedit",
  ] as const;
  const file = newFile();
  const property = fc.property(
    fc.array(entry, { maxLength: 3 }),
    fc.constantFrom(...formats),
    (entries, format) => {
      fs.writeFileSync(file, "");
      for (const added of entries) open(file, { format }).add(added);
      expect(saved(file, format)).toEqual(entries);
    },
  );
  fc.assert(property, { numRuns: 200 });
});

describe("a plain file", () => {
  test.each([
    ["ls", "#2", "pwd", "cd"],
    ["#2", "ls", "pwd"],
    ["ls", "#1", "a", "#2", "b"],
  ])("with %s, %s and %s has an entry for each line, and stays plain", (...lines) => {
    const file = newFile(`${lines.join("\n")}\n`);
    open(file).add("new");
    expect(saved(file)).toEqual([...lines, "new"]);
    expect(text(file)).toBe(`${lines.join("\n")}\nnew\n`);
  });

  test("with both kinds of line end is not taken for Python's", () => {
    expect(saved(newFile("cd C:\r\necho a\\\r\nls\n"))).toEqual(["cd C:", "echo a\\", "ls"]);
  });

  test("is not turned into another kind by what is typed", () => {
    const file = newFile("a\n");
    const typed = ["#1700000000", " #1700000000", ": 1700000000:0;x", "b\\", "c"];
    for (const entry of typed) open(file).add(entry);
    expect(saved(file)).toEqual(["a", ...typed]);
  });

  test("gets stamps once bash has begun to write them", () => {
    const file = newFile("a\n");
    const history = open(file);
    history.add("b");
    fs.appendFileSync(file, "#1700000000\n#2\n");
    history.add("c");
    expect(saved(file)).toEqual(["a", "b", "#2", "c"]);
  });
});

test.each(["", "#1700000000\n"])(
  "with no limit, none of 50,000 entries like %j is cut",
  (stamp) => {
    const content = Array.from({ length: 50_000 }, (_, index) => `${stamp}line ${index}\n`).join(
      "",
    );
    const file = newFile(content);
    const history = open(file);
    history.add("new");
    history.remove(-1);
    expect([history.length, text(file) === content]).toEqual([9_999, true]);
  },
);

test.each([
  [".node_repl_history", "b\na", "c\rd\nb\na"],
  [".python_history", "a\nb\n", "a\nb\nd\r\nc\n"],
  [".zsh_history", "a\nb\n", "a\nb\nd\\\nc\n"],
  [".bash_history", "", "d\x01c\n"],
])("the name %s tells the format", (name, before, after) => {
  const file = newFile(before, name);
  open(file).add("d\nc");
  expect(text(file)).toBe(after);
});

test.each([
  ["fish", "zsh", "its format is zsh, not fish"],
  ["plain", "fish", "its format is fish, not plain"],
  ["prompt_toolkit", "bash", "it is not in the prompt_toolkit format"],
] as const)("the format %s leaves a file from %s alone, with a warning", (format, name, reason) => {
  const file = newFile(sample(name));
  const warnings: string[] = [];
  const history = open(file, {
    format,
    limit: 1,
    onWarning: ({ message }) => warnings.push(message),
  });
  history.add("new");
  history.clear();
  expect(warnings).toEqual([`Cannot read the history file ${file}: ${reason}`]);
  expect(fs.readFileSync(file)).toEqual(sample(name));
});

test("an unknown format is refused", () => {
  expect(() => createHistory({ format: "csh" as never })).toThrow(
    /format must be one of stamped, plain/,
  );
});

describe("the program that owns a file reads what we add", () => {
  const lacks = (program: string, ...args: string[]) =>
    !installed(program) || spawnSync(program, args).status !== 0;
  const run = (file: string, program: string, ...args: string[]) =>
    execFileSync(program, args, {
      encoding: "utf8",
      env: { PATH: process.env.PATH, LC_ALL: "C.UTF-8", HOME: dirname(file), FILE: file },
    });
  const addedTo = (name: string, entries = ADDED, file = newFile()) => {
    fs.writeFileSync(file, sample(name));
    for (const entry of entries) open(file).add(entry);
    return file;
  };
  const lastOf = (listed: string) => listed.split("\0").slice(-1 - ADDED.length, -1);

  test.skipIf(!hasBash5)("bash, which then appends", () => {
    const file = addedTo("bash", ["ours"]);
    run(file, "bash", "-c", 'history -s theirs; history -a "$FILE"');
    expect(saved(file).slice(-3)).toEqual(["ls /tmp", "ours", "theirs"]);
    const listed = run(file, "bash", "-c", 'history -r "$FILE"; history 3');
    expect(listed.replace(/^ *\d+ +/gm, "")).toBe("ls /tmp\nours\ntheirs\n");
  });

  test.skipIf(lacks("zsh", "-fc", ":")).each(["zsh", "zsh-plain"])("%s", (name) => {
    const script =
      'HISTSIZE=99; fc -R $FILE; print -s end; for n in {1..$#history}; print -rN -- "$history[$n]"';
    expect(lastOf(run(addedTo(name), "zsh", "-fic", script))).toEqual(ADDED);
  });

  test.skipIf(lacks("fish", "--version"))("fish", () => {
    const file = newFile();
    const folder = join(dirname(file), ".local/share/fish");
    fs.mkdirSync(join(folder, "generated_completions"), { recursive: true });
    // fish passes over entries from the second in which it started.
    const own = addedTo("fish", ADDED, join(folder, "fish_history"));
    fs.writeFileSync(own, text(own).replace(/when: \d+/g, "when: 1700000000"));
    expect(lastOf(run(file, "fish", "-c", "history --null --reverse"))).toEqual(ADDED);
  });

  test.skipIf(lacks("python3", "-c", "import prompt_toolkit"))("prompt_toolkit", () => {
    const script = `import os; from prompt_toolkit.history import FileHistory
for entry in reversed(list(FileHistory(os.environ["FILE"]).load_history_strings())): print(entry, end="\\0")`;
    expect(lastOf(run(addedTo("prompt-toolkit"), "python3", "-c", script))).toEqual(ADDED);
  });

  test.skipIf(lacks("python3.13", "-c", "import _pyrepl"))("Python 3.13", () => {
    const script = `import os, types; from _pyrepl.readline import _ReadlineWrapper
reader = types.SimpleNamespace(history=[]); wrapper = _ReadlineWrapper(0, 1); wrapper.reader = reader
wrapper.read_history_file(os.environ["FILE"]); print(*reader.history[-3:], sep="\\0", end="")`;
    const added = ADDED.slice(0, 3);
    expect(run(addedTo("python", added), "python3.13", "-c", script).split("\0")).toEqual(added);
  });

  test("Node's REPL", () => {
    const file = newFile(sample("node"));
    open(file, { format: "node" }).add("ours");
    const script = `const { PassThrough } = require("stream");
      const server = require("repl").start({ input: new PassThrough(), output: new PassThrough(), terminal: true });
      server.setupHistory(process.env.FILE, () => { console.log(JSON.stringify(server.history)); process.exit(); });`;
    expect(JSON.parse(run(file, process.execPath, "-e", script))).toEqual(
      saved(file, "node").reverse(),
    );
  });
});

describe("share", () => {
  test("picks up what others add and remove, in the file's order", () => {
    const file = newFile();
    const [ours, theirs, aloof] = [open(file, { share: true }), open(file), open(file)];
    aloof.add("first");
    ours.add("first");
    theirs.add("theirs");
    ours.add("ours");
    expect(ours.entries()).toEqual(["first", "first", "theirs", "ours"]);
    theirs.remove(0);
    expect([ours.length, aloof.entries()]).toEqual([3, ["first"]]);
  });

  test("keeps entries that could not be saved", () => {
    const file = newFile("- cmd: a\n");
    const history = open(file, { share: true, format: "plain", onWarning() {} });
    history.add("unsaved");
    fs.writeFileSync(file, "plain\n");
    expect(history.entries()).toEqual(["plain", "unsaved"]);
  });

  test("reaches a read in progress, and waits while the user walks through history", async () => {
    const file = newFile("a\nb\n");
    const { terminal, editor } = openEditor({ history: { file, share: true, limit: 3 } });
    expect(editor.history.length).toBe(2);
    const line = editor.readLine();
    fs.appendFileSync(file, "c\n");
    terminal.press("up");
    await terminal.waitFor("> c");
    fs.appendFileSync(file, "d\ne\n");
    terminal.press("up", "enter");
    expect(await line).toBe("b");
    expect(editor.history.entries()).toEqual(["d", "e", "b"]);
  });
});
