import { width } from "@ttykit/text";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { open, reading } from "./open";

const numbered = (count: number) => Array.from({ length: count }, (_, index) => `line ${index}`);

describe("the cursor", () => {
  test.each([
    ["⚡ ", 3],
    ["\x1b[1;32mok\x1b[0m> ", 4],
    ["\x1b]8;;https://example.com\x1b\\link\x1b]8;;\x1b\\ ", 5],
    ["\x01\x1b]0;title\x07\x02$ ", 2],
  ])("follows the prompt %j", async (prompt, cells) => {
    const { terminal } = reading({ prompt });
    terminal.press("a", "b", "backspace");
    expect((await terminal.screen()).cursor).toMatchObject({ row: 0, column: cells + 1 });
  });

  test.each(["e\u0301", "🇫🇷", "👩‍👩‍👧"])("crosses %s in one step", async (character) => {
    const { terminal, line } = reading();
    terminal.type(`a${character}${character}`);
    terminal.press("backspace", "left");
    expect((await terminal.screen()).cursor.column).toBe(3);
    terminal.type("b\r");
    expect(await line).toBe(`ab${character}`);
  });

  test("is on the next row after a line as wide as the terminal", async () => {
    const { terminal, editor, line } = reading({}, { columns: 10, rows: 5 });
    terminal.type("12345678");
    expect((await terminal.screen()).cursor).toMatchObject({ row: 1, column: 0 });
    terminal.press("enter");
    await line;
    editor.print("next");
    expect((await terminal.screen()).rows).toEqual(["> 12345678", "next"]);
  });

  test("follows a wide character that does not fit in the last column", async () => {
    const { terminal } = reading({}, { columns: 10, rows: 5 });
    terminal.type("1234567日x");
    terminal.press("left");
    expect(await terminal.screen()).toMatchObject({
      rows: ["> 1234567", "日x"],
      cursor: { row: 1, column: 2 },
    });
  });
});

describe("other output", () => {
  test("survives between two reads with a prompt of two lines", async () => {
    const { terminal, editor, line } = reading({ prompt: "top\n> " });
    terminal.type("a\r");
    await line;
    terminal.streams.output.write("output\n");
    void editor.readLine();
    terminal.type("b");
    expect((await terminal.screen()).rows).toEqual(["top", "> a", "output", "top", "> b"]);
  });

  test("survives when it has no newline", async () => {
    const { terminal, editor } = open();
    terminal.streams.output.write("abc");
    void editor.readLine();
    terminal.press("x", "ctrl+u", "y");
    expect((await terminal.screen()).text).toMatch(/^abc\s*> y$/);
  });

  test("survives resizing in the middle of a wrapped line", async () => {
    const { terminal, editor } = open({}, { columns: 30, rows: 12 });
    editor.print("earlier");
    const text = "abcdefghij".repeat(5);
    void editor.readLine("> ", { initial: text });
    terminal.press("alt+9", "left");
    await terminal.screen();
    for (const columns of [12, 45]) {
      await terminal.resize({ columns, rows: 12 });
      const { scrollback, rows } = await terminal.screen();
      expect([...scrollback, ...rows].join("")).toBe(`earlier> ${text}`);
    }
  });

  test.each([[[" "]], [numbered(1000)]])("leaves the text and cursor alone", async (lines) => {
    const { terminal, editor } = reading({ initial: "abc" });
    terminal.press("left");
    await terminal.screen();
    for (const line of lines) editor.print(line);
    const { rows, scrollback, cursor } = await terminal.screen();
    expect([...scrollback, ...rows].slice(-500)).toEqual(
      [...lines.map((line) => line.trim()), "> abc"].slice(-500),
    );
    expect(cursor).toMatchObject({ row: rows.length - 1, column: 4 });
  });

  test("is cleared by Ctrl-L", async () => {
    const { terminal, editor } = reading({ initial: "abc" });
    editor.print("old");
    await terminal.waitFor("old");
    terminal.press("ctrl+l");
    expect((await terminal.screen()).rows).toEqual(["> abc"]);
  });
});

describe("input", () => {
  test("a paste is text, whatever it holds", async () => {
    const complete = () => ({ start: 0, end: 0, candidates: ["completed"] });
    const { terminal, editor, line } = reading({ complete });
    editor.print("kept");
    await terminal.waitFor(">");
    terminal.paste("a\tb\n\x1b[2Jc\n");
    expect((await terminal.screen()).rows).toEqual(["kept", "> a    b", "  ^[[2Jc"]);
    terminal.press("enter");
    expect(await line).toBe("a\tb\n\x1b[2Jc\n");
  });

  test("a key that is split over two reads is one key", async () => {
    const { terminal, editor, line } = reading();
    editor.history.add("caf");
    await terminal.screen();
    for (const byte of Buffer.from("\x1b[Aé\r")) {
      terminal.streams.input.push(Buffer.of(byte));
      await new Promise(process.nextTick);
    }
    expect(await line).toBe("café");
  });

  test("a lone Esc acts with no key after it", async () => {
    const { terminal } = reading({ mode: "vi" });
    terminal.type("\x1b");
    await terminal.waitFor("(cmd) >");
  });

  test("replies and focus reports insert nothing", async () => {
    const { terminal, line } = reading();
    terminal.type("a\x1b[12;28Rb\x1b[I\x1b[Oc\x1b[?62;4c\x1b[99~\r");
    expect(await line).toBe("abc");
  });

  test("the prompt appears without asking the terminal anything", async () => {
    const { terminal } = reading();
    await terminal.waitFor(">");
    expect(terminal.written).not.toMatch(/\x1b\[[?>]?\d*[nc]/);
  });

  test("a terminal of 0 columns counts as 80", async () => {
    const { terminal, editor } = open({ rightPrompt: "R" }, { columns: 80, rows: 5 });
    Object.defineProperty(terminal.streams.output, "columns", { value: 0 });
    void editor.readLine();
    expect((await terminal.screen()).rows).toEqual([`${">".padEnd(78)}R`]);
  });

  test.each([
    ["xterm", "\x1b[H", "\x1b[F", "\x1b[1;5D", "\x1b[3~"],
    ["xterm's application mode", "\x1bOH", "\x1bOF", "\x1b[1;3D", "\x1b[3~"],
    ["tmux and the Linux console", "\x1b[1~", "\x1b[4~", "\x1b\x1b[D", "\x1b[3~"],
    ["rxvt", "\x1b[7~", "\x1b[8~", "\x1bOd", "\x1b[3~"],
    ["the kitty protocol", "\x1b[97;5u", "\x1b[101;5u", "\x1b[98;3u", "\x1b[100;5u"],
  ])("editing keys work as %s sends them", async (_, home, end, wordLeft, remove) => {
    const { terminal, line } = reading({ initial: "one two" });
    terminal.type(`${home}${remove}${end}!${wordLeft}-\r`);
    expect(await line).toBe("ne -two!");
  });
});

describe("a text taller than the screen", () => {
  test("scrolls to its first line under Up, with one prompt", async () => {
    const lines = numbered(30);
    const { terminal, line } = reading({ initial: lines.join("\n") }, { columns: 40, rows: 24 });
    expect((await terminal.screen()).rows.at(-1)).toBe("  line 29");
    for (const _ of numbered(35)) {
      terminal.press("up");
      await terminal.screen();
    }
    const screen = await terminal.screen();
    const shown = lines.map((text, index) => (index === 0 ? "> " : "  ") + text);
    expect(screen).toMatchObject({ rows: shown.slice(0, 24), scrollback: [], cursor: { row: 0 } });
    terminal.press("enter");
    await line;
    const { scrollback, rows } = await terminal.screen();
    expect([...scrollback, ...rows]).toEqual(shown);
  });

  test("keeps the hint in sight, and scrolls only when the cursor would leave", async () => {
    const initial = numbered(100_000).join("\n");
    const { terminal } = reading({ initial, hint: () => "hint" }, { columns: 40, rows: 4 });
    await terminal.screen();
    terminal.press("up", "up");
    expect(await terminal.screen()).toMatchObject({
      rows: ["  line 99997", "  line 99998", "  line 99999", "hint"],
      cursor: { row: 0 },
    });
  });

  test("wraps one huge line where it would wrap if all were drawn", async () => {
    const { terminal } = reading(
      { initial: "0123456789".repeat(100_000) },
      { columns: 10, rows: 3 },
    );
    expect((await terminal.screen()).rows).toEqual(["8901234567", "8901234567", "89"]);
    terminal.press("ctrl+a");
    expect((await terminal.screen()).rows).toEqual(["> 01234567", "8901234567", "8901234567"]);
  });

  test("always has the cursor just after what was typed", async () => {
    const unit = fc.constantFrom("ab ", "日本", "e\u0301", "\n", "x\ty", "\x07");
    const runs = fc.array(fc.tuple(unit, fc.constantFrom(1, 3, 20, 2500)), { maxLength: 6 });
    const key = fc.constantFrom("up", "down", "left", "alt+b", "ctrl+a", "ctrl+home", "ctrl+k");
    const property = fc.asyncProperty(runs, fc.array(key), async (parts, keys) => {
      const initial = parts.map(([text, times]) => text.repeat(times)).join("");
      const { terminal, editor } = reading(
        { initial, prompt: "top\n> " },
        { columns: 11, rows: 5 },
      );
      for (const name of keys) {
        terminal.press(name);
        await terminal.screen();
      }
      terminal.press("@", "left");
      const { rows, cursor, scrollback } = await terminal.screen();
      expect(scrollback).toEqual([]);
      const [before = "", after] = (rows[cursor.row] ?? "").split("@");
      expect([width(before), after !== undefined]).toEqual([cursor.column, true]);
      await editor.close();
    });
    await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 40) });
  });
});

describe("decoration", () => {
  test("a placeholder shows while the text is empty", async () => {
    const { terminal } = reading({ placeholder: "a name" });
    const screen = await terminal.screen();
    expect(screen).toMatchObject({ rows: ["> a name"], cursor: { column: 2 } });
    expect(screen.styleAt(0, 2)).toEqual({ dim: true });
    terminal.type("x");
    expect((await terminal.screen()).rows).toEqual(["> x"]);
  });

  test("a right prompt gives way to the text", async () => {
    const { terminal } = reading({ rightPrompt: "main" }, { columns: 16, rows: 4 });
    expect((await terminal.screen()).rows).toEqual([">          main"]);
    terminal.type("12345678");
    expect((await terminal.screen()).rows).toEqual(["> 12345678"]);
  });

  test("a prompt's colour carries over its lines", async () => {
    const { terminal } = reading({ prompt: "\x1b[31ma\nb\x1b[0m ", initial: "c" });
    const { styleAt } = await terminal.screen();
    expect([styleAt(1, 0), styleAt(1, 2)]).toEqual([{ color: 1 }, {}]);
  });

  test("a hint and highlights follow the text, and only the highlights stay", async () => {
    const { terminal, line } = reading({
      hint: ({ text, cursor }) => `${cursor}/${text.length}`,
      highlight: (text) => [{ start: 0, end: text.indexOf(" "), format: ["green", "bold"] }],
    });
    terminal.type("ls -l\x02");
    expect((await terminal.screen()).rows).toEqual(["> ls -l", "4/5"]);
    terminal.press("enter");
    await line;
    const { rows, styleAt } = await terminal.screen();
    expect(rows).toEqual(["> ls -l"]);
    expect([styleAt(0, 3), styleAt(0, 5)]).toEqual([{ color: 2, bold: true }, {}]);
  });

  test("a suggestion of several lines shows its first, and is taken whole", async () => {
    const { terminal, editor, line } = reading({ suggest: true });
    editor.history.add("if a\nthen b");
    terminal.type("i");
    expect((await terminal.screen()).rows).toEqual(["> if a…"]);
    terminal.press("right", "enter");
    expect(await line).toBe("if a\nthen b");
  });

  test("a suggestion is taken by word or whole, and never by Enter", async () => {
    const { terminal, editor, line } = reading({ suggest: true });
    editor.history.add("git push origin");
    terminal.type("gi");
    expect(await terminal.screen()).toMatchObject({
      rows: ["> git push origin"],
      cursor: { column: 4 },
    });
    terminal.press("alt+f", "alt+f");
    expect((await terminal.screen()).cursor.column).toBe(10);
    terminal.press("right", "enter", "g", "enter");
    expect([await line, await editor.readLine()]).toEqual(["git push origin", "g"]);
    expect((await terminal.screen()).rows).toEqual(["> git push origin", "> g"]);
  });

  test("a search shows its query and its match", async () => {
    const { terminal, editor, line } = reading();
    editor.history.add("make test");
    terminal.type("\x12te");
    const screen = await terminal.screen();
    expect(screen.rows).toEqual(["(reverse-i-search)`te': make test"]);
    expect(screen.styleAt(0, screen.cursor.column)).toEqual({ inverse: true });
    terminal.type("z");
    await terminal.waitFor("(failed reverse-i-search)");
    terminal.press("enter");
    expect(await line).toBe("make test");
  });

  test("vi shows its mode and its selection", async () => {
    const { terminal } = reading({ mode: "vi", initial: "abc" });
    await terminal.waitFor("(ins) > abc");
    terminal.type("\x1b0vl");
    const { styleAt } = await terminal.waitFor("(vis) > abc");
    expect([8, 9, 10].map((column) => styleAt(0, column).inverse)).toEqual([true, true, undefined]);
    terminal.type("vR");
    await terminal.waitFor("(rep) > abc");
  });

  test("a key costs one byte at the end of a line, and at most 8 in the middle", async () => {
    const { terminal } = reading({ initial: "abcdefghij".repeat(6) }, { columns: 80, rows: 24 });
    const cost = async () => {
      await terminal.screen();
      const before = terminal.written.length;
      terminal.type("x");
      await terminal.screen();
      return terminal.written.length - before;
    };
    expect(await cost()).toBe(1);
    terminal.press("alt+3", "0", "left");
    expect(await cost()).toBeLessThanOrEqual(8);
  });
});
