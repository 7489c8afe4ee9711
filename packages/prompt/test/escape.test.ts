import { describe, expect, test } from "vitest";
import type { Prompter } from "../src/index";
import { caught, onScreen, piped } from "./helpers";

const message = "Go?";
const choices = ["a", "b"];

describe("cancelOnEscape", () => {
  const start = (env?: Record<string, string>) => onScreen({ env }, { cancelOnEscape: true });

  test.each<[string, (ask: Prompter) => Promise<unknown>]>([
    ["text", (ask) => ask.text({ message, default: "a" })],
    ["password", (ask) => ask.password({ message })],
    ["number", (ask) => ask.number({ message })],
    ["confirm", (ask) => ask.confirm({ message })],
    ["select", (ask) => ask.select({ message, choices })],
    ["multiselect", (ask) => ask.multiselect({ message, choices })],
    ["menu", (ask) => ask.menu({ message, choices })],
    ["key", (ask) => ask.key({ message, choices })],
    ["any key", (ask) => ask.key({ message })],
    [
      "a list that is loading",
      (ask) => ask.select({ message, choices: () => new Promise(() => {}) }),
    ],
  ])("leaves %s", async (_name, question) => {
    const { terminal, ask, rows } = start();
    const error = caught(question(ask));
    await terminal.waitFor(/esc cancels|Loading/);
    terminal.press("escape");
    expect(await error).toMatchObject({ code: "CANCELLED", message: 'Esc was pressed at "Go?"' });
    expect([await rows(), terminal.raw]).toEqual([["│", "■  Go?", "│  Cancelled"], false]);
  });

  test("a form goes back as far as it can first", async () => {
    const { terminal, ask } = start();
    const error = caught(
      ask.form(async (inner) => [
        await inner.text({ message: "A" }),
        await inner.text({ message }),
      ]),
    );
    terminal.type("a\r");
    await terminal.waitFor("esc goes back");
    terminal.press("escape");
    await terminal.waitFor("esc cancels");
    terminal.press("escape");
    expect((await error).code).toBe("CANCELLED");
  });

  test("other keys still wait for choices that load", async () => {
    const { terminal, ask, rows } = start();
    terminal.type("b\r");
    expect(await ask.select({ message, choices: () => rows().then(() => choices) })).toBe("b");
  });

  test("a plain question is left by Esc and Enter", async () => {
    const error = await caught(piped("\x1b\n", { cancelOnEscape: true }).ask.text({ message }));
    expect(error.code).toBe("CANCELLED");
  });
});

describe("key with no choices", () => {
  test("gives each key's name, and takes no other with it", async () => {
    const { terminal, ask, rows } = onScreen();
    const names = ["a", "enter", "É", "space", "ctrl+left", "f5", "?", "escape"];
    terminal.press(...names);
    for (const name of names) expect(await ask.key({ message })).toBe(name);
    expect((await rows()).slice(-2)).toEqual(["◇  Go?", "│  escape"]);
  });

  test("Ctrl-C still interrupts, and a piped line gives its first key", async () => {
    const { terminal, ask } = onScreen();
    terminal.press("ctrl+c");
    expect((await caught(ask.key({ message }))).code).toBe("INTERRUPTED");
    const pipe = piped("yes\r\r \r").ask;
    for (const name of ["y", "enter", "space"]) expect(await pipe.key({ message })).toBe(name);
  });
});
