import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createTerminal } from "@ttykit/testing";
import { afterAll, beforeAll, expect, test } from "vitest";
import * as first from "../src/index";
import { caught, onPty, piped, root, testWithSh } from "./helpers";

let directory: string;
let second: typeof first;

beforeAll(() => {
  directory = mkdtempSync(join(tmpdir(), "ttykit-"));
  for (const name of ["prompt", "readline", "shellwords", "terminal", "text"]) {
    for (const part of ["package.json", "dist"]) {
      const to = join(directory, "node_modules/@ttykit", name, part);
      cpSync(join(root, "..", name, part), to, { recursive: true });
    }
  }
  second = createRequire(join(directory, "main.js"))("@ttykit/prompt");
});
afterAll(() => rmSync(directory, { recursive: true, force: true }));

test("each copy knows the other's errors", () => {
  expect(second.PromptError).not.toBe(first.PromptError);
  expect(new second.PromptError("TIMEOUT", "Late")).toBeInstanceOf(first.PromptError);
  expect(new first.PromptError("TIMEOUT", "Late")).toBeInstanceOf(second.PromptError);
  expect(new second.InterruptError()).toBeInstanceOf(first.InterruptError);
  expect(new Error("Late")).not.toBeInstanceOf(first.PromptError);
});

test("a loop ends quietly when input ends at the other copy's question", async () => {
  const { input, ask } = piped("");
  const { output } = createTerminal().streams;
  const rounds = ask.repeat(() => second.text({ message: "Next", input, output }));
  expect(await rounds.next()).toEqual({ done: true, value: undefined });
});

test("questions from both copies wait in one queue", async () => {
  const terminal = createTerminal();
  const one = first.text({ message: "One", ...terminal.streams });
  const two = second.text({ message: "Two", ...terminal.streams });
  expect((await terminal.screen()).rows).toEqual(["│", "◆  One", "│", "└"]);
  terminal.press("a", "enter", "b", "enter");
  expect(await Promise.all([one, two])).toEqual(["a", "b"]);
});

test("spinners from both copies share a frame", async () => {
  const terminal = createTerminal();
  const stop = new AbortController();
  const task = { ...terminal.streams, signal: stop.signal, run: () => new Promise(() => {}) };
  const ended = [
    caught(first.spinner({ message: "One", ...task })),
    caught(second.spinner({ message: "Two", ...task })),
  ];
  expect((await terminal.screen()).rows.map((row) => row.slice(3))).toEqual(["", "One", "Two"]);
  stop.abort();
  await Promise.all(ended);
});

test("a form goes back past the other copy's spinner and rules", async () => {
  const terminal = createTerminal();
  const asked = first.form(async (ask) => {
    const size = await ask.text({ message: "Size", validate: second.rules.oneOf(["s", "sm"]) });
    const run = () => ask.text({ message: "Name" });
    return [size, await second.spinner({ message: "Working", run, ...terminal.streams })];
  }, terminal.streams);
  const at = async (message: string, ...keys: string[]) => {
    await expect.poll(async () => (await terminal.screen()).rows).toContain(`◆  ${message}`);
    terminal.press(...keys);
  };
  await at("Size", "s", "enter");
  await at("Name", "escape");
  await at("Size", "m", "enter");
  await at("Name", "x", "enter");
  expect(await asked).toEqual(["sm", "x"]);
});

testWithSh("the copies open one terminal, and give the console back", async () => {
  const session = onPty(["-c", "node test/fixtures/copies.mjs </dev/null"], { COPY: directory });
  await session.waitForScreen("One");
  await session.send("a\rb\r");
  await session.waitForScreen("a+b, console restored: true");
});
