import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { arg, command, option } from "../src";
import { echo, installed, probe, shellOf, sink } from "./helpers";

const copy = probe("cp", {
  aliases: ["copy"],
  category: "Files",
  summary: "Copy files",
  description: ".Copies each\nsource, `a_b` or \\c – é.\n\n- one\n- two\n\n  kept   as\n  it is",
  examples: ["cp a b"],
  args: { sources: arg.path({ many: true, summary: "What to copy" }), target: arg.path() },
  options: {
    backup: option.flag({ short: "b", negatable: true, summary: "Keep a | b" }),
    jobs: option.integer({ min: 1, default: 4 }),
  },
});
const network = command({
  name: "interface",
  summary: () => "Look at a network interface",
  args: { name: arg.string() },
  commands: [probe("show", { summary: "Show its addresses" })],
});
const shell = shellOf([echo, copy, network, probe("secret", { hidden: true })], {
  summary: "A test",
  version: "1.0",
  builtins: ["help", "version"],
  options: { verbose: option.count({ short: "v", summary: "Say more" }) },
  topics: { syntax: { summary: "How lines are read", description: "As in sh." } },
});
const help = async (line: string) => (await shell.capture(line)).output;

test("the overview lists commands by category", async () => {
  expect(await help("help")).toBe(`Usage: app [OPTIONS] [COMMAND]

A test

Commands:
  echo       Print the words
  interface  Look at a network interface

Files:
  cp, copy   Copy files

Built in:
  help       Show the commands, or explain one

Options:
  -v, --verbose  Say more (repeatable)
  --version      Show the version
  -h, --help     Explain the program, or the command

Topics:
  syntax         How lines are read
`);
});

test.each(["help cp", "help cop", "cp --help", "cp a --bad -h"])("%s explains it", async (line) => {
  expect(await help(line)).toBe(`Usage: app cp [OPTIONS] SOURCES... TARGET

Copy files

.Copies each source, \`a_b\` or \\c – é.

- one
- two

  kept   as
  it is

Aliases:
  copy

Arguments:
  SOURCES...         What to copy (a path)
  TARGET             a path

Options:
  -b, --[no-]backup  Keep a | b
  --jobs JOBS        an integer of at least 1; default: 4

Inherited options:
  -v, --verbose      Say more (repeatable)

Examples:
  cp a b
`);
});

test.each(["help interface show", "help i eth0 s", "help /interface/show", "i eth0 show -h"])(
  "%s finds the subcommand",
  async (line) => {
    expect(await help(line)).toMatch(/^Usage: app interface NAME show\n/);
  },
);

test("there is help on a category, a topic, the tree and everything", async () => {
  expect(await help("help files")).toBe("Files:\n  cp, copy  Copy files\n");
  expect(await help("help syntax")).toBe("How lines are read\n\nAs in sh.\n");
  expect(await help("help --tree interface")).toBe(
    "Commands:\n  interface NAME  Look at a network interface\n    show          Show its addresses\n",
  );
  const all = await help("help --all");
  expect(all.match(/^Usage: app \S+/gm)).toHaveLength(6);
  expect(all).toContain("As in sh.");
  expect(all).not.toContain("secret");
  expect((await shell.capture("help sintax")).errorOutput).toMatch('did you mean "syntax"?');
});

test("help fits a narrow terminal", async () => {
  const output = Object.assign(sink(), { columns: 30 });
  await shell.execute("help --all", { output });
  expect(output.text.split("\n").filter((row) => row.length > 30)).toEqual([]);
});

test("a group that holds itself is listed once", async () => {
  const debug = command({
    name: "debug",
    commands: (): ReturnType<typeof probe>[] => [echo, debug],
  });
  const { output } = await shellOf([debug], { builtins: ["help"] }).capture("help -t debug");
  expect(output.match(/debug/g)).toHaveLength(2);
});

test("the manual is exported as Markdown", async () => {
  const manual = await shell.manual("markdown");
  expect(await help("help --format markdown")).toBe(manual);
  expect(manual.match(/^#.*/gm)).toEqual([
    "# app",
    ...["echo", "cp", "interface", "interface show", "help", "syntax"].map((it) => `## ${it}`),
  ]);
  expect(manual).toContain("| `-b, --[no-]backup` | Keep a \\| b |");
  expect(manual).toContain("`a_b` or \\\\c");
});

test.skipIf(!installed("groff"))("groff reads the man page with no warning", async () => {
  const input = await shell.manual("man");
  const groff = spawnSync("groff", ["-man", "-ww", "-Tutf8", "-P-cbou"], {
    input,
    encoding: "utf8",
  });
  expect(groff.stderr).toBe("");
  for (const text of ["app - A test", ".Copies each source, `a_b` or \\c – é.", "kept   as"]) {
    expect(groff.stdout).toContain(text);
  }
});
