import { writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createTerminal } from "@ttykit/testing";
import { afterEach, describe, expect, expectTypeOf, test, vi } from "vitest";
import { arg, command, option, parseOptions, type ValueSource } from "../src";
import { outcome, probe, scratch, shellOf } from "./helpers";
import { runOne } from "./one-command";

afterEach(() => void vi.unstubAllEnvs());

const pack = command({
  name: "pack",
  args: { file: arg.string({ default: "-" }) },
  options: {
    level: option.integer({ env: "PACK_LEVEL", min: 1, max: 9, default: 6 }),
    cache: option.flag({ env: "PACK_CACHE", negatable: true }),
    verbose: option.count({ env: "PACK_VERBOSE", short: "v" }),
    tags: option.string({ env: "PACK_TAGS", many: true, separator: ",", default: ["all"] }),
    outDir: option.path({ env: "PACK_OUT" }),
    config: option.path(),
  },
  run({ args, options, sources }) {
    expectTypeOf(sources.file).toEqualTypeOf<ValueSource>();
    expectTypeOf(sources).not.toHaveProperty("other");
    const entries = Object.entries({ ...args, ...options });
    return Object.fromEntries(entries.map(([key, it]) => [key, [it, Reflect.get(sources, key)]]));
  },
});

test.each([
  ["pack", {}, undefined, { level: [6, "default"], cache: [false, "default"] }],
  ["pack x --no-cache", {}, undefined, { file: ["x", "line"], cache: [false, "line"] }],
  ["pack", {}, { level: 2 }, { level: [2, "config"] }],
  ["pack", { PACK_LEVEL: "3" }, { level: 2 }, { level: [3, "env"] }],
  ["pack --level 4", { PACK_LEVEL: "x" }, { level: "y" }, { level: [4, "line"] }],
  ["pack", { PACK_LEVEL: "" }, { level: 2 }, { level: [2, "config"] }],
  ["pack", {}, { level: null }, { level: [6, "default"] }],
  ["pack", { PACK_CACHE: "0" }, { cache: true }, { cache: [false, "env"] }],
  ["pack", { PACK_VERBOSE: "3" }, undefined, { verbose: [3, "env"] }],
  ["pack -v", { PACK_VERBOSE: "3" }, undefined, { verbose: [1, "line"] }],
  ["pack", { PACK_TAGS: "a,b" }, undefined, { tags: [["a", "b"], "env"] }],
  ["pack --tags=", { PACK_TAGS: "a,b" }, undefined, { tags: [[], "line"] }],
  ["pack", {}, { tags: ["a,b", "c"] }, { tags: [["a,b", "c"], "config"] }],
  ["pack", {}, { tags: [] }, { tags: [[], "config"] }],
  ["pack", { PACK_OUT: "~/a" }, undefined, { outDir: [`${homedir()}/a`, "env"] }],
  ["pack", {}, { "out-dir": "a" }, { outDir: ["a", "config"] }],
  ["pack", {}, { pack: { level: 3 }, level: 2, other: { level: 4 } }, { level: [3, "config"] }],
])("%s with %j and %j", async (line, env, config, expected) => {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  expect(await outcome(shellOf([pack], { config }), line)).toMatchObject(expected);
});

test("a wrong value names its variable or its file, and help still works", async () => {
  const config = join(scratch(), "pack.json");
  writeFileSync(config, '{ "cache": [1] }');
  vi.stubEnv("PACK_LEVEL", "10");
  expect(await runOne(pack, "", { config })).toEqual([
    2,
    "",
    'pack: Invalid value "10" for --level (from PACK_LEVEL): expected an integer from 1 to 9\n',
  ]);
  expect((await runOne(pack, "--level 1", { config }))[2]).toContain(`--cache (from ${config})`);
  writeFileSync(config, "{");
  expect(await runOne(pack, "", { config })).toEqual([1, "", expect.stringContaining(config)]);
  const [, help] = await runOne(pack, "--help", { config });
  expect(help).toMatch(/--level LEVEL .*default: 6; env: PACK_LEVEL/);
  expect(help).toContain("Options can also be set in the JSON file");
  expect((await shellOf([pack], { config }).capture("help")).status).toBe(0);
});

describe("a configuration", () => {
  test("can be a URL, can be missing, and can be chosen by an option", async () => {
    const file = join(scratch(), "pack.json");
    const level = async (config: object | string, line = "pack") =>
      Reflect.get((await outcome(shellOf([pack], { config }), line)) as object, "level");
    expect(await level(file)).toEqual([6, "default"]);
    writeFileSync(file, '\ufeff{ "level": 2 }');
    expect(await level(pathToFileURL(file))).toEqual([2, "config"]);
    const shell = shellOf([pack], { config: async ({ options }) => options.config });
    expect(await outcome(shell, ["pack", "--config", file])).toMatchObject({
      level: [2, "config"],
    });
    expect(await outcome(shell, "pack")).toMatchObject({ level: [6, "default"] });
  });

  test("gets a warning for a misspelt key, and none for other data", async () => {
    const config = { levle: 2, author: "me", lever: 1 };
    const shell = shellOf([pack, probe("pull", { options: { lever: option.count() } })], {
      config,
    });
    expect((await shell.capture("pack; pack")).errorOutput).toBe(
      'app: Warning: Unknown key "levle" in the configuration; did you mean "level"?\n',
    );
  });

  test("is seen by completers", async () => {
    const options = { host: option.string() };
    const args = { db: arg.string({ complete: ({ options }) => [`${options.host}/main`] }) };
    const shell = shellOf([probe("use", { args, options })], { config: { host: "here" } });
    expect((await shell.complete("use ")).candidates).toEqual([{ value: "here/main" }]);
  });
});

test("a variable supplies a required option, also a global one and one of parseOptions", async () => {
  const options = { token: option.string({ env: "APP_TOKEN", required: true }) };
  const shell = shellOf([probe("x")], { options });
  expect(await outcome(shell, "x")).toBe("Missing option --token or variable APP_TOKEN");
  vi.stubEnv("APP_TOKEN", "t");
  expect(await outcome(shell, "x")).toEqual({ token: "t" });
  expect(parseOptions("", options).options).toEqual({ token: "t" });
});

test("a mode does not keep what a variable gave", async () => {
  const options = { zone: option.string({ env: "APP_ZONE" }) };
  const shell = shellOf([command({ name: "m", mode: true, options, commands: [probe("x")] })]);
  vi.stubEnv("APP_ZONE", "a");
  await shell.capture("m");
  vi.stubEnv("APP_ZONE", "b");
  expect(await outcome(shell, "x")).toEqual({ zone: "b" });
});

test("an answer to a question is told from the line", async () => {
  const terminal = createTerminal();
  const login = command({
    name: "login",
    args: { host: arg.string() },
    options: { user: option.string({ requires: "realm" }), realm: option.string() },
    run: ({ sources, line, out }) => out.print(`${Object.values(sources)} <${line}>`),
  });
  const running = runOne(login, "--user me", terminal.streams);
  await terminal.waitFor("HOST");
  terminal.type("here\r");
  await terminal.waitFor("--realm");
  terminal.type("there\r");
  await running;
  await terminal.waitFor("asked,line,asked <--user me>");
});
