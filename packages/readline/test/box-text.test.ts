import { describe, expect, test } from "vitest";
import { InterruptError } from "../src";
import { boxed, numbered } from "./box";
import { deferred, open } from "./open";

describe("adding a line", () => {
  test.each([
    ["kitty's Shift-Enter", "\x1b[13;2u"],
    ["modifyOtherKeys' Shift-Enter", "\x1b[27;2;13~"],
    ["Alt-Enter", "\x1b\r"],
    ["kitty's Alt-Enter", "\x1b[13;3u"],
    ["Ctrl-J", "\n"],
    ["kitty's Ctrl-J with Num Lock on", "\x1b[106;133u"],
  ])("%s does it in both modes", async (_name, bytes) => {
    for (const mode of ["emacs", "vi"] as const) {
      const { terminal, line } = await boxed({ multiline: true, mode });
      terminal.type(`a${bytes}b\r`);
      expect(await line).toBe("a\nb");
    }
  });

  test("a program's own Ctrl-J wins", async () => {
    const bindings = { enter: "insert-newline", "ctrl+j": "accept-line" };
    const { terminal, line } = await boxed({ multiline: true, bindings });
    terminal.type("a\rb\n");
    expect(await line).toBe("a\nb");
  });

  test("under the protocol, other keys do what they did", async () => {
    const { terminal, line } = await boxed({ multiline: true });
    // Ctrl-A and Alt-F on a Russian layout, Ctrl-V and Ctrl-A, a stray reply, and Ctrl-Enter.
    terminal.type("да нет\x1b[1092::97;5u\x1b[1072::102;3u\x1b[118;5u\x1b[97;5u\x1b[?5u\x1b[13;5u");
    expect(await line).toBe("да\x01 нет");
  });

  test("Ctrl-C on a Russian layout overtakes a hook that hangs", async () => {
    const { terminal, line } = await boxed({ multiline: true, validate: () => deferred().promise });
    terminal.type("a\r");
    await terminal.screen();
    terminal.type("\x1b[1089::99;5u");
    await expect(line).rejects.toBeInstanceOf(InterruptError);
  });
});

describe("wrapping at words", () => {
  const initial = "the quick brown fox jumps over it";

  test("rows break at spaces, line up under the text, and follow a resize", async () => {
    const { terminal, rows, line } = await boxed({ wrap: "words", initial });
    expect(await rows()).toEqual(["> the quick brown", "  fox jumps over it"]);
    await terminal.resize({ columns: 40, rows: 10 });
    await terminal.waitFor(({ text }) => text === `> ${initial}`);
    await terminal.resize({ columns: 14, rows: 10 });
    await terminal.waitFor(({ text }) =>
      text.endsWith("> the quick\n  brown fox\n  jumps over\n  it"),
    );
    terminal.press("enter");
    expect(await line).toBe(initial);
  });

  test.each([
    ["a word that fits no row", `a ${"b".repeat(20)}`, ["> a", `  ${"b".repeat(17)}`, "  bbb"]],
    ["Japanese", "日本語の文を書く。次の文", ["> 日本語の文を書", "  く。次の文"]],
    ["Korean", "안녕하세요 반갑습니다", ["> 안녕하세요", "  반갑습니다"]],
  ])("%s", async (_name, initial, expected) => {
    expect(await (await boxed({ wrap: "words", initial })).rows()).toEqual(expected);
  });

  test("Up and Down move by row, keep their column, and reach history only from the ends", async () => {
    const { editor, after } = await boxed({ wrap: "words", initial });
    editor.history.add("old");
    expect(await after("up")).toBe("the quick brown| fox jumps over it");
    expect(await after("down")).toBe(`${initial}|`);
    expect(await after("up", "up")).toBe("old|");
    expect(await after("down")).toBe(`${initial}|`);
  });

  test("vi's k moves by row, and dk takes whole lines", async () => {
    const { after } = await boxed({
      wrap: "words",
      mode: "vi",
      modeIndicator: "",
      initial: `a\n${initial}`,
    });
    expect(await after("escape", "k")).toBe("a\nthe quick brown| fox jumps over it");
    expect(await after("j", "d", "k")).toBe("|");
  });

  test("a huge line shows only its end, and loses nothing between its blocks", async () => {
    const text = "lorem ipsum ".repeat(1500).trim();
    const { terminal, line } = await boxed(
      { wrap: "words", initial: text },
      { columns: 80, rows: 5 },
    );
    expect((await terminal.screen()).scrollback).toEqual([]);
    terminal.press("enter");
    await line;
    const { scrollback, rows } = await terminal.screen();
    expect([...scrollback, ...rows].map((row) => row.slice(2)).join(" ")).toBe(text);
  });
});

describe("a folded paste", () => {
  const pasted = numbered(300);
  const withFold = async (options = {}) => {
    const box = await boxed({ foldPastes: true, ...options }, { columns: 40, rows: 10 });
    box.terminal.type("a ");
    box.terminal.paste(pasted);
    box.terminal.type(" z");
    expect((await box.rows())[0]).toBe("> a [300 lines] z");
    return box;
  };

  test("is whole in the result and the history, and stays a token on screen", async () => {
    const { terminal, editor, line, rows } = await withFold();
    expect(editor.state.text).toBe(`a ${pasted} z`);
    terminal.press("enter");
    expect(await line).toBe(`a ${pasted} z`);
    expect(editor.history.at(-1)).toBe(`a ${pasted} z`);
    void editor.readLine();
    terminal.press("up");
    expect(await rows()).toEqual(["> a [300 lines] z", "> a [300 lines] z"]);
  });

  test("moves, deletes and undoes as one character", async () => {
    const { after, rows } = await withFold();
    expect(await after("left", "left", "left")).toBe(`a |${pasted} z`);
    expect(await after("delete")).toBe("a | z");
    expect(await after("ctrl+_")).toBe(`a ${pasted}| z`);
    expect(await rows()).toEqual(["> a [300 lines] z"]);
    expect(await after("ctrl+a")).toBe(`|a ${pasted} z`);
    expect(await after("ctrl+k", "ctrl+y", "ctrl+y")).toBe(`a ${pasted} za ${pasted} z|`);
    expect(await rows()).toEqual(["> a [300 lines] za [300 lines] z"]);
  });

  test("is one character to vi", async () => {
    const { after, rows } = await withFold({ mode: "vi", modeIndicator: "" });
    expect(await after("escape", "h", "h", "x")).toBe("a | z");
    await after("p");
    expect(await rows()).toEqual(["> a  [300 lines]z"]);
  });

  test("unfolds, and undo folds it again", async () => {
    const { after, rows } = await withFold({ maxHeight: 2 });
    await after("ctrl+x", "o");
    expect(await rows()).toEqual(["  line 299", "  line 300 z"]);
    await after("ctrl+_");
    expect(await rows()).toEqual(["> a [300 lines] z"]);
  });

  test("a short paste stays text, and a long line counts its characters", async () => {
    const { terminal, rows } = await boxed(
      { foldPastes: { lines: 2, characters: 9 } },
      { columns: 40, rows: 9 },
    );
    terminal.paste("a\nb\n");
    terminal.paste("0123456789");
    terminal.paste("a\nb\nc\n");
    expect(await rows()).toEqual(["> a", "  b", "  [10 characters][3 lines]"]);
  });
});

describe("selection", () => {
  const selecting = (options = {}) => boxed({ selection: true, initial: "one two", ...options });
  const clipboard = (written: string) =>
    [...written.matchAll(/\x1b\]52;c;(.*?)\x07/g)].map(([, text]) =>
      Buffer.from(text, "base64").toString(),
    );

  test.each([
    ["shift+left shift+left x", "one tx|"],
    ["shift+left shift+left shift+right backspace", "one tw|"],
    ["ctrl+shift+left delete", "one |"],
    ["shift+home x ctrl+_", "one two|"],
    ["shift+home right x", "one twox|"],
    ["ctrl+shift+left left x", "one x|two"],
    ["ctrl+shift+left ctrl+a x", "x|one two"],
    ["shift+up x", "x|"],
    ["ctrl+shift+left ctrl+w ctrl+a ctrl+y", "two|one "],
    ["ctrl+shift+left alt+enter", "one \n|"],
  ])("%s gives %j", async (keys, expected) => {
    const { editor, after } = await selecting();
    editor.history.add("old");
    expect(await after(...keys.split(" "))).toBe(expected);
  });

  test("it is shown, in the program's style, and spans rows", async () => {
    const { after, styled } = await selecting({
      wrap: "words",
      initial: "the quick brown fox jumps",
      styles: { selection: "underline" },
    });
    await after("shift+up");
    expect([await styled(0, "underline"), await styled(1, "underline")]).toEqual([
      " brown",
      "fox jumps",
    ]);
  });

  test("a paste that is refused leaves the selected text", async () => {
    const { terminal, after } = await selecting({ limit: 8 });
    await after("shift+left");
    terminal.paste("12345");
    expect(await after()).toBe("one tw|o");
  });

  test("copying and cutting reach the clipboard, and other kills do not", async () => {
    const { terminal, after } = await selecting({ clipboard: true, initial: "one twö" });
    await after("shift+left", "alt+w", "shift+left", "ctrl+w", "left", "ctrl+u");
    expect(clipboard(terminal.written)).toEqual(["ö", "wö"]);
  });

  test.each([{}, { clipboard: true, mask: "*" }])("with %j nothing does", async (options) => {
    const { terminal, after } = await selecting(options);
    await after("shift+home", "alt+w");
    expect(clipboard(terminal.written)).toEqual([]);
  });
});

test("an abbreviation expands on space, as a whole word, and undo brings it back", async () => {
  const { terminal, after } = await boxed({ abbreviations: { gco: "git checkout" } });
  terminal.type("xgco constructor gco ");
  expect(await after()).toBe("xgco constructor git checkout |");
  expect(await after("ctrl+_")).toBe("xgco constructor gco |");
  terminal.type("gco\x16 ");
  expect(await after()).toBe("xgco constructor gco gco |");
});

test("the rows around the text follow the program, and the text scrolls between them", async () => {
  let status = "idle";
  const { terminal, editor, line, after, rows } = await boxed({
    header: () => status,
    footer: ({ text }) => `${text.length} long`,
    maxHeight: 2,
    initial: "a\nb\nc",
  });
  expect(await rows()).toEqual(["idle", "  b", "  c", "5 long"]);
  status = "busy";
  editor.refresh();
  await after("up", "up", "x");
  expect(await rows()).toEqual(["busy", "> ax", "  b", "6 long"]);
  terminal.press("enter");
  await line;
  expect(await rows()).toEqual(["> ax", "  b", "  c"]);
});

test.each([
  [{ wrap: "word" }, "must be one of words, anywhere"],
  [{ maxHeight: 0 }, "maxHeight must be a whole number"],
  [{ styles: { match: "shiny" } }, 'Unknown format "shiny"'],
  [{ cursorShapes: { insert: "bar" } }, "vi-insert"],
  [{ triggers: { "/": [] } }, "triggers must be an array"],
  [{ triggers: [{ prefix: "/" }] }, "source of the trigger / must be"],
  [{ abbreviations: { "a b": "c" } }, "must be one word"],
])("%j is refused", async (options, message) => {
  const { terminal, editor } = open();
  await expect(editor.readLine("> ", options)).rejects.toThrow(message);
  expect(terminal.raw).toBe(false);
});
