import { expect, test } from "vitest";
import { arg, option } from "../src";
import { needsEscapes, outcome, probe, shellOf } from "./helpers";

needsEscapes(/\\—dry-run/);

import { runOne } from "./one-command";

const wipe = probe("wipe", {
  args: { files: arg.string({ many: true }) },
  options: { dryRun: option.flag({ short: "n" }), note: option.string() },
});
const move = probe("move", {
  args: { from: arg.string(), to: arg.string() },
  options: { by: option.integer() },
});
const say = probe("say", { args: { text: arg.rest() } });
const app = shellOf([wipe, move, say]);

test.each([
  ["wipe —dry-run x", '"—dry-run" has the dash U+2014 in place of "-"; did you mean "--dry-run"?'],
  ["wipe x –dry-run", 'did you mean "--dry-run"?'],
  ["wipe ––dry-run x", 'did you mean "--dry-run"?'],
  ["wipe -–dry-run x", 'did you mean "--dry-run"?'],
  ["wipe --dry\u2011run x", 'did you mean "--dry-run"?'],
  ["wipe —dry-rnu x", 'did you mean "--dry-run"?'],
  ["wipe −n x", 'did you mean "-n"?'],
  ["wipe —note='a b' x", 'did you mean "--note"?'],
  ["wipe —help", 'did you mean "--help"?'],
  ["wipe —other x", 'if it is an argument, put "--" before it'],
  ["move a b --by −5", "U+2212"],
  ["wipe\u00a0x", "a no-break space, U+00A0"],
  ["\u200bwipe x", "a zero-width space, U+200B"],
  ["move a\u00a0b", "Missing argument TO (found a no-break space, U+00A0"],
  ["wipe x\u00a0--dry-run", "U+00A0"],
  ["wipe --dry-run\u202fx", "U+202F"],
  ["move “a b” c", "a curly quote, “ U+201C"],
  ["move a b --by ‘1’", "a curly quote, ‘ U+2018"],
  ['wipe "a”', "a curly quote, ” U+201D"],
])("%s is refused", async (line, message) => {
  const { status, errorOutput } = await app.capture(line);
  expect([status, errorOutput]).toEqual([2, expect.stringContaining(message)]);
});

test.each([
  ["wipe '—dry-run'", { files: ["—dry-run"] }],
  ["wipe \\—dry-run", { files: ["—dry-run"] }],
  ["wipe -- —dry-run", { files: ["—dry-run"] }],
  ["wipe — a—b it’s", { files: ["—", "a—b", "it’s"] }],
  ["wipe --note —dry-run x", { note: "—dry-run" }],
  ["wipe 'x\u00a0--dry-run' '“a”'", { files: ["x\u00a0--dry-run", "“a”"] }],
  ["say —well, “no”", { text: "—well, “no”" }],
])("%s passes in silence", async (line, value) => {
  expect(await app.capture(line)).toMatchObject({ value, errorOutput: "" });
});

test.each([
  ["wipe “a b”", "a curly quote"],
  ["wipe a\u00a0b", "a no-break space"],
])("%s runs, with a warning", async (line, name) => {
  const { status, errorOutput } = await app.capture(line);
  expect([status, errorOutput]).toEqual([0, expect.stringContaining(`for FILES holds ${name}`)]);
});

test("the words of argv are checked too, also for a default command", async () => {
  expect((await runOne(wipe, "—dry-run x"))[0]).toBe(2);
  expect(await runOne(wipe, ["“a”", "b\u00a0c", "--", "—dry-run"])).toEqual([0, "", ""]);
  const shell = shellOf([wipe], { defaultCommand: "wipe" });
  expect(await outcome(shell, "—dry-run x")).toMatch(/did you mean "--dry-run"/);
});
