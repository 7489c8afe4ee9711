import { lstatSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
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

test("saving keeps other runs' changes, unknown keys and a symbolic link", async () => {
  const first = await load('{ "later": [1] }');
  const link = `${first.file}.link`;
  symlinkSync(first.file, link);
  const second = await load(undefined, link);
  await Promise.all([first.settings.set("mode", "vi"), first.settings.set("verbose", true)]);
  await second.settings.set("pageSize", 1);
  const saved = JSON.parse(readFileSync(first.file, "utf8"));
  expect(saved).toEqual({ later: [1], mode: "vi", verbose: true, pageSize: 1 });
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
});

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
