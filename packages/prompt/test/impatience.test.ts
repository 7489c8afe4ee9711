import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import type { Prompter } from "../src/index";
import { NOTICEABLE } from "../src/question/impatience";
import { onScreen, piped } from "./helpers";

const message = "Sure?";

test.each<[string, (ask: Prompter) => Promise<unknown>, string, unknown]>([
  ["confirm", (ask) => ask.confirm({ message, default: true }), "n\r", false],
  ["text", (ask) => ask.text({ message, default: "a" }), "b\r", "b"],
  ["initial text", (ask) => ask.text({ message, initial: "a" }), "b\r", "ab"],
  ["select", (ask) => ask.select({ message, choices: ["a", "b"] }), "b\r", "b"],
  ["multiselect", (ask) => ask.multiselect({ message, choices: ["a"] }), " \r", ["a"]],
  ["menu", (ask) => ask.menu({ message, choices: ["a", "b"], default: "a" }), "2\r", "b"],
  ["any key", (ask) => ask.key({ message }), "x", "x"],
])("Enter during a spinner does not answer %s", async (_name, question, typed, answer) => {
  const { terminal, ask } = onScreen();
  await ask.spinner({ message: "Work", run: () => terminal.type("\r\n\r") });
  const asked = question(ask);
  await terminal.waitFor("◆  Sure?");
  terminal.type(typed);
  expect(await asked).toEqual(answer);
});

test("an Enter at the question takes its default at once", async () => {
  const { terminal, ask } = onScreen();
  await ask.tasks([{ message: "Work", run: () => terminal.press("enter") }]);
  const asked = ask.confirm({ message, default: true });
  await terminal.waitFor("◆  Sure?");
  terminal.press("enter");
  expect(await asked).toBe(true);
});

test("answers typed during a spinner arrive whole, with the Enters between them", async () => {
  const { terminal, ask } = onScreen();
  await ask.spinner({ message: "Work", run: () => terminal.type("\rÉa\r\rBo\r") });
  const next = () => ask.text({ message, default: "none" });
  expect([await next(), await next(), await next()]).toEqual(["Éa", "none", "Bo"]);
});

test("an empty line from a pipe takes the default", async () => {
  const { ask } = piped("\nn\n");
  await ask.spinner({ message: "Work", run() {} });
  expect(await ask.confirm({ message, default: true })).toBe(true);
});

test("Enter while choices load picks none", async () => {
  const { terminal, ask } = onScreen();
  async function choices() {
    await sleep(5);
    terminal.press("enter");
    return ["a", "b"];
  }
  const asked = ask.select({ message, choices });
  await terminal.waitFor("● a");
  terminal.press("down", "enter");
  expect(await asked).toBe("b");
});

test("Enter during a slow check does not answer the next question", async () => {
  const { terminal, ask } = onScreen();
  async function validate() {
    terminal.press("enter");
    await sleep(NOTICEABLE + 20);
    return true;
  }
  terminal.type("a\r");
  await ask.text({ message: "Name", validate });
  const asked = ask.confirm({ message, default: true });
  await terminal.waitFor("◆  Sure?");
  terminal.type("n\r");
  expect(await asked).toBe(false);
});
