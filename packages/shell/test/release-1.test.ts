import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { arg, command, loadSettings, option } from "../src";
import { root, scratch, shellOf } from "./helpers";

// Release 1 wrote these files. They must never be edited.
const fixture = (name: string) => join(root, "test", "fixtures", `release-1-${name}`);

test("settings saved by release 1 open, and are saved in the same form", async () => {
  const file = join(scratch(), "settings.json");
  copyFileSync(fixture("settings.json"), file);
  const fields = {
    verbose: arg.boolean({ default: false }),
    pageSize: arg.integer({ min: 1, default: 20 }),
    mode: arg.enum(["emacs", "vi"], { default: "emacs" }),
    greeting: arg.string({ default: "" }),
    ratio: arg.number({ default: 1 }),
  };
  const settings = await loadSettings(fields, {
    file,
    onWarning: (error) => expect.fail(error.message),
  });
  expect(settings.values).toEqual({
    verbose: true,
    pageSize: 50,
    mode: "vi",
    greeting: ' café "日本" \\ \n',
    ratio: 1e-7,
  });
  await settings.set("mode", "vi");
  expect(readFileSync(file)).toEqual(readFileSync(fixture("settings.json")));
});

test("a script recorded by release 1 replays", async () => {
  const seen: unknown[] = [];
  const show = command({
    name: "show",
    args: { words: arg.string({ many: true, optional: true }) },
    options: { loud: option.flag({ short: "l" }) },
    run: ({ args, options }) => seen.push({ ...args, ...options }),
  });
  const host = command({
    name: "host",
    mode: true,
    args: { name: arg.string() },
    options: { port: option.integer() },
    commands: [show],
  });
  await shellOf([show, host]).runScript({ file: fixture("recording.txt") });
  expect(seen).toEqual([
    { name: "a b", port: 22, words: ["two\nlines", "a\tb", "café"], loud: true },
    { name: "a b", port: 22, words: ["it's $5", "", "#;", "C:\\x"], loud: false },
    ...["a", "b", "again"].map((word) => ({ words: [word], loud: false })),
  ]);
});
