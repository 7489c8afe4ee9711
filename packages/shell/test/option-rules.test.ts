import { afterEach, describe, expect, test, vi } from "vitest";
import { arg, command, option } from "../src";
import { outcome, probe, shellOf } from "./helpers";
import { runOne } from "./one-command";

afterEach(() => void vi.unstubAllEnvs());

const pack = probe("pack", {
  args: { files: arg.string({ many: true, optional: true }) },
  options: {
    keep: option.flag({ short: "k", negatable: true, env: "PACK_KEEP" }),
    dryRun: option.flag({ conflicts: ["keep", "quiet"] }),
    sign: option.flag({ requires: ["keyFile"], category: "Signing" }),
    keyFile: option.string({ category: "Signing" }),
    color: option.enum(["always", "never"], { short: "c", valueIfBare: "always" }),
    tags: option.enum(["a", "b", "c"], { many: { max: 3 }, separator: "," }),
    fast: option.flag({ deprecated: "color" }),
    old: option.flag({ deprecated: "it has no effect" }),
  },
});
const show = probe("show", {
  options: { json: option.flag({ oneOf: "form" }), format: option.string({ oneOf: "form" }) },
});
const appWith = (config?: object) =>
  shellOf([pack, show], { options: { quiet: option.flag() }, config });
const app = appWith();

test.each([
  ["pack --keep --dry-run", "Option --dry-run cannot be used with --keep"],
  ["pack --dry -k", "Option --dry-run cannot be used with -k (--keep)"],
  ["--quiet pack --dry-run", "Option --dry-run cannot be used with --quiet"],
  ["pack --sign", "Option --sign needs --key-file"],
  ["show", "Missing option: expected --json or --format"],
  ["show --json --format x", "Option --json cannot be used with --format"],
  ["pack --tags a,x", 'Invalid value "x" for --tags: expected a, b or c'],
  ["pack --tags a,b --tags a,b", "Too many values for --tags: expected at most 3"],
])("%s is wrong usage", async (line, message) => {
  expect(await app.capture(line)).toMatchObject({ status: 2, error: { message } });
});

test.each([
  ["pack --no-keep --dry-run", { dryRun: true }],
  ["pack --sign --key-file k", { sign: true }],
  ["show --format x", { json: false, format: "x" }],
  ["pack --color never", { color: "always", files: ["never"] }],
  ["pack -c never", { color: "always", files: ["never"] }],
  ["pack --color=never", { color: "never" }],
  ["pack -kcnever", { color: "never" }],
  ["pack", { color: undefined }],
  ["pack --tags a,b --tags=c", { tags: ["a", "b", "c"] }],
  ["pack --tags a,", { tags: ["a"] }],
])("%s", async (line, expected) => {
  expect(await outcome(app, line)).toMatchObject(expected);
});

test("a variable conflicts by name, and a configuration gives way", async () => {
  const configured = appWith({ keep: true, json: true, keyFile: "k" });
  expect(await outcome(configured, "pack --dry-run --sign")).toMatchObject({ keep: false });
  expect(await outcome(configured, "show")).toMatchObject({ json: true });
  expect(await outcome(configured, "show --format x")).toMatchObject({ json: false });
  vi.stubEnv("PACK_KEEP", "1");
  expect(await outcome(app, "pack --dry-run")).toMatch(/with --keep \(from PACK_KEEP\)$/);
});

test("what is deprecated works, with one warning", async () => {
  expect(await app.capture("pack --fast --fast; pack --old --fast")).toMatchObject({
    value: { fast: true, old: true },
    errorOutput: `app: Warning: Option --fast is deprecated: use --color
app: Warning: Option --old is deprecated: it has no effect\n`,
  });
  const shell = shellOf([probe("zip", { deprecated: "pack" })]);
  expect((await shell.capture("zip")).errorOutput).toMatch(/Command zip is deprecated: use pack/);
  expect((await shell.capture("help")).output).toMatch(/zip +deprecated: use pack/);
});

test("help and the manual tell each rule, under its heading", async () => {
  expect((await app.capture("pack -h")).output).toContain(`
Options:
  -k, --[no-]keep      env: PACK_KEEP
  --dry-run            not with --keep or --quiet
  -c, --color[=COLOR]  always or never; alone: always
  --tags TAGS,...      a, b or c; repeatable
  --fast               deprecated: use --color
  --old                deprecated: it has no effect

Signing:
  --sign               needs --key-file
  --key-file KEY-FILE

Inherited options:
`);
  expect((await app.capture("show -h")).output).toMatch(/^Usage: app show \(--json \| --format F/);
  expect(await app.manual("markdown")).toContain("| Signing | |\n|---|---|\n| `--sign` | needs");
  expect(await app.manual("man")).toContain("Signing:\n.TP");
});

describe("completion", () => {
  const offered = async (line: string) => (await app.complete(line)).candidates;
  test.each([
    ["pack --dry-run --ke", ["--key-file"]],
    ["pack -k --dr", []],
    ["show --json --f", []],
    ["pack --color=", ["--color=always", "--color=never"]],
    ["pack --color a", []],
    ["pack --tags a,", ["a,b", "a,c"]],
    ["pack --tags=a,b,", ["--tags=a,b,c"]],
  ])("of %s", async (line, expected) => {
    expect((await offered(line)).map(({ value }) => value)).toEqual(expected);
  });

  test("describes the rules, and colours a list by its pieces", async () => {
    expect(await offered("pack --fa")).toMatchObject([{ description: "deprecated: use --color" }]);
    const isRed = (line: string) => app.highlight(line).some(({ format }) => format === "red");
    expect([isRed("pack --tags a,b"), isRed("pack --tags a,x")]).toEqual([false, true]);
  });
});

test.each([
  [() => ({ keep: option.flag(), a: option.flag({ conflicts: "kepe" }) }), /did you mean "keep"/],
  [() => ({ a: option.flag({ requires: "a" }) }), /refers to itself/],
  [() => ({ a: option.flag({ oneOf: "g" }) }), /only one option/],
  [() => ({ a: option.string({ oneOf: "g", required: true }) }), /cannot be required/],
  [() => ({ a: option.string({ env: "$HOME" }) }), /cannot name an environment variable/],
  // @ts-expect-error A separator needs `many`.
  [() => ({ a: option.string({ separator: "," }) }), /needs many/],
  // @ts-expect-error It is not one of the values.
  [() => ({ a: option.enum(["x"], { valueIfBare: "y" }) }), /Invalid valueIfBare y/],
  [() => ({ a: option.integer({ max: 3, valueIfBare: 4 }) }), /Invalid valueIfBare 4/],
])("a wrong rule is refused where it is defined (%#)", (options, message) => {
  expect(() => command({ name: "x", options: options() as never, run() {} })).toThrow(message);
});

test("a rule that names no option of any parent fails the first run", async () => {
  const lost = probe("x", { options: { a: option.flag({ requires: "nothing" }) } });
  expect(await runOne(lost, "")).toEqual([
    1,
    "",
    expect.stringContaining('"nothing", which is no'),
  ]);
});

test.each([
  ["x --best", undefined, { level: 9, slow: true, quiet: true }],
  ["x --best --level 2", undefined, { level: 2, slow: true }],
  ["x --best", { level: 3 }, { level: 9 }],
  ["x", { best: true, level: 3 }, { level: 3, quiet: true }],
  ["x --best=no", undefined, { level: 6, slow: false }],
  ["x --files a -5 --slow b", undefined, { files: ["a", "-5"], rest: ["b"] }],
  ["x --files=a b", undefined, { files: ["a"], rest: ["b"] }],
  ["x --files a -- b", undefined, { files: ["a"], rest: ["b"] }],
  ["x --files a b c d", undefined, { files: ["a", "b", "c"], rest: ["d"] }],
])("implied values and variadic options: %s with %j", async (line, config, expected) => {
  const x = probe("x", {
    args: { rest: arg.string({ many: true, optional: true }) },
    options: {
      level: option.integer({ default: 6 }),
      best: option.flag({ implies: { level: 9, slow: true } }),
      slow: option.flag({ implies: { quiet: true } }),
      files: option.string({ many: { max: 3 }, variadic: true, complete: () => ["one"] }),
    },
  });
  const shell = shellOf([x], { options: { quiet: option.flag() }, config });
  expect(await outcome(shell, line)).toMatchObject(expected);
  expect((await shell.complete("x --files a o")).candidates).toEqual([{ value: "one" }]);
});

test("a word too many after a bare option is offered as its value", async () => {
  const ls = probe("ls", { options: { color: option.string({ valueIfBare: "always" }) } });
  expect((await runOne(ls, "--color never"))[2]).toMatch(/did you mean "--color=never"\?/);
});
