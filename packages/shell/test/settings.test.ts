import { lstatSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { arg, loadSettings } from "../src";
import { scratch, shellOf } from "./helpers";

const fields = {
  verbose: arg.boolean({ default: false }),
  pageSize: arg.integer({ min: 1, default: 20 }),
  mode: arg.enum(["emacs", "vi"], { default: "emacs" }),
};
const defaults = { verbose: false, pageSize: 20, mode: "emacs" };

async function load(content?: string | Buffer, file = join(scratch(), "settings.json")) {
  if (content !== undefined) writeFileSync(file, content);
  const warnings: string[] = [];
  const onWarning = ({ message }: Error) => warnings.push(message);
  return { file, warnings, settings: await loadSettings(fields, { file, onWarning }) };
}

test("what the command sets is there in the next run", async () => {
  const { file, settings } = await load(undefined, join(scratch(), "new", "settings.json"));
  const result = await shellOf([settings.command()]).capture("set v on; set page 5; set");
  expect(result.output).toBe('verbose    true\npage-size  5\nmode       "emacs"\n');
  const next = await load(undefined, file);
  expect(next.settings.values).toEqual({ ...defaults, verbose: true, pageSize: 5 });
});

test("a value that is invalid, or that the app refuses, changes nothing", async () => {
  const { settings } = await load();
  const onChange = () => Promise.reject(new Error("Not now"));
  const shell = shellOf([settings.command({ onChange })]);
  expect((await shell.capture("set page-size 0")).status).toBe(2);
  expect((await shell.capture("set mode")).status).toBe(2);
  expect((await shell.capture("set mode vi")).status).toBe(1);
  await expect(settings.set("pageSize", 0)).rejects.toMatchObject({ code: "INVALID_VALUE" });
  expect(settings.values).toEqual(defaults);
});

// Windows lets only an administrator make a link to a file.
test.skipIf(process.platform === "win32")(
  "saving keeps other runs' changes, unknown keys and a symbolic link",
  async () => {
    const first = await load('{ "later": [1] }');
    const link = `${first.file}.link`;
    symlinkSync(first.file, link);
    const second = await load(undefined, link);
    await Promise.all([first.settings.set("mode", "vi"), first.settings.set("verbose", true)]);
    await second.settings.set("pageSize", 1);
    const saved = JSON.parse(readFileSync(first.file, "utf8"));
    expect(saved).toEqual({ later: [1], mode: "vi", verbose: true, pageSize: 1 });
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
  },
);

test.each(["utf8", "utf16le"] as const)("a marked %s file is read", async (encoding) => {
  const { settings, warnings } = await load(Buffer.from('\ufeff{"mode":"vi"}\r\n', encoding));
  expect([settings.values.mode, warnings]).toEqual(["vi", []]);
});

test("a bad value gets a warning, and the others are used", async () => {
  const { settings, warnings, file } = await load('{ "pageSize": 0, "mode": "vi" }');
  expect(settings.values).toEqual({ ...defaults, mode: "vi" });
  expect(warnings).toEqual([
    `${file}: Invalid value 0 for pageSize: expected an integer of at least 1`,
  ]);
});

test("a damaged file gets a warning, and is not overwritten", async () => {
  const { settings, warnings, file } = await load('{ "mode": ');
  expect([settings.values, warnings]).toEqual([defaults, [expect.stringContaining(file)]]);
  await expect(settings.set("mode", "vi")).rejects.toMatchObject({ code: "FILE_FAILED" });
  expect(readFileSync(file, "utf8")).toBe('{ "mode": ');
});

test.each([
  '// mine\n{ /* why */ "pageSize": 5, # so\n "mode": "vi", }',
  "{ pageSize: +5, 'mode': 'vi', verbose: False }",
  "{\u00a0“pageSize”: 5, “mode”: “vi”}\r\n\x1a",
  '```json\n{ "pageSize": 5, "mode": "vi" }\n```\n',
  '{ "page-size": " 5 ", "Mode": "VI ", "verbose": null }',
])("%j is read as it was meant", async (text) => {
  const { settings, warnings } = await load(text);
  expect([settings.values, warnings]).toEqual([{ ...defaults, pageSize: 5, mode: "vi" }, []]);
});

test.each([
  ['{\n"mode": "vi"\n"pageSize": 5 }', 'line 3: expected "," or "}"'],
  ['{\n"mode": vi }', 'line 2: "vi" is not a value; text needs quotes'],
  ['{ "dir": "C:\\users" }', "line 1: \\u is no escape; write each backslash of a path twice"],
  ['{ "mode": "vi }\n', "line 1: the quote is not closed"],
  ["mode = vi", '"mode" is not a value'],
  ["[".repeat(9999), "nested more than 100 deep"],
  ['{ "pagesiz": 5 }', 'Unknown key "pagesiz"; did you mean "pageSize"?'],
])("a warning names the cause in file %#", async (text, cause) => {
  expect((await load(text)).warnings).toEqual([expect.stringContaining(cause)]);
});

test("saving keeps comments and layout", async () => {
  const { settings, file } = await load("// mine\n{\n  mode: 'emacs', // for now\n}\n");
  await settings.set("mode", "vi");
  await settings.set("pageSize", 5);
  expect(readFileSync(file, "utf8")).toBe(
    '// mine\n{\n  "pageSize": 5,\n  mode: "vi", // for now\n}\n',
  );
});

describe("lists and records", () => {
  const ports = z.record(z.string(), z.number("expected ports"));
  async function open(file: string) {
    const warnings: string[] = [];
    const fields = {
      sizes: arg.integer({ many: true, min: 1, default: [1] }),
      ports: arg.schema(ports, { default: { web: 80 } }),
      extra: arg.custom((word): object => JSON.parse(word), { default: {} }),
    };
    const settings = await loadSettings(fields, {
      file,
      onWarning: ({ message }) => warnings.push(message),
    });
    return { settings, warnings, shell: shellOf([settings.command()]) };
  }

  test.each([
    ["set sizes 2 3", { sizes: [2, 3] }],
    ["set sizes --clear", { sizes: [] }],
    ["set ports db 5432", { ports: { web: 80, db: 5432 } }],
    ["set ports -d web", { ports: {} }],
    [`set ports '{"a": 1}'`, { ports: { a: 1 } }],
    [`set extra '{"a": [1, {"b": null}]}'`, { extra: { a: [1, { b: null }] } }],
  ])("%s lasts", async (line, changed) => {
    const file = join(scratch(), "settings.json");
    const { settings, shell } = await open(file);
    const expected = { ...settings.values, ...changed };
    expect((await shell.capture(line)).errorOutput).toBe("");
    expect((await open(file)).settings.values).toEqual(expected);
  });

  test("a wrong item or entry changes nothing", async () => {
    const file = join(scratch(), "settings.json");
    writeFileSync(file, '{ "sizes": [2, 0], "ports": { "a": "x" }, "extra": 3 }');
    const { settings, warnings, shell } = await open(file);
    expect(warnings.join("\n")).toMatch(
      /0: expected an integer.*\n.*expected ports\n.*expected a record/,
    );
    for (const line of ["sizes", "sizes 0", "ports db x", "ports db", "ports -d db", "extra 3"]) {
      expect((await shell.capture(`set ${line}`)).status, line).toBe(2);
    }
    await expect(settings.set("sizes", [0])).rejects.toMatchObject({ code: "INVALID_VALUE" });
    expect(settings.values).toEqual({ sizes: [1], ports: { web: 80 }, extra: {} });
  });
});
