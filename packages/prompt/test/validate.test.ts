import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { rules, type Validator } from "../src/index";
import { caught, onScreen, piped, scratch } from "./helpers";

const question = (kind: string, validate: unknown) => ({
  message: "A",
  validate,
  ...(kind !== "text" && { choices: ["a"] }),
});

/** The answer, or the reason for refusing it. */
function check(validate: Validator<string, unknown>, line: string, settings = {}) {
  return piped(`${line}\n`, settings)
    .ask.text({ message: "Q", validate })
    .catch((error) => error.message.replace('Invalid answer to "Q": ', "! "));
}

const sizes = ["small", "Smart", "large"];

test.each([
  ["notEmpty", rules.notEmpty(), " ", "! An answer is required"],
  ["notEmpty", rules.notEmpty({ message: "Say something" }), "", "! Say something"],
  ["letters", rules.letters(), "Zoe\u0308", "Zoe\u0308"],
  ["letters", rules.letters(), "a b", "! Use letters only"],
  ["alphanumeric", rules.alphanumeric(), "東京3", "東京3"],
  ["alphanumeric", rules.alphanumeric(), "a_1", "! Use letters and digits only"],
  ["pattern", rules.pattern(/a|ab/gi), "AB", "AB"],
  ["pattern", rules.pattern(/\d+/), "x12", "! The answer must match /\\d+/"],
  ["oneOf", rules.oneOf(sizes), "LARGE", "! Enter one of: small, Smart, large"],
  ["oneOf", rules.oneOf(sizes, { ignoreCase: true }), "LARGE", "large"],
  ["oneOf", rules.oneOf(sizes, { prefix: true }), "sm", "small"],
  ["oneOf", rules.oneOf(sizes, { prefix: true }), "", "! Enter one of: small, Smart, large"],
  [
    "oneOf",
    rules.oneOf(sizes, { prefix: true, ignoreCase: true }),
    "sm",
    '! "sm" could be small or Smart',
  ],
  ["a schema", z.coerce.number().int(), "12", 12],
  ["a schema", z.string().min(3, "Longer"), "ab", "! Longer"],
  ["an async schema", z.string().refine(async (name) => name !== "x", "Taken"), "x", "! Taken"],
  ["an async function", async (name: string) => `${name} is taken`, "x", "! x is taken"],
  ["a function that says false", () => false, "x", "! That answer is not valid"],
  ["a function that says true", async () => true, "x", "x"],
  ["a function that returns an Error", () => new Error("Too short"), "x", "! Too short"],
  ["an Error with no message", () => new Error(), "x", "! That answer is not valid"],
  [
    "a function that returns a number",
    () => 0 as never,
    "x",
    "validate must return a message, an Error, a boolean or nothing",
  ],
])("%s: case %#", async (_name, validate, line, outcome) => {
  expect(await check(validate, line)).toBe(outcome);
});

test("a list stops at the first rule that fails, and a global pattern keeps no state", async () => {
  const last = vi.fn(async (value: string) => value.length > 2);
  const list = [
    { test: /\d/g, message: "Needs a digit" },
    { test: last, message: "Too short" },
  ];
  expect(await check(list, "a")).toBe("! Needs a digit");
  expect(last).not.toHaveBeenCalled();
  expect([await check(list, "a1"), await check(list, "1ab")]).toEqual(["! Too short", "1ab"]);
});

test("paths are checked on the disk", async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "file"), "");
  expect(await check(rules.path({ cwd }), "file")).toBe("file");
  expect(await check(rules.path({ cwd }), "")).toBe("! An answer is required");
  expect(await check(rules.path({ cwd }), "file/x")).toBe('! "file/x" does not exist');
  expect(await check(rules.path({ cwd, type: "file" }), ".")).toBe('! "." is not a file');
  expect(await check(rules.path({ cwd, type: "directory" }), "file")).toContain("not a directory");
  expect(await check(rules.path({ cwd }), "x".repeat(300))).toContain("(ENAMETOOLONG)");
});

test("ready-made rules speak the theme's language", async () => {
  const theme = { messages: { notLetters: "Lettres", notOneOf: () => "Inconnu" } };
  expect(await check(rules.letters(), "1", { theme })).toBe("! Lettres");
  expect(await check(rules.oneOf(["a"]), "1", { theme })).toBe("! Inconnu");
});

test("something that is no validator is refused before any input is read", async () => {
  const { ask } = piped("a\n");
  expect(await caught(ask.text({ message: "Q", validate: /a/ as never }))).toBeInstanceOf(
    TypeError,
  );
  expect(await ask.text({ message: "Q" })).toBe("a");
});

test("a default passes through the schema and the transform", async () => {
  const validate = z.coerce.number();
  const question = { message: "Q", default: "20", validate, transform: async (n: number) => n + 1 };
  expect(await piped("\n").ask.text(question)).toBe(21);
});

test.each(["text", "select"] as const)("%s: keys wait for a slow check, in order", async (kind) => {
  const { terminal, ask, rows } = onScreen();
  let finish = (_problem: undefined) => {};
  const validate = () => new Promise<undefined>((resolve) => (finish = resolve));
  const first = ask[kind](question(kind, validate));
  terminal.type("a\rnext\r");
  await rows();
  finish(undefined);
  expect([await first, await ask.text({ message: "B" })]).toEqual(["a", "next"]);
});

test.each(["text", "select"] as const)("%s: Ctrl-C gets past a check that hangs", async (kind) => {
  const { ask, keys } = onScreen();
  const validate = vi.fn((_value, _context) => new Promise<undefined>(() => {}));
  const error = caught(ask[kind](question(kind, validate)));
  await keys("enter");
  await keys("ctrl+c");
  expect((await error).code).toBe("INTERRUPTED");
  expect(validate.mock.calls[0]?.[1].signal.aborted).toBe(true);
});

test.each(["text", "select"] as const)(
  "%s: a check that throws ends the question",
  async (kind) => {
    const { terminal, ask } = onScreen();
    const failure = new Error("offline");
    terminal.press("enter");
    const validate = () => Promise.reject(failure);
    expect(await caught(ask[kind](question(kind, validate)))).toBe(failure);
    expect(terminal.raw).toBe(false);
  },
);
