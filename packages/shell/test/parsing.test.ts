import { writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { arg, command, option, type Parameter, parseOptions } from "../src";
import { echo, outcome, probe, scratch, shellOf } from "./helpers";

const given = (value: Parameter<"argument">, word: string) =>
  outcome(shellOf([probe("x", { args: { value } })]), `x ${word}`);

describe("types of value", () => {
  test.each<[string, Parameter<"argument">, unknown]>([
    ["007", arg.string(), "007"],
    ["1e3", arg.string(), "1e3"],
    ["''", arg.string(), ""],
    ["-5", arg.integer(), -5],
    ["+007", arg.integer(), 7],
    ["-.5e1", arg.number(), -5],
    ["10", arg.integer({ min: 1, max: 10 }), 10],
    ["ON", arg.boolean(), true],
    ["n", arg.boolean(), false],
    ["nev", arg.boolean({ trueWords: ["always"], falseWords: ["never"] }), false],
    ["l", arg.enum(["now", "never", "later"]), "later"],
    ["no", arg.enum(["no", "none"]), "no"],
    ["ab", arg.custom((word) => word.length), 2],
    ["ab", arg.custom(async (word) => word.length), 2],
    ["80", arg.schema(z.coerce.number()), 80],
    ["a", arg.schema(z.string().transform(async (word) => `${word}!`)), "a!"],
    ["~/a", arg.path(), join(homedir(), "a")],
    ["'~/a'", arg.path(), "~/a"],
    ["~/a", arg.string(), "~/a"],
    [`a  "b c" -d  # note`, arg.rest(), `a  "b c" -d`],
    ["-d e", arg.rest(), "-d e"],
    ["", arg.integer({ default: 3 }), 3],
    ["", arg.string({ optional: true }), undefined],
    ["", arg.string({ many: true, optional: true }), []],
  ])("%s is read (%#)", async (word, type, value) => {
    expect(await given(type, word)).toEqual({ value });
  });

  test.each<[string, Parameter<"argument">, string]>([
    ["1.5", arg.integer(), "expected an integer"],
    ["0x10", arg.integer(), "expected an integer"],
    ["''", arg.number(), "expected a number"],
    ["Infinity", arg.number(), "expected a number"],
    ["9007199254740993", arg.integer(), "too large to hold exactly"],
    ["11", arg.integer({ min: 1, max: 10 }), "expected an integer from 1 to 10"],
    ["0", arg.number({ above: 0, max: 1 }), "expected a number above 0 and of at most 1"],
    ["o", arg.boolean(), "could be on or off"],
    ["maybe", arg.boolean(), "expected on or off"],
    ["n", arg.enum(["now", "never", "later"]), "could be now or never"],
    ["latre", arg.enum(["now", "later"]), 'expected now or later; did you mean "later"?'],
    ["x", arg.enum(() => []), "there is nothing to choose from"],
    ["x", arg.custom((word) => new URL(word)), "Invalid URL"],
    ["x", arg.custom(() => Promise.reject(new Error("no such user"))), "no such user"],
    ["x", arg.schema(z.string().min(2, "too short")), "too short"],
  ])("%s is refused (%#)", async (word, type, reason) => {
    const message = String(await given(type, word));
    expect(message.split(" for VALUE: ")).toEqual([expect.stringMatching(/value ".*"$/), reason]);
  });

  test("a path can have to exist, and to be a file or a directory", async () => {
    const directory = scratch();
    const file = join(directory, "f");
    writeFileSync(file, "");
    expect(await given(arg.path({ exists: true, type: "file" }), file)).toEqual({ value: file });
    expect(await given(arg.path({ type: "directory" }), file)).toMatch("expected a directory");
    expect(await given(arg.path({ type: "file" }), directory)).toMatch("expected a file");
    expect(await given(arg.path({ exists: true }), `${file}x`)).toMatch("no such file");
    expect(await given(arg.path({ type: "file" }), `${file}x`)).toEqual({ value: `${file}x` });
  });
});

describe("arguments", () => {
  const shell = shellOf([
    probe("cp", { args: { sources: arg.string({ many: true }), target: arg.string() } }),
    probe("seq", { args: { from: arg.integer({ default: 1 }), to: arg.integer() } }),
    probe("pair", { args: { items: arg.string({ many: { min: 2, max: 3 } }) } }),
    probe("add", { args: { terms: arg.string({ many: true }) } }),
    probe("eval", { args: { name: arg.string(), code: arg.rest() } }),
    command({ name: "interface", args: { name: arg.string() }, commands: [probe("show")] }),
  ]);

  test.each([
    ["cp a b c", { sources: ["a", "b"], target: "c" }],
    ["cp a", "Missing argument TARGET"],
    ["cp", "Missing argument SOURCES"],
    ["seq 5", { from: 1, to: 5 }],
    ["seq 2 5", { from: 2, to: 5 }],
    ["seq", "Missing argument TO: expected an integer"],
    ["seq 1 2 3", 'Unexpected argument "3"; usage: seq [FROM] TO'],
    ["pair a", "Too few values for ITEMS: expected at least 2"],
    ["pair a b c d", 'Unexpected argument "d"; usage: pair ITEMS...'],
    ["add -5 3", { terms: ["-5", "3"] }],
    ["add -- -x --help --", { terms: ["-x", "--help", "--"] }],
    ["add - -x", 'Unknown option "-x"'],
    ["eval f 'a' +  1", { name: "f", code: "'a' +  1" }],
    ["interface eth0 show", { name: "eth0" }],
    ["i show s", { name: "show" }],
    ["interface eth0", "Missing command: expected show"],
    ["interface/show", "Missing argument NAME"],
    ["interface eth0 up", 'Unknown command "up": expected show'],
  ])("%s", async (line, expected) => {
    expect(await outcome(shell, line)).toEqual(expected);
  });

  test("words are taken as they are, and the raw rest is quoted to match", async () => {
    expect(await outcome(shell, ["add", ";", "#", "'"])).toEqual({ terms: [";", "#", "'"] });
    expect(await outcome(shell, ["eval", "f", "a b", "c"])).toEqual({ name: "f", code: "'a b' c" });
  });
});

describe("options", () => {
  const options = {
    force: option.flag({ short: "f" }),
    verbose: option.count({ short: "v" }),
    color: option.flag({ negatable: true, default: true, aliases: ["colour"] }),
    dryRun: option.flag(),
    depth: option.integer({ short: ["d", "L"], default: 1 }),
    tag: option.string({ short: "t", many: { max: 2 } }),
  };
  const args = { words: arg.string({ many: true, optional: true }) };
  const plain = { force: false, verbose: 0, color: true, dryRun: false, depth: 1, tag: [] };
  const shell = shellOf([
    probe("x", { options, args }),
    probe("first", { options, args, optionsFirst: true }),
    probe("loose", { options, args, allowUnknownOptions: true }),
  ]);

  test.each([
    ["x", {}],
    ["x --force a", { force: true, words: ["a"] }],
    ["x a -f", { force: true, words: ["a"] }],
    ["x -vvfv", { force: true, verbose: 3 }],
    ["x --depth=2", { depth: 2 }],
    ["x --depth -2", { depth: -2 }],
    ["x -fd3", { force: true, depth: 3 }],
    ["x -fL 3 -d=4", { force: true, depth: 4 }],
    ["x --no-color", { color: false }],
    ["x --no-colour --colo", {}],
    ["x --force=no", {}],
    ["x --dry", { dryRun: true }],
    ["x -t a=b --tag=", { tag: ["a=b", ""] }],
    ["x -t --force", { tag: ["--force"] }],
    ["first -f a -v", { force: true, words: ["a", "-v"] }],
    ["loose -f -fx --for --x=1", { force: true, words: ["-fx", "--for", "--x=1"] }],
  ])("%s", async (line, expected) => {
    expect(await outcome(shell, line)).toEqual({ ...plain, words: [], ...expected });
  });

  test.each([
    ["x --froce", 'Unknown option "--froce"; did you mean "--force"?'],
    ["x -force", 'Unknown option "-o"; did you mean "--force"?'],
    ["x -fz", 'Unknown option "-z"'],
    ["x --d", 'Ambiguous option "--d": could be --dry-run or --depth'],
    ["x --depth", "Missing value for --depth: expected an integer"],
    ["x --depth=a", 'Invalid value "a" for --depth: expected an integer'],
    ["x --no-force", 'Unknown option "--no-force"'],
    ["x --verbose=2", 'Option "--verbose=2" takes no value'],
    ["x -ta -tb -tc", "Too many values for --tag: expected at most 2"],
    ["x --constructor", 'Unknown option "--constructor"'],
    ["x --__proto__=1", 'Unknown option "--__proto__"'],
  ])("%s is refused", async (line, message) => {
    expect(await shell.capture(line)).toMatchObject({ status: 2, error: { message } });
  });

  test("nothing is left over from the run before", async () => {
    const tags = command({
      name: "tags",
      options: { tag: option.string({ many: true, default: ["a"] }) },
      run: ({ options }) => options.tag.push("b"),
    });
    shell.add(tags);
    await shell.capture("x --force -v -t a; tags");
    expect(await outcome(shell, "x")).toEqual({ ...plain, words: [] });
    expect(await outcome(shell, "tags")).toBe(2);
  });

  test("global and parents' options are accepted below, and the nearest name wins", async () => {
    const leaf = probe("leaf", { options: { value: option.flag({ short: "v" }) } });
    const group = command({ name: "group", options: { json: option.flag() }, commands: [leaf] });
    const nested = shellOf([group], { options: { verbose: option.count({ short: "v" }) } });
    const values = await outcome(nested, "-v group -v leaf --json --verbose -v");
    expect(values).toEqual({ verbose: 3, json: true, value: true });
    expect(await outcome(nested, "--json group leaf")).toBe('Unknown option "--json"');
  });

  test("a required option must be given, except to get help", async () => {
    const strict = shellOf([echo], { options: { host: option.string({ required: true }) } });
    expect(await outcome(strict, "echo")).toBe("Missing option --host");
    expect((await strict.capture("help && echo --help")).status).toBe(0);
  });

  test("a digit that names an option is no negative number", async () => {
    const list = shellOf([probe("ls", { options: { single: option.flag({ short: "1" }) }, args })]);
    expect(await outcome(list, "ls -1 -2")).toEqual({ single: true, words: ["-2"] });
  });

  test("the parser works alone", () => {
    expect(parseOptions(`a -fv --tag "b c" d`, options)).toEqual({
      options: { ...plain, force: true, verbose: 1, tag: ["b c"] },
      words: ["a", "d"],
    });
    expect(parseOptions(["a", "-f"], options, { optionsFirst: true }).words).toEqual(["a", "-f"]);
    expect(() => parseOptions("--dry", options, { abbreviations: false })).toThrow(
      "Unknown option",
    );
    expect(() => parseOptions("'a", options)).toThrow(expect.objectContaining({ code: "SYNTAX" }));
  });

  test("with no definitions, it takes whatever looks like an option", () => {
    const parsed = parseOptions(`go --no-a -long --b="x y" --__proto__=1 -5 -- --c`);
    expect(Object.entries(parsed.options)).toEqual([
      ["a", false],
      ["long", true],
      ["b", "x y"],
      ["__proto__", "1"],
    ]);
    expect(parsed.words).toEqual(["go", "-5", "--c"]);
  });
});

describe("names of commands", () => {
  const named = (name: string, more = {}) => command({ name, run: ({ path }) => path, ...more });
  const commands = [
    named("echo"),
    named("remove", { aliases: ["rm", "rem"] }),
    named("show"),
    named("showcase"),
    named("secret", { hidden: true }),
  ];

  test.each([
    ["ec", ["echo"]],
    ["rm", ["remove"]],
    ["r", ["remove"]],
    ["show", ["show"]],
    ["secret", ["secret"]],
    ["secr", 'Unknown command "secr"'],
    ["e", 'Ambiguous command "e": could be echo or exit'],
    ["ehco", 'Unknown command "ehco"; did you mean "echo"?'],
    ["ECHO", 'Unknown command "ECHO"; did you mean "echo"?'],
    ["''", 'Unknown command ""'],
    ["constructor", 'Unknown command "constructor"'],
    ["__proto__", 'Unknown command "__proto__"'],
    ["help constructor", 'No help for "constructor"'],
  ])("%s", async (line, expected) => {
    expect(await outcome(shellOf(commands), line)).toEqual(expected);
  });

  test("abbreviations can be turned off", async () => {
    const shell = shellOf(commands, { abbreviations: false });
    expect(await outcome(shell, "ec")).toBe('Unknown command "ec"');
  });

  test("an error gives the range of its word", async () => {
    const { error } = await shellOf(commands).capture("echo; show 'a b'");
    expect(error).toMatchObject({ code: "UNEXPECTED_ARGUMENT", range: { start: 11, end: 16 } });
  });

  test("a default command gets the options and arguments that no other command claims", async () => {
    const push = probe("push", {
      args: { file: arg.string({ optional: true }) },
      options: { all: option.flag() },
    });
    const commands = [push, named("pop")];
    const shell = shellOf([command({ name: "stash", defaultCommand: "push", commands })]);
    expect(await outcome(shell, "stash")).toEqual({ all: false });
    expect(await outcome(shell, "stash --all a")).toEqual({ all: true, file: "a" });
    expect(await outcome(shell, "stash a")).toEqual({ all: false, file: "a" });
    expect(await outcome(shell, "stash pop")).toEqual(["stash", "pop"]);
  });

  test("a fallback gets unknown commands, but not ambiguous ones", async () => {
    const shell = shellOf(commands, { fallback: (_context, words) => words });
    expect(await outcome(shell, "./go -x 'a b'")).toEqual(["./go", "-x", "a b"]);
    expect(await outcome(shell, "e")).toMatch("Ambiguous");
  });

  test("delimiters can change, and punctuation makes words of its own", async () => {
    const shell = shellOf([echo], { punctuation: "=" });
    expect((await shell.capture("echo a=b '='c")).output).toBe("a = b =c\n");
    shell.delimiters = ";,";
    expect((await shell.capture("echo;a b,c&&echo,d")).output).toBe("a b c\nd\n");
    expect(() => (shell.delimiters = "'")).toThrow(TypeError);
    expect(() => (shell.delimiters = "")).toThrow(TypeError);
  });
});
