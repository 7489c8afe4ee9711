import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { arg, command, createShell, findCommands, findPlugins, option, ShellError } from "../src";
import { echo, outcome, probe, root, scratch, shellOf } from "./helpers";

const many = arg.string({ many: true });
const flag = (settings: object) => option.flag(settings);

test.each<[string, () => unknown]>([
  ['Two commands are named "echo"', () => shellOf([echo, echo])],
  ['named "echo"', () => probe("g", { commands: [echo, probe("x", { aliases: ["echo"] })] })],
  [
    "Two options are named -f",
    () => probe("x", { options: { f: flag({}), g: flag({ short: "f" }) } }),
  ],
  [
    "named --no-ab",
    () => probe("x", { options: { ab: flag({ negatable: true }), noAb: flag({}) } }),
  ],
  [
    '"ab" cannot be a name of --long',
    () => probe("x", { options: { long: flag({ short: "ab" }) } }),
  ],
  ['"a b" cannot name a command', () => probe("a b")],
  ['"a/b" cannot name a command', () => probe("a/b")],
  ['"-x" cannot name a command', () => probe("-x")],
  ["needs run, commands or load", () => command({ name: "x" })],
  ["needs commands", () => probe("x", { mode: true })],
  ['no setting "sumary"; did you mean "summary"?', () => probe("x", { sumary: "" } as object)],
  ['"b" cannot be told from "a"', () => probe("x", { args: { a: many, b: many } })],
  ["must be last", () => probe("x", { args: { a: arg.rest(), b: arg.string() } })],
  ["a fixed number of words", () => probe("x", { args: { a: many }, commands: [] })],
  ['"a" must be made by arg', () => probe("x", { args: { a: flag({}) as never } })],
  ['"1" cannot name an argument', () => probe("x", { args: { 1: many } })],
  ['"y" does not exist', () => command({ name: "x", commands: [], defaultCommand: "y" })],
  ['"y" does not exist', () => shellOf([], { defaultCommand: "y" })],
  ["No value is an integer from 2 to 1", () => arg.integer({ min: 2, max: 1 })],
  ["Invalid default 0", () => arg.integer({ min: 1, default: 0 })],
  ["from 3 to 2 times", () => arg.string({ many: { min: 3, max: 2 } })],
  ["at least one value", () => arg.enum([])],
  ["has no default", () => option.string({ required: true, default: "a" })],
  ["Standard Schema", () => arg.schema({} as never)],
  ["what command() returns", () => shellOf([{ name: "x" }])],
  ["needs a name", () => createShell({} as never)],
  ['no setting "onExit"', () => shellOf([], { hooks: { onExit() {} } as never })],
  ['Unknown built-in "halp"', () => shellOf([], { builtins: ["halp" as never] })],
])("a mistake fails when it is built: %s", (message, build) => {
  expect(build).toThrow(message);
});

describe("changing commands", () => {
  test("they can be added, replaced and removed while a line runs", async () => {
    const swap = command({
      name: "swap",
      run: ({ shell }) => shell.replace([command({ name: "new", run: () => "new" })]),
    });
    const shell = shellOf([echo, swap]);
    shell.add(command({ name: "echo", run: () => "second" }));
    expect(await outcome(shell, "echo")).toBe("second");
    expect(await outcome(shell, "swap; new")).toBe("new");
    expect(await outcome(shell, "swap")).toMatch("Unknown command");
    expect([shell.remove("help"), shell.remove("help")]).toEqual([true, false]);
    expect(await outcome(shell, "help")).toMatch("Unknown command");
  });

  test("removing a group leaves its mode", async () => {
    const shell = shellOf([command({ name: "math", mode: true, commands: [echo] })]);
    await shell.capture("math");
    shell.remove("math");
    expect(shell.mode).toEqual([]);
  });

  test("subcommands can be computed each time", async () => {
    const list = [probe("a")];
    const shell = shellOf([command({ name: "group", commands: () => list })]);
    expect(await outcome(shell, "group bc")).toMatch("Unknown command");
    list.push(probe("bc"));
    expect(await outcome(shell, "group bc")).toEqual({});
  });

  test("a mistake in computed subcommands names their group, and manual() finds it", async () => {
    const shell = shellOf([command({ name: "group", commands: () => [probe("a"), probe("a")] })]);
    const message = 'Command "group": Two commands are named "a"';
    expect(await outcome(shell, "group a")).toBe(message);
    await expect(shell.manual("markdown")).rejects.toThrow(message);
  });

  test("an option of the mode is refused before a command from outside it", async () => {
    const options = { json: option.flag() };
    const group = command({ name: "group", mode: true, options, commands: [probe("inner")] });
    const shell = shellOf([group, probe("outer")], { options: { all: option.flag() } });
    const message = 'Option "--json" is only for the commands of "group"';
    expect(await outcome(shell, "group --json /outer")).toBe(message);
    await shell.capture("group --json");
    for (const line of ["--json outer", "--json /outer", "--json .."]) {
      expect(await outcome(shell, line)).toBe(message);
    }
    expect(await outcome(shell, "--json inner")).toEqual({ all: false, json: true });
    expect(await outcome(shell, "--all outer")).toEqual({ all: true });
  });

  test("built-ins can be left out or replaced", async () => {
    const shell = shellOf([probe("quit")], { builtins: ["exit", "history"] });
    expect((await shell.complete("")).candidates.map(({ value }) => value)).toEqual([
      "quit",
      "history",
    ]);
    expect(await outcome(shell, "quit --help")).toBe('Unknown option "--help"');
  });
});

describe("handlers", () => {
  test.each([
    [true, {}],
    [false, "The values are not valid"],
    [new Error("Too late"), "Too late"],
    [0 as never, "validate must return a message, an Error, a boolean or nothing"],
  ])("a check that returns %s", async (verdict, expected) => {
    const shell = shellOf([probe("go", { validate: () => verdict })]);
    expect(await outcome(shell, "go")).toEqual(expected);
  });

  test("a check across values is a usage error, and the handler does not run", async () => {
    const run = vi.fn();
    const range = command({
      name: "range",
      args: { from: arg.integer(), to: arg.integer() },
      validate: async ({ args }) => (args.from > args.to ? "FROM is past TO" : undefined),
      run,
    });
    const result = await shellOf([range]).capture("range 2 1");
    expect(result).toMatchObject({
      status: 2,
      errorOutput: "app: range: FROM is past TO\nUsage: app range FROM TO\n",
    });
    expect(run).not.toHaveBeenCalled();
  });

  test("parents wrap their children, and see results and errors", async () => {
    const boom = command({ name: "boom", run: () => Promise.reject(new Error("boom")) });
    const group = command({
      name: "group",
      commands: [command({ name: "one", run: () => 1 }), boom],
      wrap: (_context, next) => next().catch((error) => `caught ${error.message}`),
    });
    const shell = shellOf([group], { wrap: async ({ path }, next) => [path, await next()] });
    expect(await outcome(shell, "group one")).toEqual([["group", "one"], 1]);
    expect(await outcome(shell, "g b")).toEqual([["group", "boom"], "caught boom"]);
  });

  test.each<[string, Parameters<typeof probe>[1], number, string]>([
    ["a number", { run: () => 5 }, 0, ""],
    ["a status", { run: ({ setStatus }) => setStatus(3) }, 3, ""],
    ["an error", { run: () => Promise.reject(new Error("a\n  b\x1b[2J")) }, 1, "a b^[[2J"],
    ["a string", { run: () => Promise.reject("plain") }, 1, "plain"],
    ["nothing", { run: () => Promise.reject() }, 1, "undefined"],
    ["a usage error", { run: () => Promise.reject(new ShellError("USAGE", "No")) }, 2, "No"],
    [
      "an impossible status",
      { run: ({ setStatus }) => setStatus(256) },
      1,
      "The status must be an integer from 0 to 255, not 256",
    ],
  ])("ending with %s", async (_name, definition, status, message) => {
    const result = await shellOf([probe("x", definition)]).capture("x");
    expect([result.status, result.errorOutput]).toEqual([
      status,
      message && `app: x: ${message}\n`,
    ]);
  });

  test("the stack is printed only in debug", async () => {
    const shell = shellOf([probe("x", { run: () => JSON.parse("{") })]);
    expect((await shell.capture("x")).errorOutput).not.toMatch(/^ +at /m);
    shell.debug = true;
    expect((await shell.capture("x")).errorOutput).toMatch(/^ +at /m);
  });

  test("a handler can run lines, but not without end", async () => {
    const shell = shellOf([
      echo,
      probe("twice", { run: ({ execute }) => execute("echo a; echo b") }),
      probe("loop", { run: ({ execute }) => execute("loop; loop") }),
    ]);
    expect((await shell.capture("twice")).output).toBe("a\nb\n");
    expect(await shell.capture("loop")).toMatchObject({
      status: 1,
      errorOutput: "app: loop: Scripts and commands are nested more than 64 deep\n",
    });
  });

  test("aborting stops the command and the line, and rejects with the reason", async () => {
    const controller = new AbortController();
    const after = vi.fn();
    const wait = probe("wait", {
      run: ({ signal }) =>
        new Promise((resolve) => {
          signal.addEventListener("abort", resolve);
          controller.abort("enough");
        }),
    });
    const shell = shellOf([wait, probe("after", { run: after })]);
    await expect(shell.capture("wait; after", controller)).rejects.toBe("enough");
    expect(after).not.toHaveBeenCalled();
  });
});

describe("discovery", () => {
  test("commands are found among exports and prefixed methods", async () => {
    class Base {
      name = "Ada";
      commandSayHi(_context: unknown, words: string[]) {
        return `hi ${this.name} ${words}`;
      }
      get commandBroken(): never {
        throw new Error("A getter was run");
      }
    }
    class Greeter extends Base {
      commander() {}
      command_get_thing() {}
    }
    const names = (found: { name: string }[]) => found.map(({ name }) => name);
    expect(names(findCommands(new Greeter()))).toEqual(["get-thing", "say-hi"]);
    expect(await outcome(shellOf(findCommands(new Greeter())), "say-hi -a")).toBe("hi Ada -a");
    const exports = { echo, default: echo, other: 1, doIt() {} };
    expect(names(findCommands(exports, { prefix: "do" }))).toEqual(["echo", "it"]);
  });

  test("a plugin is loaded only when it is needed, and a broken one spoils nothing else", async () => {
    const directory = scratch();
    const from = JSON.stringify(join(root, "dist", "index.js"));
    const plugin = (name: string) => `import { command, option } from ${from};
      (globalThis.loaded ??= []).push("${name}");
      export default command({ name: "any", summary: "Is ${name}",
        options: { loud: option.flag() }, run: ({ options }) => options.loud });`;
    writeFileSync(join(directory, "one.mjs"), plugin("one"));
    writeFileSync(join(directory, "two.mjs"), plugin("two"));
    writeFileSync(join(directory, "bad.mjs"), "export default 1");
    for (const file of ["_shared.mjs", "one.d.ts", "notes.txt"])
      writeFileSync(join(directory, file), "");
    mkdirSync(join(directory, "lib"));
    const loaded = () => Reflect.get(globalThis, "loaded");

    const shell = shellOf(findPlugins(directory), { builtins: ["help"] });
    expect((await shell.complete("")).candidates).toHaveLength(4);
    expect(loaded()).toBeUndefined();
    expect(await outcome(shell, "o --loud")).toBe(true);
    expect(loaded()).toEqual(["one"]);
    expect((await shell.capture("help")).output).toMatch(/bad\n +one +Is one\n +two +Is two/);
    expect(await shell.capture("bad")).toMatchObject({
      status: 1,
      errorOutput: 'app: Cannot load command "bad": Its default export is not a command\n',
    });
    expect(() => findPlugins(join(directory, "none"))).toThrow("no such file or directory");
  });

  test("a path is followed through a group that is not loaded yet", async () => {
    const load = async () => command({ name: "math", mode: true, commands: [probe("add")] });
    const lazy = () => shellOf([command({ name: "math", load })]);
    expect(await outcome(lazy(), "math/add")).toEqual({});
    expect((await lazy().complete("math a")).candidates).toEqual([{ value: "add" }]);
  });
});
