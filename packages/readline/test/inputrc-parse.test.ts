import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { loadInputrc } from "../src/inputrc/load";
import { type Inputrc, type ParseOptions, parseInputrc } from "../src/inputrc/parse";
import { hasBash5 } from "./bash";
import { SAVED_FORMS, temporaryDirectory } from "./files";

function parse(text: string, options?: Partial<ParseOptions>): Inputrc {
  const include = () => ({ reason: "Not found" });
  return parseInputrc({ file: "rc", text }, { mode: "emacs", include, ...options });
}

const values = ({ settings }: Inputrc) =>
  Object.fromEntries([...settings].map(([name, { value }]) => [name, value]));
const reasons = ({ skipped }: Inputrc) => skipped.map(({ line, reason }) => `${line}: ${reason}`);

const KEYS = [
  ["Control-u", "\x15"],
  ["C-U", "\x15"],
  ["Meta-Rubout", "\x1b\x7f"],
  ["M-C-h", "\x1b\b"],
  ["Control-Meta-j", "\x1b\n"],
  ["TAB", "\t"],
  ["x", "x"],
  ['"\\C-x\\C-r"', "\x18\x12"],
  ['"\\e[1;5C"', "\x1b[1;5C"],
  ['"\\M-\\C-?"', "\x1b\x7f"],
  ['"\\C-\\M-y"', "\x1b\x19"],
  ['"\\C-x\\"\\\\:"', '\x18"\\:'],
  ['"\\033\\x41\\d"', "\x1bA\x7f"],
];

describe("bindings", () => {
  test.each([
    ...KEYS,
    ["Control-Space", "\0"],
    ["M--", "\x1b-"],
    ['"\\342"', "\x1bb"],
    ['"\\303\\251é"', "éé"],
  ])("%s is the sequence %j", (keys, sequence) => {
    const text = `${keys}: Kill-Line  and a remark`;
    expect(parse(`\n  ${text}`).bindings).toEqual([
      { keymap: "emacs", sequence, action: { command: "kill-line" }, file: "rc", line: 2, text },
    ]);
  });

  test.skipIf(!hasBash5).each(KEYS)("bash binds %s to the same keys", (keys, sequence) => {
    const file = join(temporaryDirectory(), "inputrc");
    writeFileSync(file, `set convert-meta on\n${keys}: "marker"\n`);
    const listing = execFileSync("bash", ["--norc", "-c", "bind -s 2>/dev/null"], {
      encoding: "utf8",
      env: { PATH: process.env.PATH, INPUTRC: file },
    });
    expect(parse(listing).bindings.map((binding) => binding.sequence)).toEqual([sequence]);
  });

  test.each([
    ['"> out\\n" # remark', "> out\n"],
    [`'say "it\\'s"'`, `say "it's"`],
    ['"\\C-asudo \\M-f\\351"', "\x01sudo \x1bfé"],
    ['""', ""],
  ])("%s is the macro %j", (source, macro) => {
    expect(parse(`C-o: ${source}`).bindings[0]?.action).toEqual({ macro });
  });

  test("the keymap follows the mode and `set keymap`", () => {
    const changes = ["keymap vi", "editing-mode emacs", "keymap emacs-ctlx", "keymap Emacs-Meta"];
    const text = `a: x\n${changes.map((change) => `set ${change}\na: x\n`).join("")}`;
    expect(parse(text, { mode: "vi" }).bindings.map((b) => `${b.keymap} ${b.sequence}`)).toEqual([
      "vi-insert a",
      "vi-command a",
      "emacs a",
      "emacs \x18a",
      "emacs \x1ba",
    ]);
  });
});

test("a setting takes one word, unless it is text", () => {
  const inputrc = parse(String.raw`
    set bell-style audible
    SET Bell-Style none # quiet
    set mark-directories
    set comment-begin "// "
    set vi-ins-mode-string \1\e[6 q\2
    set __proto__ x`);
  expect(Object.entries(values(inputrc))).toEqual([
    ["bell-style", "none"],
    ["mark-directories", ""],
    ["comment-begin", "// "],
    ["vi-ins-mode-string", "\x01\x1b[6 q\x02"],
    ["__proto__", "x"],
  ]);
});

describe("conditions", () => {
  test.each([
    ["mode=vi", true],
    ["mode=emacs", false],
    ["term=xterm", true],
    ["term=xterm-256color", true],
    ["term=rxvt", false],
    ["Demo", true],
    ["Bash", false],
    ["version >= 7.0", true],
    ["version < 8", false],
    ["editing-mode == vi", true],
    ["mark-directories == On", true],
    ["mark-directories != on", false],
  ])("$if %s is %s", (condition, holds) => {
    const text = `set editing-mode vi\nset mark-directories 1
      $if ${condition}\nset took if\n$else\nset took else\n$endif`;
    const inputrc = parse(text, { application: "demo", term: "xterm-256color" });
    expect([values(inputrc).took, inputrc.skipped]).toEqual([holds ? "if" : "else", []]);
  });

  test("nothing inside a false branch counts, not even its mistakes", () => {
    const inputrc = parse("$if no\n$if ??=\na: x\n$else\nb: x\nnonsense\n$endif\n$endif\nc: x");
    expect([inputrc.bindings.map(({ sequence }) => sequence), inputrc.skipped]).toEqual([
      ["c"],
      [],
    ]);
  });

  test("they can be nested to any depth", () => {
    const text = `${"$if mode=emacs\n".repeat(50_000)}a: x\n${"$endif\n".repeat(50_000)}`;
    expect(parse(text).bindings).toHaveLength(1);
  });
});

test("each skipped line is listed with its reason, and the rest still applies", () => {
  const lines = [
    ["Hyper-x: undo", "Unknown key name Hyper-x"],
    ['"\\C-x: undo', "The key sequence has no closing quote"],
    ['"": undo', "The key sequence is empty"],
    ['C-x: "open', "The macro has no closing quote"],
    ["C-x", "No command or macro is given"],
    ["set", "No setting is named"],
    ["set keymap nano", "Unknown keymap nano"],
    ["set editing-mode ed", "Unknown editing mode ed"],
    ["$unless x", "Unknown directive $unless"],
    ["$else", "This $else has no $if"],
    ["$endif", "This $endif has no $if"],
    ["$include", "No file is named"],
    [`C-x: "${"x".repeat(10_000)}"`, "The line is longer than 10000 characters"],
    ["$if mode=emacs", "This $if has no $endif"],
  ];
  const inputrc = parse(`${lines.map(([line]) => line).join("\n")}\nC-a: undo`);
  expect(reasons(inputrc)).toEqual(lines.map(([, reason], index) => `${index + 1}: ${reason}`));
  expect(inputrc.bindings).toHaveLength(1);
  expect(reasons(parse("$if version > x\n$endif"))).toEqual([
    expect.stringContaining("1: The test"),
  ]);
});

test("any line outside a condition has an effect or is listed", () => {
  const unit = fc.constantFrom(..."\"'\\: \tax7é😀$", "C-", "M-", "set ", "TAB", "$include ");
  const property = fc.property(fc.string({ unit }), (line) => {
    const { settings, bindings, skipped } = parse(line);
    expect(settings.size + bindings.length + skipped.length).toBe(line.trim() === "" ? 0 : 1);
    for (const { sequence } of bindings) expect(sequence).not.toBe("");
  });
  fc.assert(property, { numRuns: 3000 });
});

describe("files", () => {
  function homeWith(files: Record<string, string | Buffer>) {
    const HOME = temporaryDirectory();
    mkdirSync(join(HOME, "sub"));
    for (const [name, content] of Object.entries(files)) writeFileSync(join(HOME, name), content);
    return { HOME };
  }

  test("the option comes before $INPUTRC, and that before ~/.inputrc", () => {
    const env = homeWith({ ".inputrc": "set from home", a: "set from env", b: "set from option" });
    const named = { ...env, INPUTRC: "~/a" };
    const choices = [{ env }, { env: named }, { env: named, file: "~/b" }];
    expect(choices.map((options) => values(loadInputrc(options)).from)).toEqual([
      "home",
      "env",
      "option",
    ]);
  });

  test("only a file that was asked for is missed", () => {
    needsUnix("/dev/zero");
    const env = homeWith({});
    expect(reasons(loadInputrc({ env }))).toEqual([]);
    expect(reasons(loadInputrc({ env, file: "/dev/zero" }))).toEqual([]);
    expect(reasons(loadInputrc({ env, file: "~/none" }))).toEqual([
      "0: Cannot read ~/none: no such file or directory (ENOENT)",
    ]);
  });

  test("includes are read in place, and their faults stop nothing", () => {
    const env = homeWith({
      ".inputrc": "$include ~/sub/a\n$include none\n$include big\nset c 3",
      "sub/a": "set a 1\n$include b",
      "sub/b": "set b 2\n$include ../.inputrc",
      big: "#".repeat(1024 * 1024),
    });
    const inputrc = loadInputrc({ env });
    expect(values(inputrc)).toEqual({ a: "1", b: "2", c: "3" });
    expect(inputrc.skipped[0]?.file).toBe(join(env.HOME, "sub/b"));
    expect(reasons(inputrc)).toEqual([
      "2: The file includes itself",
      "2: Cannot read none: no such file or directory (ENOENT)",
      "3: Cannot read big: the limit is 1 MB for all inputrc files together",
    ]);
  });

  test("the number of includes is limited", () => {
    const env = homeWith({ ".inputrc": "$include a\n".repeat(101), a: "" });
    expect(reasons(loadInputrc({ env }))).toEqual(["101: More than 100 files are included"]);
  });

  test.each(SAVED_FORMS)("a file with %s is read like a clean one", (_, save) => {
    const env = homeWith({ ".inputrc": save('set bell-style none\nC-o: "café"\nC-a: undo\n') });
    const inputrc = loadInputrc({ env });
    expect([values(inputrc), inputrc.bindings.map(({ action }) => action)]).toEqual([
      { "bell-style": "none" },
      [{ macro: "café" }, { command: "undo" }],
    ]);
  });
});
