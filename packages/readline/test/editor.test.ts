import { Console } from "node:console";
import { describe, expect, test } from "vitest";
import { type CommandContext, createEditor, InterruptError } from "../src";
import { deferred, open, reading } from "./open";

describe("reading", () => {
  test("Enter gives the line, leaves it on screen and gives the terminal back", async () => {
    const { terminal, line } = reading();
    terminal.type("hello\r");
    expect(await line).toBe("hello");
    expect(await terminal.screen()).toMatchObject({ rows: ["> hello"], cursor: { row: 1 } });
    expect([terminal.raw, terminal.bracketedPaste]).toEqual([false, false]);
  });

  test("Ctrl-C rejects, and the line is not remembered", async () => {
    const { terminal, editor, line } = reading();
    terminal.type("abc\x03");
    await expect(line).rejects.toBeInstanceOf(InterruptError);
    expect((await terminal.screen()).rows).toEqual(["> abc^C"]);
    expect(editor.history.length).toBe(0);
  });

  test.each([
    ["emacs", "\x12o\x1al\r"],
    ["vi", "\x1b/o\x1al\r\r"],
  ] as const)("in %s mode a search goes on after Ctrl-Z", async (mode, keys) => {
    const { terminal, editor, line } = reading({ mode });
    editor.history.replace(["old", "other"]);
    terminal.type(keys);
    expect(await line).toBe("old");
  });

  test.each(["ctrl+x", "ctrl+r", "alt+3", "ctrl+]"])("Ctrl-C works after %s", async (key) => {
    const { terminal, line } = reading();
    terminal.press(key, "ctrl+c");
    await expect(line).rejects.toBeInstanceOf(InterruptError);
  });

  test("Ctrl-D ends input only when the text is empty", async () => {
    const { terminal, editor, line } = reading();
    terminal.type("a\x04\r\x04");
    expect([await line, await editor.readLine()]).toEqual(["a", null]);
  });

  test("a half-typed line is dropped when the terminal goes away", async () => {
    const { terminal, line } = reading();
    terminal.type("rm -rf bui");
    terminal.end();
    expect(await line).toBeNull();
  });

  test("iterating takes type-ahead in order, and passes over Ctrl-C", async () => {
    const { terminal, editor } = open();
    terminal.type("a\rb\x03c\n\x04");
    const lines = [];
    for await (const line of editor) lines.push(line);
    expect(lines).toEqual(["a", "c"]);
  });

  test("an abort rejects with the reason, and the next read may start at once", async () => {
    const { terminal, editor } = open();
    const controller = new AbortController();
    const aborted = editor.readLine("1> ", { signal: controller.signal });
    controller.abort("enough");
    const next = editor.readLine("2> ");
    await expect(aborted).rejects.toBe("enough");
    terminal.type("x\r");
    expect(await next).toBe("x");
  });

  test("a second read at once is refused, and close ends the first", async () => {
    const { editor, line } = reading();
    await expect(editor.readLine()).rejects.toMatchObject({ code: "BUSY" });
    await editor.close();
    expect([await line, await editor.readLine()]).toEqual([null, null]);
  });

  test("two editors share nothing", async () => {
    const [one, two] = [reading(), reading()];
    one.terminal.type("first\x15");
    two.terminal.type("second\x19\r");
    one.terminal.type("\x19\r");
    expect([await one.line, await two.line]).toEqual(["first", "second"]);
  });

  test("a hook that throws rejects the read and gives the terminal back", async () => {
    const failure = new Error("broken");
    const fail = () => {
      throw failure;
    };
    for (const hook of ["hint", "highlight", "isComplete", "validate", "transcript"]) {
      const { terminal, line } = reading({ [hook]: fail });
      if (hook !== "hint") terminal.type("a\r");
      await expect(line).rejects.toBe(failure);
      expect(terminal.raw).toBe(false);
    }
  });

  test.each([
    [{ mode: "ed" }, /mode must be one of emacs, vi/],
    [{ complete: ["a"] }, /complete must be of type function/],
    [{ limit: -1 }, /limit must be a whole number/],
    [{ bindings: { "ctrl+t": "frobnicate" } }, /Unknown command "frobnicate"/],
    [{ bindings: { "hyper+q": "undo" } }, /hyper\+q/],
  ])("the options %j are refused", (options, message) => {
    expect(() => createEditor(options as object)).toThrow(message);
  });
});

describe("accepting", () => {
  test("an incomplete text gets another line", async () => {
    const isComplete = (text: string) => text.endsWith(";");
    const { terminal, line } = reading({ isComplete, continuationPrompt: ". " });
    terminal.type("select\r1;\r");
    expect(await line).toBe("select\n1;");
    expect((await terminal.screen()).rows).toEqual(["> select", ". 1;"]);
  });

  test("a refusal is shown until the next edit", async () => {
    const { terminal, line } = reading({
      validate: (text) => (text ? undefined : "Say something"),
    });
    terminal.press("enter", "left");
    expect((await terminal.screen()).rows).toEqual([">", "Say something"]);
    terminal.type("a");
    expect((await terminal.screen()).rows).toEqual(["> a"]);
    terminal.press("enter");
    expect(await line).toBe("a");
  });

  test("keys wait for a slow validator, but Ctrl-C does not", async () => {
    const verdict = deferred<string>();
    const { terminal, editor, line } = reading({ validate: () => verdict.promise });
    terminal.type("a\rb");
    expect((await terminal.screen()).rows).toEqual(["> a"]);
    verdict.resolve("No");
    await terminal.waitFor("> ab");
    terminal.press("ctrl+c");
    await expect(line).rejects.toBeInstanceOf(InterruptError);

    const stuck = editor.readLine("> ", { validate: () => new Promise(() => {}) });
    terminal.type("c\r");
    await terminal.waitFor("> c");
    terminal.press("ctrl+c");
    await expect(stuck).rejects.toBeInstanceOf(InterruptError);
  });

  test("history is expanded, and a failed expansion keeps the edit", async () => {
    const { terminal, editor, line } = reading({ history: { expand: true } });
    editor.history.add("make");
    terminal.type("!x\r");
    await terminal.waitFor(/not found/i);
    terminal.type("\x15sudo !!\r");
    expect(await line).toBe("sudo make");
    expect((await terminal.screen()).rows).toEqual(["> sudo make"]);
    expect(editor.history.entries()).toEqual(["make", "sudo make"]);
  });

  test("Ctrl-O runs a stretch of history again", async () => {
    const { terminal, editor, line } = reading({ history: { limit: 3 } });
    editor.history.replace(["a", "b", "c"]);
    terminal.press("alt+<", "ctrl+o", "ctrl+o", "enter");
    expect([await line, await editor.readLine(), await editor.readLine()]).toEqual(["a", "b", "c"]);
  });

  test("remember: false keeps a line out of history", async () => {
    const { terminal, editor, line } = reading({ remember: false });
    terminal.type("a\r");
    await line;
    expect(editor.history.length).toBe(0);
  });

  test("a transcript takes the edit's place", async () => {
    const { terminal, line } = reading({ transcript: (text, outcome) => [`${outcome}: ${text}`] });
    terminal.type("a\r");
    await line;
    expect((await terminal.screen()).rows).toEqual(["accepted: a"]);
  });
});

describe("a secret answer", () => {
  test("is not in history, the kill ring, a macro or the transcript", async () => {
    const { terminal, editor } = open({ suggest: true });
    const secret = editor.readLine("Password: ", { mask: "*" });
    terminal.type("\x18(\x12hunter2\x18)\x15\x19\r");
    expect(await secret).toBe("hunter2");
    const next = editor.readLine();
    terminal.press("ctrl+y", "up", "ctrl+x", "e", "alt+.", "h", "right", "enter");
    expect(await next).toBe("h");
    expect(editor.history.entries()).toEqual(["h"]);
    expect((await terminal.screen()).rows).toEqual(["Password: *******", "> h"]);
    expect(terminal.written).not.toContain("hunter");
  });

  test("is not in an error, and reaches no completer or highlighter", async () => {
    const seen: unknown[] = [];
    const { terminal, line } = reading({
      mask: "",
      complete: (request) => void seen.push(request),
      highlight(text) {
        seen.push(text);
        return [];
      },
    });
    terminal.type("hunter2\t");
    expect(await terminal.screen()).toMatchObject({ rows: [">"], cursor: { column: 2 } });
    terminal.press("ctrl+c");
    const error = await line.catch((thrown) => thrown);
    expect(JSON.stringify([error, error.stack, seen])).not.toContain("hunter");
  });
});

describe("bindings", () => {
  test("a chord runs a custom command with its count", async () => {
    const shout = (edit: CommandContext) => {
      edit.replace(0, edit.text.length, edit.text.toUpperCase());
      edit.insert("!".repeat(edit.count));
      edit.run("accept-line");
    };
    const { terminal, line } = reading({ commands: { shout }, bindings: { "ctrl+x s": "shout" } });
    terminal.press("h", "i", "alt+2", "ctrl+x", "s");
    expect(await line).toBe("HI!!");
  });

  test("keys wait for an asynchronous command", async () => {
    const picked = deferred<string>();
    const pick = async (edit: CommandContext) => edit.insert(await picked.promise);
    const { terminal, line } = reading({ bindings: { "ctrl+t": pick } });
    terminal.type("a\x14c\r");
    await terminal.waitFor("> a");
    picked.resolve("b");
    expect(await line).toBe("abc");
  });

  test("a read's binding can abort it, and is gone afterwards", async () => {
    const { terminal, editor } = open();
    const controller = new AbortController();
    const bindings = { "?": () => controller.abort("help") };
    const line = editor.readLine("> ", { signal: controller.signal, bindings });
    terminal.type("?a?\r");
    await expect(line).rejects.toBe("help");
    expect(await editor.readLine()).toBe("a?");
  });

  test("a chord of letters gives way to typing, at once or after a pause", async () => {
    const { terminal } = reading({ mode: "vi", bindings: { "j k": "vi-movement-mode" } });
    terminal.type("jaj");
    await terminal.waitFor("(ins) > jaj");
    terminal.type("jk");
    await terminal.waitFor("(cmd) > jaj");
  });

  test("a macro goes on into the next read", async () => {
    const { terminal, editor } = open();
    terminal.type("\x18(a\rb\x18)\r\x18e\r");
    const lines = [];
    while (lines.length < 4) lines.push(await editor.readLine());
    expect(lines).toEqual(["a", "b", "a", "b"]);
  });

  test("the mode can be changed during a read, and lasts", async () => {
    const { terminal, editor, line } = reading();
    editor.mode = "vi";
    terminal.type("ab\x1b0x\r");
    expect([await line, editor.mode]).toEqual(["b", "vi"]);
  });

  test("the external editor is refused on a terminal that is not local", async () => {
    const { terminal } = reading();
    terminal.press("a", "ctrl+x", "ctrl+e");
    await terminal.waitFor("> a\nAn external editor needs a local");
  });
});

describe("printing", () => {
  test("a console writes whole lines above the edit", async () => {
    const { terminal, editor, line } = reading({ initial: "abc" });
    new Console(editor.stream).log("%d new", 2);
    editor.stream.write("par");
    editor.stream.write("tial\nrest");
    expect((await terminal.screen()).rows).toEqual(["2 new", "partial", "> abc"]);
    terminal.press("enter");
    await line;
    expect((await terminal.screen()).rows).toEqual(["2 new", "partial", "> abc", "rest"]);
  });

  test("refresh draws a computed prompt again", async () => {
    let jobs = 1;
    const { terminal, editor } = reading({ prompt: () => `[${jobs}] ` });
    await terminal.waitFor("[1]");
    jobs = 2;
    editor.refresh();
    await terminal.waitFor("[2]");
  });
});

describe("size", () => {
  const big = "lorem ipsum ".repeat(900_000);

  test.each(["paste", "type"] as const)("10 MB arrive whole by %s", async (how) => {
    const { terminal, line } = reading();
    await terminal.waitFor(">");
    terminal[how](big);
    terminal.press("enter");
    expect((await line) === big).toBe(true);
  });

  test("commands still work at the end of a long burst of keys", async () => {
    const { terminal, line } = reading();
    terminal.type(`${"a".repeat(500)}\x1b2bc\x18(d\x18)\x18e\r`);
    expect(await line).toBe(`${"a".repeat(500)}bbcdd`);
  });

  test("a paste past the limit is refused whole", async () => {
    const { terminal, line } = reading({ limit: 100, initial: "a" }, { columns: 80, rows: 5 });
    await terminal.waitFor(">");
    terminal.paste("x\r".repeat(100));
    await terminal.waitFor("a line is limited to 100 characters");
    terminal.paste("y".repeat(100));
    terminal.press("enter");
    expect(await line).toBe("a");
  });

  test("the rest of an unbracketed paste past the limit is never run", async () => {
    const { terminal, editor } = reading({ limit: 1000 }, { columns: 80, rows: 24 });
    terminal.type(`${"x".repeat(2000)}\rreboot\r`);
    await terminal.waitFor("a line is limited to 1000 characters");
    expect(editor.state?.text).toMatch(/^x*$/);
  });
});
