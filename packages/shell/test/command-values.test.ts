import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { arg, builtinCommand, command, findPlugins, option } from "../src";
import { echo, outcome, probe, root, scratch, shellOf } from "./helpers";
import { runOne } from "./one-command";

const add = probe("add", {
  aliases: ["a"],
  summary: "Add one",
  args: { name: arg.string(), url: arg.string({ default: "u" }) },
  options: { force: option.flag({ short: "f" }) },
});

test("wrap and afterCommand see the values of the subcommand", async () => {
  const seen: unknown[] = [];
  const remote = command({
    name: "remote",
    args: { name: arg.string() },
    wrap: ({ args, options }, next) => seen.push({ ...args, ...options }) && next(),
    commands: [add],
  });
  const shell = shellOf([remote], {
    hooks: { afterCommand: (_result, { args, options }) => seen.push({ ...args, ...options }) },
  });
  await shell.capture("remote outer add inner -f; remote");
  expect(seen).toEqual([
    { name: "outer", url: "u", force: true },
    { name: "inner", url: "u", force: true },
    {},
  ]);
});

test("handlers and completers can read the line, and a completer can give a message", async () => {
  const raw = command({
    name: "raw",
    args: {
      word: arg.string({
        complete: ({ line, cursor }) => ({ candidates: ["ab", "c"], message: `${cursor}:${line}` }),
      }),
    },
    run: ({ line }) => line,
  });
  const shell = shellOf([raw, echo]);
  expect(await outcome(shell, "echo;  ra  'a b' # why")).toBe("echo;  ra  'a b' # why");
  expect(await outcome(shell, ["raw", "a b"])).toBe("raw 'a b'");
  expect(await shell.complete("raw  a; echo", 6)).toMatchObject({
    candidates: [{ value: "ab" }],
    message: "6:raw  a; echo",
  });
});

test("a program can list its commands, fetch one, and read it", async () => {
  const load = async () => command({ name: "remote", commands: [add] });
  const shell = shellOf([command({ name: "remote", load })], { builtins: ["exit"] });
  expect((await shell.commands()).map(({ name }) => name)).toEqual(["remote", "exit"]);
  expect(await shell.commands("remote")).toEqual([add]);
  const found = await shell.command("remote a");
  expect(found).toMatchObject({ names: ["add", "a"], summary: "Add one" });
  expect(found?.definition.options?.force?.settings.short).toBe("f");
  expect([await shell.command("rem"), await shell.commands(["no", "such"])]).toEqual([
    undefined,
    [],
  ]);
});

describe("a built-in command as a value", () => {
  const debug = command({ name: "debug", commands: [builtinCommand("help")] });

  test("can be nested, and serves the shell that runs it", async () => {
    const [one, two] = [shellOf([debug, echo], { builtins: [] }), shellOf([debug, add])];
    expect((await one.capture("debug help echo")).output).toMatch(/^Usage: app echo/);
    expect((await two.capture("debug help add")).output).toMatch(/^Usage: app add/);
    expect((await one.complete("debug help e")).candidates).toMatchObject([{ value: "echo" }]);
    expect((await runOne(debug, "help"))[2]).toMatch(/needs createShell/);
  });

  test("can be renamed or hidden, in place of the usual one", async () => {
    const shell = shellOf([builtinCommand("exit", { name: "bye" })]);
    shell.add(builtinCommand("completion", { name: "tabs", hidden: true }));
    expect(await shell.capture("bye 3")).toMatchObject({ status: 3, exited: true });
    expect((await shell.capture("help")).output).not.toMatch(/exit|quit|tabs|completion/);
    expect((await shell.capture("tabs bash")).output).toContain('eval "$(app tabs bash)"');
  });
});

describe("a plugin's alias", () => {
  const shellWithPlugins = () => {
    const directory = scratch();
    const from = JSON.stringify(join(root, "dist", "index.js"));
    const write = (name: string, more = "") =>
      writeFileSync(
        join(directory, `${name}.mjs`),
        `import { command } from ${from};
        export default command({ name: "${name}", run: () => "${name}", ${more} });`,
      );
    write("delete", 'aliases: ["rm", "exit"]');
    write("rmdir");
    write("list", '["ali" + "ases"]: ["dir"]');
    writeFileSync(join(directory, "broken.mjs"), "throw new Error('aliases')");
    return shellOf(findPlugins(directory));
  };

  test.each([
    ["rm", "delete"],
    ["dir", "list"],
    ["rmd", "rmdir"],
    ["delete; exit", undefined],
    ["dri", 'Unknown command "dri"; did you mean "dir"?'],
  ])("%s gives %s", async (line, expected) => {
    expect(await outcome(shellWithPlugins(), line)).toBe(expected);
  });

  test("is known to help and to shell.command", async () => {
    expect((await shellWithPlugins().capture("help rm")).output).toMatch(/^Usage: app delete/);
    expect((await shellWithPlugins().capture("help")).output).toContain("list, dir");
    expect((await shellWithPlugins().command("dir"))?.name).toBe("list");
  });
});
