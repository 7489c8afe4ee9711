import { readFileSync } from "node:fs";
import { join } from "node:path";
import { completeWords } from "@ttykit/readline";
import { describe, expect, test, vi } from "vitest";
import { InterruptError, rules } from "../src/index";
import { caught, onScreen, piped, scratch } from "./helpers";

describe("text", () => {
  test("is edited with the editor's keys, and leaves its answer", async () => {
    const { terminal, ask, rows, keys } = onScreen();
    const answer = ask.text({ message: "Name" });
    terminal.type("world wide");
    expect(await keys("ctrl+w", "ctrl+a", "tab", "a")).toEqual(["│", "◆  Name", "│  aworld", "└"]);
    expect((await terminal.screen()).cursor).toEqual({ row: 2, column: 4, visible: true });
    terminal.press("enter");
    expect(await answer).toBe("aworld ");
    expect(await rows()).toEqual(["│", "◇  Name", "│  aworld"]);
    expect(terminal.raw).toBe(false);
  });

  test("shows a default dimmed, and takes it for an empty answer", async () => {
    const { terminal, ask } = onScreen();
    const answer = ask.text({ message: "Name", default: "app" });
    expect((await terminal.waitFor("│  app")).styleAt(2, 3)).toEqual({ dim: true });
    terminal.press("enter");
    expect(await answer).toBe("app");
  });

  test("an initial value is edited, and a placeholder is never the answer", async () => {
    const { terminal, ask } = onScreen();
    terminal.type("s\r\r");
    expect(await ask.text({ message: "A", initial: "cat" })).toBe("cats");
    expect(await ask.text({ message: "B", placeholder: "dog" })).toBe("");
  });

  test("a refusal shows the cause and the help, until the next edit", async () => {
    const { terminal, ask, keys } = onScreen();
    const answer = ask.text({ message: "Name", validate: rules.letters(), help: "As on a card" });
    expect(await keys("4", "enter")).toEqual([
      "│",
      "▲  Name",
      "│  4",
      "└  Use letters only",
      "   As on a card",
    ]);
    expect(await keys("backspace", "é")).toEqual(["│", "◆  Name", "│  é", "└"]);
    terminal.press("enter");
    expect(await answer).toBe("é");
  });

  test("completes", async () => {
    const { terminal, ask } = onScreen();
    const complete = completeWords(["main", "develop"]);
    const answer = ask.text({ message: "Branch", complete, transform: (name) => name.trim() });
    terminal.press("d", "tab", "enter");
    expect(await answer).toBe("develop");
  });

  test("a completion menu stays inside the margin", async () => {
    const { ask, keys } = onScreen();
    void ask.text({ message: "Branch", complete: completeWords(["main", "next"]) });
    expect((await keys("tab")).slice(3)).toEqual([expect.stringMatching(/^│ {2}main +next$/), "└"]);
  });

  test("recalls from a history array or file, and adds accepted answers to it", async () => {
    const { terminal, ask } = onScreen();
    const history = ["one"];
    terminal.press("up", "s", "enter");
    expect(await ask.text({ message: "A", history })).toBe("ones");
    expect(history).toEqual(["one", "ones"]);

    const file = join(scratch(), "history");
    terminal.press("7", "enter", "backspace", "x", "enter", "up", "up", "enter");
    await ask.text({ message: "B", history: { file }, validate: rules.letters() });
    expect(await ask.text({ message: "C", history: { file } })).toBe("x");
    expect(readFileSync(file, "utf8")).not.toMatch(/^7$/m);
  });

  test("takes several lines, up to an empty one", async () => {
    const { terminal, ask, keys } = onScreen();
    const answer = ask.text({ message: "Notes", multiline: true });
    expect((await keys("a", "enter", "b")).slice(2, 4)).toEqual(["│  a", "│  b"]);
    terminal.press("enter", "enter");
    expect(await answer).toBe("a\nb");
  });

  test("a default that is not text is the programmer's mistake", async () => {
    const error = await caught(onScreen().ask.text({ message: "Port", default: 80 as never }));
    expect(error).toEqual(new TypeError("default must be a string"));
  });

  test("a huge paste is kept whole, and only its start stays on screen", async () => {
    const { terminal, ask } = onScreen();
    const answer = ask.text({ message: "Data" });
    await terminal.waitFor("Data");
    const pasted = `\x1b[2J${"line\n".repeat(100_000)}end`;
    terminal.paste(pasted);
    terminal.press("enter");
    expect(await answer).toBe(pasted);
    const { rows } = await terminal.screen();
    expect([rows.length, rows[2], rows.at(-1)]).toEqual([12, "│  ^[[2Jline", "│  line…"]);
  });

  test("a long message wraps beside the margin, and again after a resize", async () => {
    const { terminal, ask, rows } = onScreen({ columns: 20 });
    void caught(ask.text({ message: "What would you like to call it?" }));
    expect(await rows()).toEqual(["│", "◆  What would you", "│  like to call it?", "│", "└"]);
    await terminal.resize({ columns: 40, rows: 24 });
    expect(await rows()).toEqual(["│", "◆  What would you like to call it?", "│", "└"]);
  });

  test("Ctrl-C rejects, and marks the question", async () => {
    const { ask, keys } = onScreen();
    const error = caught(ask.text({ message: "Name" }));
    expect(await keys("a", "ctrl+c")).toEqual(["│", "■  Name", "│  Cancelled"]);
    expect(await error).toBeInstanceOf(InterruptError);
  });
});

describe("password", () => {
  test.each([
    [undefined, "│  •••", "│  ••••••••"],
    ["*", "│  ***", "│  ********"],
    ["", "│", "◇  Key"],
  ])("with mask %j shows %j, then %j", async (mask, typing, left) => {
    const { ask, keys } = onScreen();
    const answer = ask.password({ message: "Key", mask });
    expect((await keys("x", "y", "z"))[2]).toBe(typing);
    expect((await keys("enter")).at(-1)).toBe(left);
    expect(await answer).toBe("xyz");
  });

  test("is checked once before it is confirmed, and starts again if the two differ", async () => {
    const { terminal, ask, keys } = onScreen();
    const validate = vi.fn((value: string) => (value.length < 2 ? "Too short" : undefined));
    const answer = ask.password({ message: "Key", confirm: true, default: "zz", validate });
    expect((await keys("a", "enter")).slice(1)).toEqual(["▲  Key", "│", "└  Too short"]);
    expect((await keys("a", "b", "enter"))[1]).toBe("◆  Key (type it again)");
    expect((await keys("enter")).at(-1)).toBe("└  The two entries differ; start again");
    terminal.type("cd\rcd\r");
    expect(await answer).toBe("cd");
    expect(validate.mock.calls.map(([value]) => value)).toEqual(["a", "ab", "cd"]);
  });

  test("takes one line of a pipe, even with confirmation", async () => {
    const { ask, written } = piped("hunter2\nnext\n");
    expect(await ask.password({ message: "Key", confirm: true })).toBe("hunter2");
    expect(await ask.text({ message: "Then" })).toBe("next");
    expect(written()).toBe("Key: \nThen: next\n");
  });

  test("is not in history, the kill ring, the transcript or on the screen", async () => {
    const transcript = vi.fn();
    const { terminal, ask } = onScreen({}, { transcript });
    const validate = (value: string) => (value.endsWith("!") ? undefined : `${value} is weak`);
    const secret = ask.password({ message: "Key", default: "hunter0", validate });
    terminal.type("hunter1\r");
    await terminal.waitFor("*** is weak");
    terminal.type("hunter2\x15hunter3!\r");
    expect(await secret).toBe("hunter3!");
    terminal.press("up", "ctrl+y", "enter");
    expect(await ask.text({ message: "Next" })).toBe("");
    expect(transcript.mock.calls[0]).toEqual([{ message: "Key", answer: "(hidden)" }]);
    expect(terminal.written).not.toContain("hunter");
  });

  test.each([
    ["hunter2", "*** is not at all safe"],
    ["a", "*** is not at all safe"],
  ])("%s is not in an error", async (secret, reason) => {
    const question = {
      name: "key",
      message: "Key",
      validate: (v: string) => `${v} is not at all safe`,
    };
    for (const { ask } of [piped(`${secret}\n`), piped("", { answers: { key: secret } })]) {
      const { message } = await caught(ask.password(question));
      expect(message).toBe(`Invalid answer to "Key" (key): ${reason}`);
    }
  });

  test("a long one is not in a ready-made rule's message, even in part", async () => {
    const { ask } = piped(`${"hunter2".repeat(20)}\n`);
    const { message } = await caught(ask.password({ message: "Key", validate: rules.path() }));
    expect(message).toBe('Invalid answer to "Key": "***" does not exist');
  });

  test("loses the line end that was copied along with it", async () => {
    const { terminal, ask, rows } = onScreen();
    const answer = ask.password({ message: "Key" });
    await rows();
    terminal.paste("hunter2\n");
    terminal.press("enter");
    expect(await answer).toBe("hunter2");
  });

  test("is not echoed on a dumb terminal", async () => {
    const { terminal, ask } = onScreen({ env: { TERM: "dumb" } });
    const answer = ask.password({ message: "Key" });
    await terminal.waitFor("Key:");
    expect(terminal.raw).toBe(true);
    terminal.type("hunter2\r");
    expect(await answer).toBe("hunter2");
    expect([terminal.written.trim(), terminal.raw]).toEqual(["Key:", false]);
  });
});
