import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createTerminal } from "@ttykit/testing";
import { Ajv2020 } from "ajv/dist/2020.js";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { arg, command, option, runCommand, ShellError } from "../src";
import { echo, probe, root, scratch, shellOf, sink } from "./helpers";

const users = command({
  name: "users",
  summary: "List the users",
  readOnly: true,
  options: { sort: option.enum({ name: "A to Z", age: "Oldest first" }, { default: "name" }) },
  run: () => [
    { name: "a\x1b[31m", age: 7, extra: "dropped" },
    { name: "b", age: 12 },
  ],
  result: { schema: z.array(z.object({ name: z.string(), age: z.number() })) },
});
const count = command({
  name: "count",
  args: { to: arg.integer({ min: 0 }), failAt: arg.integer({ optional: true }) },
  result: true,
  async *run({ args }) {
    for (let n = 1; n <= args.to; n++) {
      if (n === args.failAt) throw new Error("Lost count");
      yield { n };
    }
  },
});
const gives = (value, result = true) => command({ name: "it", run: () => value, result });
const jsonShell = (commands, settings = {}) => shellOf(commands, { json: true, ...settings });
const errorOf = ({ errorOutput }) => JSON.parse(errorOutput).error;

describe("a declared result", () => {
  test("of records is a table, with the schema's output", async () => {
    const { output, value } = await shellOf([users]).capture("users");
    expect(output).toMatch(/name +│ age │\n.*\n│ a\^\[\[31m +│ {3}7 │\n│ b +│ {2}12 │/);
    expect(value[0]).toEqual({ name: "a\x1b[31m", age: 7 });
  });

  test.each([
    ["text", "text\n"],
    [0, "0\n"],
    [["a", 1], "a\n1\n"],
    [[], ""],
    [undefined, ""],
    [{ host: "x", ports: [1, 2] }, "host   x\nports  [1,2]\n"],
  ])("%j is shown as %j", async (value, text) => {
    expect((await shellOf([gives(value)]).capture("it")).output).toBe(text);
  });

  test("show returns text, or prints", async () => {
    const shown = async (show) => (await shellOf([gives(2, { show })]).capture("it")).output;
    expect(await shown((n) => `${n} files`)).toBe("2 files\n");
    expect(await shown((n, { out }) => out.write(`${n}!`))).toBe("2!");
  });

  test("that does not fit its schema is a failure that names the place", async () => {
    const it = gives([{ age: "old" }], { schema: z.array(z.object({ age: z.number() })) });
    const { status, output, errorOutput } = await shellOf([it]).capture("it");
    expect([status, output]).toEqual([1, ""]);
    expect(errorOutput).toContain("does not fit its schema: 0.age: ");
  });

  test("is shown though a wrapper keeps it, and a stream is read inside the wrapper", async () => {
    const wrap = async ({ out }, next) => {
      await next();
      out.print("after");
    };
    const shell = shellOf([gives("value"), count], { wrap });
    expect((await shell.capture("it")).output).toBe("after\nvalue\n");
    expect(await shell.capture("count 2")).toMatchObject({
      output: "n: 1\nn: 2\nafter\n",
      value: [{ n: 1 }, { n: 2 }],
    });
  });

  test("a command that declares none prints nothing", async () => {
    expect((await jsonShell([probe("it")]).capture("it")).output).toBe("");
  });

  test("a schema in place of the declaration says what to write", () => {
    expect(() => gives(1, z.number())).toThrow("result: { schema }");
  });
});

describe("--json", () => {
  test("is unknown unless the shell has it", async () => {
    expect((await shellOf([users]).capture("users --json")).status).toBe(2);
  });

  test.each(["--json users", "users --json", "users --sort age --json"])("%s", async (line) => {
    const { output, errorOutput } = await jsonShell([users]).capture(line);
    expect([JSON.parse(output)[1], errorOutput]).toEqual([{ name: "b", age: 12 }, ""]);
  });

  test("keeps text exact, on a narrow terminal too", async () => {
    const text = `${"long words ".repeat(20)}\x1b[1m\x9b\u00a0\u2028👩‍👩‍👧\t\0 `;
    const output = Object.assign(sink(), { isTTY: true, columns: 20 });
    await jsonShell([gives({ text })], { output }).execute("it --json");
    expect(output.text).toMatch(/^[^\0-\x1f\x7f-\x9f\u2028]*\n$/);
    expect(JSON.parse(output.text)).toEqual({ text });
  });

  test("writes what JSON has no type for", async () => {
    const value = [2n ** 70n, new Map([["a", new Set([1])]]), new Date(0), undefined];
    const { output } = await jsonShell([gives(value)]).capture("it --json");
    expect(output).toBe('["1180591620717411303424",{"a":[1]},"1970-01-01T00:00:00.000Z",null]\n');
  });

  test("names a value that cannot be written", async () => {
    const circle = { next: undefined };
    circle.next = circle;
    const result = await jsonShell([gives(circle)]).capture("it --json");
    expect([result.output, errorOf(result).message]).toEqual([
      "",
      expect.stringContaining("circular"),
    ]);
  });

  test("sends a handler's text to the error output", async () => {
    const result = await jsonShell([echo]).capture("echo hi --json");
    expect(result).toMatchObject({ output: "null\n", errorOutput: "hi\n" });
  });

  test("prints a stream as lines, up to a failure", async () => {
    const shell = jsonShell([count]);
    expect((await shell.capture("count 0 --json")).output).toBe("");
    const result = await shell.capture("count 5 3 --json");
    expect(result.output).toBe('{"n":1}\n{"n":2}\n');
    expect(errorOf(result)).toEqual({
      code: "FAILED",
      message: "Lost count",
      status: 1,
      path: ["count"],
    });
  });

  test.each([
    ["count soon --json", { code: "INVALID_VALUE", parameter: "to", path: ["count"] }],
    ["count --json", { code: "MISSING_VALUE", parameter: "to" }],
    ["--json users --sort", { code: "MISSING_VALUE", parameter: "sort" }],
    ["users --json --sort nmae", { code: "INVALID_VALUE", parameter: "sort", suggestion: "name" }],
    [
      "users --srot=age --json",
      { code: "UNKNOWN_OPTION", parameter: "--srot", suggestion: "--sort" },
    ],
    ["usres --json", { code: "UNKNOWN_COMMAND", suggestion: "users", path: [] }],
    ["--json usres", { code: "UNKNOWN_COMMAND", suggestion: "users" }],
  ])("%s is an error as JSON", async (line, error) => {
    const result = await jsonShell([users, count]).capture(line);
    expect([result.status, result.output]).toEqual([2, ""]);
    expect(errorOf(result)).toMatchObject({ ...error, status: 2 });
  });

  test("keeps a thrown error's code, status and causes", async () => {
    const cause = new AggregateError([new Error("one"), new Error("two")], "Both failed");
    const run = () => {
      throw new ShellError("FAILED", "No\nway", { status: 9, cause, parameter: "x" });
    };
    const read = command({ name: "read", run: () => readFileSync(join(scratch(), "none")) });
    const shell = jsonShell([command({ name: "it", run }), read]);
    expect(errorOf(await shell.capture("it --json"))).toMatchObject({
      message: "No\nway",
      status: 9,
      parameter: "x",
      causes: ["Both failed", "one", "two"],
    });
    expect(errorOf(await shell.capture("read --json")).code).toBe("ENOENT");
  });

  test("prints only JSON on the error output, for warnings and refusals too", async () => {
    const options = { old: option.flag({ deprecated: "Use --new" }) };
    const shell = jsonShell([probe("it", { options, validate: () => "Not now" })]);
    const { errorOutput } = await shell.capture("it --old --json");
    expect(
      errorOutput
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { warning: { message: expect.stringContaining("--new") } },
      { error: { code: "USAGE", message: "Not now" } },
    ]);
  });

  test("never asks, even on a terminal", async () => {
    const terminal = createTerminal();
    const ask = command({ name: "ask", run: ({ prompt }) => prompt.text({ message: "Who?" }) });
    const errorOutput = sink();
    const shell = jsonShell([count, ask], { ...terminal.streams, errorOutput, askMissing: true });
    expect([await shell.main(["--json", "count"]), await shell.main(["ask", "--json"])]).toEqual([
      2, 1,
    ]);
    process.exitCode = 0;
    const errors = errorOutput.text
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).error);
    expect(errors).toMatchObject([
      { parameter: "to" },
      { code: "NO_ANSWER", message: expect.stringContaining("Who?") },
    ]);
  });

  test("holds for a whole script, a default command and a redirection", async () => {
    const [output, file] = [sink(), join(scratch(), "out")];
    const shell = jsonShell([gives(1), count], { output, system: true, defaultCommand: "it" });
    await shell.main(["--json", "-c", `it; count 1; it > '${file}'`]);
    await shell.main(["--json"]);
    expect([output.text, readFileSync(file, "utf8")]).toEqual(['1\n{"n":1}\n1\n', "1\n"]);
  });

  test("prints only the outer value of a nested line", async () => {
    const run = async ({ execute }) => (await execute("it")).value + 1;
    const shell = jsonShell([gives(1), command({ name: "outer", run })]);
    expect((await shell.capture("outer --json")).output).toBe("2\n");
  });

  test("works for a program that is one command", async () => {
    const output = sink();
    await runCommand(users, { json: true, output, argv: ["--json"] });
    expect(JSON.parse(output.text)).toHaveLength(2);
  });

  test("keeps console.log off standard output", () => {
    const code = `import { command, createShell } from "@ttykit/shell";
      const it = command({ name: "it", run: () => (console.log("stray"), [1]) });
      await createShell({ name: "app", json: true, commands: [it] }).main(["it", "--json"]);
      console.log("after");`;
    const options = { cwd: root, encoding: "utf8" };
    const result = spawnSync(process.execPath, ["--input-type=module", "-e", code], options);
    expect([result.stdout, result.stderr]).toEqual(["[1]\nafter\n", "stray\n"]);
  });
});

const everything = probe("everything", {
  args: { file: arg.path(), more: arg.string({ many: { min: 0, max: 2 } }) },
  options: {
    file: option.string(),
    level: option.integer({ min: 1, max: 9, default: 6, summary: "How hard" }),
    ratio: option.number({ above: 0 }),
    wet: option.boolean({ trueWords: ["wet"], falseWords: ["dry"] }),
    cache: option.flag({ default: true, negatable: true }),
    verbose: option.count(),
    url: option.custom((word) => new URL(word).host),
    token: option.string({ secret: true, default: "hunter2" }),
    trace: option.flag({ hidden: true }),
  },
});
const site = command({
  name: "site",
  args: { name: arg.string() },
  commands: [
    command({ name: "show", load: async () => probe("show", { summary: "Show it" }) }),
    command({ name: "broken", load: () => Promise.reject(new Error("No module")) }),
    probe("debug", { hidden: true }),
  ],
});

describe("a description", () => {
  const flatten = (each) => [each, ...each.commands.flatMap(flatten)];
  const describeAll = (options) =>
    jsonShell([users, count, everything, site], { version: "1.0" }).describe(options);

  test("has valid schemas, which accept what the commands take and give", async () => {
    const ajv = new Ajv2020({ strict: true });
    const all = flatten(await describeAll({ hidden: true }));
    const compiled = new Map(
      all.map((each) => [
        each.name,
        [ajv.compile(each.inputSchema), ajv.compile(each.outputSchema)],
      ]),
    );
    const [input] = compiled.get("everything");
    expect(input({ file: "a", more: ["b"], level: 9, ratio: 0.5, wet: true, verbose: 2 })).toBe(
      true,
    );
    for (const bad of [
      { level: 10 },
      { level: 1.5 },
      { ratio: 0 },
      { more: [..."abc"] },
      { x: 1 },
    ]) {
      expect(input({ file: "a", ...bad })).toBe(false);
    }
    expect(input({})).toBe(false);
    const [, output] = compiled.get("users");
    expect(output((await shellOf([users]).call(["users"])).value)).toBe(true);
    expect(output([{ name: 1 }])).toBe(false);
  });

  test("loads lazy commands, and gives each its parents' parameters", async () => {
    const all = flatten(await describeAll());
    expect(all.find(({ name }) => name === "show")).toMatchObject({
      path: ["site", "show"],
      summary: "Show it",
      inputSchema: { required: ["name"] },
    });
    expect(all.find(({ name }) => name === "broken").loadError).toContain("No module");
    expect(all.find(({ name }) => name === "count").stream).toBe(true);
    expect(all.find(({ name }) => name === "exit").builtin).toBe(true);
  });

  test("leaves out secrets always, and what is hidden unless asked", async () => {
    const [visible, all] = [await describeAll(), await describeAll({ hidden: true })];
    expect(JSON.stringify(all)).not.toMatch(/token|hunter2/);
    expect(JSON.stringify(visible)).not.toMatch(/"trace"|"debug"/);
    expect(JSON.stringify(all)).toMatch(/"trace".*"debug"/);
  });

  test("is what help prints with --json", async () => {
    const shell = jsonShell([users, site]);
    const printed = async (line) => JSON.parse((await shell.capture(line)).output);
    expect(await printed("help --json")).toEqual(await shell.describe());
    expect(await printed("users --help --json")).toMatchObject({ name: "users", readOnly: true });
    expect(await printed("--json help site show")).toMatchObject({ path: ["site", "show"] });
  });
});

describe("call", () => {
  const shell = shellOf([everything, site, count], { system: true });

  test("takes values as they are", async () => {
    const values = { file: "--help", more: ["; exit", "> out"], "everything.file": "~ 'x'" };
    const options = {
      level: 1,
      wet: false,
      cache: false,
      verbose: 3,
      url: "http://h/",
      ratio: null,
    };
    expect(await shell.call(["everything"], { ...values, ...options })).toEqual({
      status: 0,
      value: {
        ...options,
        ratio: undefined,
        url: "h",
        file: "~ 'x'",
        more: values.more,
        token: "hunter2",
        trace: false,
      },
    });
  });

  test.each([
    [["everything"], {}, { code: "MISSING_VALUE", parameter: "file" }],
    [["everything"], { file: "a", level: 10 }, { code: "INVALID_VALUE", parameter: "level" }],
    [["everything"], { file: ["a"] }, { code: "INVALID_VALUE", parameter: "file" }],
    [["everything"], { file: "a", verbose: 1e9 }, { code: "INVALID_VALUE", parameter: "verbose" }],
    [["everything"], { file: "a", levle: 1 }, { code: "UNKNOWN_OPTION", suggestion: "level" }],
    [["site", "shwo"], { name: "a" }, { code: "UNKNOWN_COMMAND", suggestion: "show" }],
    [["site"], { name: "a" }, { code: "MISSING_COMMAND" }],
  ])("%j with %j is refused", async (path, values, error) => {
    expect(await shell.call(path, values)).toMatchObject({ status: 2, error });
  });

  test("reads the environment, and splits no value at a separator", async () => {
    vi.stubEnv("SAMPLE_LEVEL", "high");
    const tags = option.string({ many: true, separator: "," });
    const it = probe("it", { options: { tags, level: option.integer({ env: "SAMPLE_LEVEL" }) } });
    expect((await shellOf([it]).call(["it"])).error).toMatchObject({ parameter: "level" });
    vi.unstubAllEnvs();
    expect((await shellOf([it]).call(["it"], { tags: ["a,b"] })).value).toEqual({ tags: ["a,b"] });
  });

  test("collects a stream, or hands on each value", async () => {
    expect((await shell.call(["count"], { to: 2 })).value).toEqual([{ n: 1 }, { n: 2 }]);
    const onValue = vi.fn();
    await shell.call(["count"], { to: 2 }, { onValue });
    expect(onValue.mock.calls).toEqual([[{ n: 1 }], [{ n: 2 }]]);
  });

  test("runs the checks, the wrappers and afterCommand", async () => {
    const afterCommand = vi.fn();
    const guarded = shellOf([gives(1)], { validate: () => "Not now", hooks: { afterCommand } });
    expect((await guarded.call(["it"])).error).toMatchObject({ code: "USAGE" });
    expect(afterCommand).toHaveBeenCalledOnce();
  });

  const asking = (questions, ask) =>
    shellOf([command({ name: "it", run: ({ prompt }) => questions(prompt) })]).call(
      ["it"],
      {},
      { ask },
    );
  const fruit = [
    { value: 1, label: "Apple" },
    { value: 2, label: "Pear" },
    { value: 3, disabled: true },
  ];

  test.each([
    [
      "text",
      { default: "x", transform: (text) => `${text}!` },
      { type: "string", default: "x" },
      "a",
      "a!",
    ],
    ["number", { integer: true, min: 1 }, { type: "integer", minimum: 1 }, 3, 3],
    ["confirm", { default: true }, { type: "boolean", default: true }, false, false],
    ["select", { choices: fruit }, { type: "string", enum: ["Apple", "Pear"] }, "Pear", 2],
    ["multiselect", { choices: fruit }, { type: "array" }, ["Pear", "Apple"], [1, 2]],
    [
      "menu",
      { choices: [{ label: "Fruit", choices: fruit }] },
      { type: "string" },
      "Fruit / Pear",
      2,
    ],
    ["key", { choices: ["yes", "no"] }, { enum: ["yes", "no"] }, "no", "no"],
  ])("puts a %s question to the caller", async (kind, options, schema, answer, value) => {
    const ask = vi.fn(() => answer);
    const result = await asking((prompt) => prompt[kind]({ message: "Which?", ...options }), ask);
    expect([result.error, [result.value].flat().sort()]).toEqual([undefined, [value].flat()]);
    expect(ask.mock.calls).toMatchObject([[{ message: "Which?", schema }]]);
  });

  test("asks again after a refused answer, in a form too", async () => {
    const ask = vi.fn().mockReturnValueOnce("x").mockReturnValueOnce("long");
    const validate = (text) => (text.length > 1 ? undefined : "Too short");
    const form = (prompt) => prompt.form((each) => each.text({ message: "Name", validate }));
    expect((await asking(form, ask)).value).toBe("long");
    expect(ask.mock.calls[1][0].message).toContain("Too short");
  });

  test("never asks for a secret", async () => {
    const ask = vi.fn();
    const { error } = await asking(
      (prompt) => prompt.password({ message: "Key", default: "" }),
      ask,
    );
    expect([error.message, ask.mock.calls]).toEqual([expect.stringContaining("secret"), []]);
  });
});
