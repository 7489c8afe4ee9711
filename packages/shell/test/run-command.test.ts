import { createTerminal } from "@ttykit/testing";
import { expect, onTestFinished, test } from "vitest";
import { arg, command, option, runCommand, ShellError } from "../src";
import { runOne } from "./one-command";

const pack = command({
  name: "pack",
  summary: "Compress files",
  args: { files: arg.string({ many: true, optional: true }) },
  options: {
    force: option.flag({ short: "f" }),
    keep: option.flag({ short: "k" }),
    stdout: option.flag({ short: "c" }),
    format: option.enum(["gzip", "brotli"]),
  },
  run: ({ args, options, out }) =>
    out.print([...args.files, ...Object.keys(options).filter((key) => Reflect.get(options, key))]),
});

test.each([
  ["help exit", 0, "help,exit\n", ""],
  ["completion bash", 0, "completion,bash\n", ""],
  ["__complete bash", 0, "__complete,bash\n", ""],
  [".. / ; a/b", 0, "..,/,;,a/b\n", ""],
  ["", 0, "\n", ""],
  ["-fkc a", 0, "a,force,keep,stdout\n", ""],
  ["-- --help", 0, "--help\n", ""],
  ["--version", 0, "pack 1.2.3\n", ""],
  ["a -V", 0, "pack 1.2.3\n", ""],
  ["--kepe", 2, "", 'pack: Unknown option "--kepe"; did you mean "--keep"?\n'],
  ["--completion csh", 2, "", expect.stringContaining("expected bash, zsh or fish")],
  ["--completion bash", 0, expect.stringContaining('eval "$(pack --completion bash)"'), ""],
  ["--__complete fish --format b", 0, "brotli\n", ""],
])("pack %s", async (line, ...expected) => {
  expect(await runOne(pack, line, { version: "1.2.3" })).toEqual(expected);
});

test("help is about the command, and about nothing of a shell", async () => {
  expect((await runOne(pack, "--help", { version: "1.2.3" }))[1]).toBe(`\
Usage: pack [OPTIONS] [FILES...]

Compress files

Arguments:
  [FILES...]

Options:
  -f, --force
  -k, --keep
  -c, --stdout
  --format FORMAT     gzip or brotli
  -V, --version       Show the version
  --completion SHELL  Print a completion script for your shell (bash, zsh or
                      fish)
  -h, --help          Explain the program, or the command
`);
});

test("the status is that of main, and hooks run around the command", async () => {
  const calls: unknown[] = [];
  const hooks = { start: () => calls.push("start"), exit: (status: number) => calls.push(status) };
  const busy = command({
    name: "busy",
    run() {
      throw new ShellError("FAILED", "Try later", { status: 9 });
    },
  });
  expect(await runOne(busy, "", { hooks })).toEqual([9, "", "busy: Try later\n"]);
  expect(calls).toEqual(["start", 9]);
  expect((await runOne(busy, "x"))[2]).toBe('busy: Unexpected argument "x"; usage: busy\n');
});

test("the command may have subcommands, and may be loaded on demand", async () => {
  const group = command({ name: "tool", args: { host: arg.string() }, commands: [pack] });
  const tool = command({ name: "tool", load: async () => group });
  expect(await runOne(tool, "here pack a")).toEqual([0, "a\n", ""]);
  expect((await runOne(tool, "here"))[2]).toBe("tool: Missing command: expected pack\n");
  expect((await runOne(tool, "here pack -h"))[1]).toMatch(/^Usage: tool HOST pack \[OPTIONS]/);
});

test("on a terminal, a missing value is asked for", async () => {
  onTestFinished(() => {
    process.exitCode = undefined;
  });
  const terminal = createTerminal();
  const greet = command({
    name: "greet",
    args: { who: arg.string({ summary: "Whom to greet" }) },
    run: ({ args, out }) => out.print(`Hello, ${args.who}`),
  });
  const running = runCommand(greet, { argv: [], ...terminal.streams });
  await terminal.waitFor("Whom to greet");
  terminal.type("Ada\r");
  expect(await running).toBe(0);
  await terminal.waitFor("Hello, Ada");
});

test("what only a shell has is refused by name", async () => {
  const asks = command({ name: "asks", run: ({ shell }) => shell.history() });
  expect((await runOne(asks, ""))[2]).toMatch(/shell\.history needs createShell/);
  await expect(runCommand({ name: "plain" } as never)).rejects.toThrow(/what command\(\) returns/);
});
