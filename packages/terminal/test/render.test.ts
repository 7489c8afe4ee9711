import { createTerminal } from "@ttykit/testing";
import { createStyler, graphemes, width } from "@ttykit/text";
import fc from "fast-check";
import { expect, test } from "vitest";
import { takeTerminal } from "../src";
import { cellsOf, layOut } from "../src/render/layout";

const style = createStyler(true);

/** `|` is the cursor. */
function frame(...lines) {
  const line = lines.findIndex((text) => text.includes("|"));
  const cursor = line < 0 ? undefined : { line, offset: lines[line].indexOf("|") };
  return { lines: lines.map((text) => text.replace("|", "")), cursor };
}

function start(options, before = "") {
  const terminal = createTerminal(options);
  terminal.streams.output.write(before);
  let current = frame();
  const hold = takeTerminal({ ...terminal.streams, view: () => current, onKey() {} });
  const set = (next) => {
    current = next;
    hold.refresh();
  };
  const show = (...lines) => {
    set(frame(...lines));
    return terminal.screen();
  };
  return { terminal, hold, set, show };
}

test.each([
  [["abcde|"], ["abcde"], [1, 0]],
  [["abcd日|"], ["abcd", "日"], [1, 2]],
  [["abcd|日"], ["abcd", "日"], [1, 0]],
  [
    ["abcde", "f|"],
    ["abcde", "f"],
    [1, 1],
  ],
  [["⚡ e\u0301|"], ["⚡ e\u0301"], [0, 4]],
  [["👩‍👩‍👧|x"], ["👩‍👩‍👧x"], [0, 2]],
  [["\x1b]8;;file:///a\x07a\x1b]8;;\x07\x1b[31mb|\x1b[m"], ["ab"], [0, 2]],
  [["a\x1b[2J\x07|"], ["a^G"], [0, 3]],
  [["a\x1b(B\x1b[m\x1b7\x1bP1$r\x1b\\b|"], ["ab"], [0, 2]],
])("%j in 5 columns shows %j, with the cursor at %j", async (lines, rows, [row, column]) => {
  const { show, hold } = start({ columns: 5 });
  expect(await show(...lines)).toMatchObject({ rows, cursor: { row, column, visible: true } });
  hold.close();
});

test.each([
  ["typing at the end", "> some text|", "> some text!|", 1],
  ["typing in the middle", "> some| long text", "> some!| long text", 4],
  ["deleting in the middle", "> some!| long text", "> some| long text", 4],
  ["moving left", "> some|", "> som|e", 1],
  ["nothing", "> some|", "> some|", 0],
])("%s costs few bytes", async (_name, before, after, bytes) => {
  const { terminal, show, hold } = start();
  await show(style("bold", "title"), before);
  const { length } = terminal.written;
  expect((await show(style("bold", "title"), after)).rows[1]).toBe(after.replace("|", ""));
  expect(terminal.written.length - length).toBe(bytes);
  hold.close();
});

test("text left on the line survives", async () => {
  const { show, hold } = start({}, "abc");
  expect((await show("> |")).rows).toEqual(["abc", ">"]);
  hold.close();
});

test("a tall frame scrolls with the cursor, and is left whole", async () => {
  const { terminal, show, hold } = start({ rows: 3 });
  expect((await show("1", "2", "3", "4", "5|")).rows).toEqual(["3", "4", "5"]);
  expect(await show("1|", "2", "3", "4", "5")).toMatchObject({
    rows: ["1", "2", "3"],
    scrollback: [],
  });
  hold.close(frame("1", "2", "3", "4", "5"));
  expect(await terminal.screen()).toMatchObject({ scrollback: ["1", "2", "3"], rows: ["4", "5"] });
});

test("a last line as wide as the terminal leaves no blank row", async () => {
  const { terminal, show, hold } = start({ columns: 5 });
  await show("abcde|");
  hold.close(frame("abcde"));
  expect(await terminal.screen()).toMatchObject({ rows: ["abcde"], cursor: { row: 1, column: 0 } });
});

test("0 columns count as 80", async () => {
  const { show, hold } = start({ columns: 0, rows: 0 });
  expect((await show(`${"x".repeat(81)}|`)).cursor).toMatchObject({ row: 1, column: 1 });
  hold.close();
});

test("a terminal that answers no query is still redrawn after a resize", async () => {
  const { terminal, show, hold } = start(
    { columns: 10, answersQueries: false, env: { TERM_PROGRAM: "vscode" } },
    "old\n",
  );
  await show("0123456789abc|");
  await terminal.resize({ columns: 5, rows: 24 });
  expect((await terminal.waitFor("56789")).rows).toEqual(["old", "01234", "56789", "abc"]);
  hold.close();
});

test.each([
  [
    ["|012345678", "abcdefghi"],
    ["01234567", "8", "abcdefgh", "i"],
  ],
  [
    ["|>", "012345678", "abcdefghi"],
    [">", "01234567", "8", "abcdefgh", "i"],
  ],
])("narrowing %j leaves one drawing, and what was above it", async (lines, rows) => {
  const { terminal, show, hold } = start({ columns: 12 }, "old\n");
  await show(...lines);
  await terminal.resize({ columns: 8, rows: 24 });
  expect(await show(...lines)).toMatchObject({
    rows: ["old", ...rows],
    cursor: { row: 1, column: 0 },
  });
  hold.close();
});

test("a resize that pushes the cursor against the top of the screen erases no earlier output", async () => {
  const { terminal, show, hold } = start({ columns: 5 }, "old\n");
  await show("a|", "0123456789abc");
  await terminal.resize({ columns: 20, rows: 24 });
  const { rows, cursor } = await show("b|", "0123456789abc");
  expect([rows[0], ...rows.slice(cursor.row)]).toEqual(["old", "b", "0123456789abc"]);
  hold.close();
});

const clusters = [
  "a",
  "b",
  " ",
  "word",
  "a long run ",
  "日",
  "e\u0301",
  "👩‍👩‍👧",
  "🇯🇵",
  style("red", "red"),
  style(["bold", "bgBlue"], "日本 x"),
];
const step = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.record({
      insert: fc.array(fc.constantFrom(...clusters, "\n"), { minLength: 1, maxLength: 6 }),
    }),
  },
  { weight: 3, arbitrary: fc.record({ remove: fc.integer({ min: 1, max: 5 }) }) },
  { weight: 3, arbitrary: fc.record({ move: fc.nat() }) },
  { weight: 1, arbitrary: fc.record({ print: fc.constantFrom("p", " ", "q\nr") }) },
  { weight: 1, arbitrary: fc.record({ columns: fc.integer({ min: 8, max: 30 }) }) },
);

function picture(screen, columns) {
  const styles = screen.rows.map((_, row) =>
    Array.from({ length: columns }, (_, x) => JSON.stringify(screen.styleAt(row, x))).join(""),
  );
  return { rows: screen.rows, scrollback: screen.scrollback, cursor: screen.cursor, styles };
}

test("after any edits, prints and resizes, the screen equals a fresh drawing", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 16 }), async (steps) => {
      let size = { columns: 12, rows: 150 };
      // Enough rows that a resize never pushes xterm.js's cursor against the top of the screen.
      let printed = "old\n".repeat(30);
      const live = start(size, printed);
      const parts = [];
      let cursor = 0;
      const lines = () => parts.toSpliced(cursor, 0, "|").join("").split("\n");
      for (const { insert, remove, move, print, columns } of steps) {
        if (insert) parts.splice(cursor, 0, ...insert);
        if (insert) cursor += insert.length;
        if (remove) parts.splice(cursor, remove);
        if (move !== undefined) cursor = move % (parts.length + 1);
        if (print) live.hold.print(print);
        if (print) printed += `${print}\n`;
        if (columns) size = { ...size, columns };
        if (columns) await live.terminal.resize(size);
        live.set(frame(...lines()));
        await null;
      }
      const fresh = start(size, printed);
      const expected = picture(await fresh.show(...lines()), size.columns);
      const actual = picture(await live.terminal.screen(), size.columns);
      live.hold.close();
      fresh.hold.close();
      expect(actual).toEqual(expected);
      // The fresh drawing is checked too: it holds every character, in order.
      const ink = (text) => graphemes(text.replace(/\x1b\[[\d;]*m|\s/g, ""));
      expect(ink(expected.rows.join(""))).toEqual(ink(printed + parts.join("")));
    }),
    { numRuns: 200 },
  );
});

test("a frame taller than the screen always shows the cursor's line, and never scrolls the terminal", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.integer({ min: 1, max: 12 }), fc.nat()), { minLength: 1 }),
      async (frames) => {
        const { show, hold } = start({ columns: 6, rows: 4 });
        for (const [count, at] of frames) {
          const lines = Array.from({ length: count }, (_, i) =>
            i === at % count ? `|*${i}` : `${i}`.repeat(i),
          );
          const screen = await show(...lines);
          expect(screen.rows[screen.cursor.row]).toBe(`*${at % count}`);
          expect(screen.scrollback).toEqual([]);
        }
        hold.close();
      },
    ),
    { numRuns: 30 },
  );
});

test("a private sequence that ends as a colour does is not written", async () => {
  const { terminal, show, hold } = start();
  await show("a\x1b[>4;2mb|");
  expect(terminal.written).toContain("ab");
  hold.close();
});

test("a colour that a printed line leaves on does not reach the frame", async () => {
  const { terminal, show, hold } = start();
  await show("frame|");
  hold.print("\x1b[1mbold");
  const { styleAt } = await terminal.screen();
  expect([styleAt(0, 0), styleAt(1, 0)]).toEqual([{ bold: true }, {}]);
  hold.close();
});

test("runs of wide characters are laid out as their clusters would be", () => {
  const codes = Array.from({ length: 0x10000 - 0x3000 }, (_, index) => 0x3000 + index);
  const all = String.fromCharCode(...codes.filter((code) => code < 0xd800 || code > 0xdfff));
  const line = `${all}か\u3099日\ufe00가\u11a8`;
  const cells = layOut({ lines: [line] }, 1e6).rows.flatMap(cellsOf);
  const clusters = graphemes(line).filter((cluster) => width(cluster) > 0);
  expect(cells.map((cell) => cell.text + cell.width).join()).toBe(
    clusters.map((cluster) => cluster + width(cluster)).join(),
  );
});
