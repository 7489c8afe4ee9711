import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type Cell, strip, type TableSpec, TextError, table, width } from "../src/index";
import { clusterText, hostileText } from "./arbitraries";

const lines = (spec: TableSpec) => table(spec).split("\n");
/** The rows of an ASCII table, without its top and bottom. */
const body = (spec: TableSpec) => lines({ style: "ascii", ...spec }).slice(1, -1);

const stock = {
  header: ["item", { title: "count", align: "right" }],
  rows: [
    ["tea", 3],
    ["日本酒", 12],
  ],
} satisfies TableSpec;

describe("styles", () => {
  test("unicode", () => {
    expect(lines(stock)).toEqual([
      "┌────────┬───────┐",
      "│ item   │ count │",
      "├────────┼───────┤",
      "│ tea    │     3 │",
      "│ 日本酒 │    12 │",
      "└────────┴───────┘",
    ]);
  });

  test("ascii", () => {
    expect(lines({ ...stock, style: "ascii" })).toEqual([
      "+--------+-------+",
      "| item   | count |",
      "+--------+-------+",
      "| tea    |     3 |",
      "| 日本酒 |    12 |",
      "+--------+-------+",
    ]);
  });

  test("markdown", () => {
    expect(lines({ ...stock, style: "markdown", color: true })).toEqual([
      "| item   | count |",
      "| ------ | ----: |",
      "| tea    |     3 |",
      "| 日本酒 |    12 |",
    ]);
  });

  test("none, with no spaces at the ends of lines", () => {
    expect(
      lines({ style: "none", header: ["a", "b"], rows: [["one", "two"], "rule", ["x"]] }),
    ).toEqual(["a    b", "one  two", "---  ---", "x"]);
  });

  test("markdown keeps each row on one line, and always has a header", () => {
    expect(
      lines({ style: "markdown", rows: [["a|b\\", "c\nd"], "rule", [["e", "f"], ""]] }),
    ).toEqual([
      "|        |        |",
      "| ------ | ------ |",
      "| a\\|b\\\\ | c<br>d |",
      "| e<br>f |        |",
    ]);
  });

  test("markdown ignores the terminal's width, but not a given one", () => {
    const spec: TableSpec = { style: "markdown", rows: [["x".repeat(200)]] };
    expect(lines(spec).map((line) => line.length)).toEqual([204, 204, 204]);
    expect(() => table({ ...spec, maxWidth: 80 })).toThrow(TextError);
  });

  test("lines are ASCII where box-drawing characters are wide", () => {
    expect(lines({ rows: [["α"]], ambiguousWidth: 2 })).toEqual(["+----+", "| α |", "+----+"]);
  });
});

describe("rows", () => {
  test("objects give the header, in the order that their keys appear", () => {
    expect(body({ rows: [{ a: 1 }, { b: true, a: null }] })).toEqual([
      "| a | b    |",
      "+---+------+",
      "| 1 |      |",
      "|   | true |",
    ]);
  });

  test("a header picks and renames properties, getters included", () => {
    const header = [{ key: "host", title: "at" }, "port", "constructor"];
    expect(lines({ style: "none", header, rows: [new URL("http://example.com:81")] })).toEqual([
      "at              port  constructor",
      "example.com:81  81",
    ]);
  });

  test("short rows are filled, and long rows get more columns", () => {
    expect(body({ header: ["a"], rows: [[], [1, 2]] })).toEqual([
      "| a |   |",
      "+---+---+",
      "|   |   |",
      "| 1 | 2 |",
    ]);
  });

  test("the header is hidden when asked, or when it has no titles", () => {
    expect(body({ header: ["long"], rows: [[1]], showHeader: false })).toEqual(["| 1 |"]);
    expect(body({ header: [{ align: "center" }], rows: [[1], [123]] })).toEqual([
      "|  1  |",
      "| 123 |",
    ]);
  });

  test("no rows leave the header, and no columns leave nothing", () => {
    expect(body({ header: ["a"], rows: [] })).toEqual(["| a |"]);
    expect(table({ rows: [] })).toBe("");
  });

  test("spacers and rules go where they are put, or between all rows", () => {
    expect(body({ rows: [[1], "spacer", [2], "rule", [3]] })).toEqual([
      "| 1 |",
      "|   |",
      "| 2 |",
      "+---+",
      "| 3 |",
    ]);
    expect(body({ rows: [[1], [2], "rule", [3]], separator: "spacer" })).toEqual([
      "| 1 |",
      "|   |",
      "| 2 |",
      "+---+",
      "| 3 |",
    ]);
    expect(body({ rows: [[1], [2]], separator: "rule" })).toEqual(["| 1 |", "+---+", "| 2 |"]);
  });

  test("empty columns collapse, except those that say otherwise", () => {
    const rows = [[0, "", null, undefined]];
    const header = ["a", "b", { title: "c", collapse: false }, "d"];
    expect(body({ header, rows, collapse: true })[0]).toBe("| a | c |");
    expect(body({ header: ["a", { title: "b", collapse: true }, "c", "d"], rows })[0]).toBe(
      "| a | c | d |",
    );
  });
});

describe("cells", () => {
  const shown = (value: unknown, spec?: Partial<TableSpec>) =>
    table({ rows: [{ value }], showHeader: false, style: "none", ...spec });

  test.each([
    [10n, "10"],
    [false, "false"],
    [new Date(0), "1970-01-01T00:00:00.000Z"],
    [new Date(Number.NaN), "Invalid Date"],
    [new Error("no"), "Error: no"],
    [{ id: 1, text: "hi" }, "{ id: 1, text: 'hi' }"],
    ["a\x1b[2J\tb\r", "a^[[2J^Ib^M"],
    ["\x1b[31mred", "^[[31mred"],
    ["a  ", "a <U+0020>"],
    ["a\u00a0", "a<U+00A0>"],
    ["a\nb\n", "a\nb^J"],
  ])("%o is shown as %j", (value, text) => {
    expect(shown(value)).toBe(text);
  });

  test("newlines can be marked, and trailing spaces left alone", () => {
    expect(shown("a\nb", { markNewlines: true })).toBe("a^J\nb");
    expect(body({ rows: [["a "]], markTrailingSpace: false })).toEqual(["| a  |"]);
  });

  test("a styled cell passes colours and hyperlinks, and nothing else", () => {
    const link = "\x1b]8;;http://a\x07b\x1b]8;;\x07";
    const cell = { text: `\x1b[31ma\x1b[39m${link}\x1b[2J\x1b]0;t\x07`, styled: true };
    expect(shown(cell, { color: true })).toBe(`\x1b[31ma\x1b[39m${link}^[[2J^[]0;t^G`);
    expect(shown(cell, { color: false })).toBe("ab^[[2J^[]0;t^G");
  });

  test("stacked cells keep their own alignment and borders", () => {
    const stack: Cell = [
      "expected",
      { text: "got", border: { left: ">", right: "<" } },
      { text: 1, align: "right" },
    ];
    expect(body({ rows: [["a", stack]] })).toEqual([
      "| a | expected |",
      "|   | > got  < |",
      "|   |        1 |",
    ]);
  });

  test("a stack that holds itself is refused", () => {
    const stack: Cell[] = [];
    stack.push(stack, stack);
    expect(() => table({ rows: [[stack]] })).toThrow("Stacked cells are nested more than 32 deep");
  });
});

describe("width", () => {
  const prose = { rows: [["id", "the quick brown fox jumps"]] };
  const long = { rows: [["x".repeat(200)]] };

  test("the widest column wraps, and short ones stay whole", () => {
    expect(body({ ...prose, maxWidth: 19 })).toEqual([
      "| id | the quick  |",
      "|    | brown fox  |",
      "|    | jumps      |",
    ]);
  });

  test("a column can have limits, and be cut in place of wrapped", () => {
    expect(body({ ...prose, header: [{ minWidth: 4 }, { maxWidth: 8, truncate: true }] })).toEqual([
      "| id   | the q... |",
    ]);
  });

  test.each([
    [{ columns: 40, env: {} }, 40],
    [{ columns: 40, env: { TABLE_TERM_SIZE: "30", COLUMNS: "50" } }, 30],
    [{ columns: 40, env: { TABLE_TERM_SIZE: "wide" } }, 40],
    [{ env: { COLUMNS: "50" } }, 50],
    [{ columns: 0, env: {} }, 80],
  ])("for the output %j it is %i", (output, columns) => {
    expect(body({ ...long, output })[0]).toHaveLength(columns);
  });

  test("a given width wins, and can be infinite", () => {
    const output = { env: { TABLE_TERM_SIZE: "30" } };
    expect(body({ ...long, output, maxWidth: Number.POSITIVE_INFINITY })[0]).toHaveLength(204);
  });

  test("a table that cannot fit says what it needs, or overflows when allowed", () => {
    const spec = { rows: [["ab", "日本"]], maxWidth: 9 };
    expect(() => table(spec)).toThrow(
      expect.objectContaining({
        name: "TextError",
        code: "TOO_WIDE",
        message: "The table needs a width of 10, but has 9",
      }),
    );
    expect(body({ ...spec, overflow: true })).toEqual(["| a | 日 |", "| b | 本 |"]);
  });

  const styled = fc.record(
    {
      text: hostileText,
      styled: fc.boolean(),
      format: fc.constant("red"),
      align: fc.constantFrom("left", "center", "right"),
      border: fc.record({ left: hostileText, right: fc.constant("日") }, { requiredKeys: [] }),
    },
    { requiredKeys: ["text"] },
  );
  const cell = fc.oneof(hostileText, styled, fc.array(styled, { maxLength: 2 }));
  const column = fc.record(
    { title: hostileText, truncate: fc.boolean(), maxWidth: fc.nat(20) },
    { requiredKeys: [] },
  );
  const anySpec = fc.record({
    header: fc.array(column, { maxLength: 3 }),
    rows: fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 3 }),
    style: fc.constantFrom("unicode", "ascii", "markdown"),
    maxWidth: fc.nat(100),
    color: fc.boolean(),
    markTrailingSpace: fc.boolean(),
    markNewlines: fc.boolean(),
    ambiguousWidth: fc.constantFrom(1, 2),
  });

  test("every line has the same width and no control, whatever the cells hold", () => {
    fc.assert(
      fc.property(anySpec, (spec) => {
        const { ambiguousWidth } = spec;
        const drawn = lines({ ...spec, overflow: true });
        const [cells = 0, ...others] = new Set(
          drawn.map((line) => width(line, { ambiguousWidth })),
        );
        expect(others).toEqual([]);
        expect(drawn.join("").replace(/\x1b\[[\d;:]*m|\x1b\]8;.*?(\x07|\x1b\\)/g, "")).not.toMatch(
          /\p{Cc}/u,
        );
        if (cells > spec.maxWidth) expect(() => table(spec)).toThrow(`needs a width of ${cells},`);
        else expect(lines(spec)).toEqual(drawn);
      }),
      { numRuns: 1500 },
    );
  });

  test("wrapping loses nothing but spaces", () => {
    fc.assert(
      fc.property(clusterText, fc.integer({ min: 8, max: 30 }), (text, maxWidth) => {
        const drawn = body({ rows: [[text]], maxWidth, markTrailingSpace: false });
        expect(strip(drawn.join("")).replace(/[| ]/g, "")).toBe(text.replaceAll(" ", ""));
      }),
    );
  });
});

test("200,000 rows are drawn, and so is a cell of 200,000 lines", () => {
  const rows = Array.from({ length: 200_000 }, (_, index) => [index, "a", "b"]);
  expect(body({ rows })).toHaveLength(200_000);
  expect(body({ rows: [["a\n".repeat(200_000), "b"]] })).toHaveLength(200_000);
});

test.each([
  [{}, "The option rows must be an array"],
  [{ rows: [[1], null] }, 'Row 1 must be an array, an object, "spacer" or "rule", not null'],
  [{ rows: [], header: "a,b" }, "The option header must be an array"],
  [
    { rows: [], style: "round" },
    'The option style must be one of unicode, ascii, markdown, none, not "round"',
  ],
  [{ rows: [[1]], maxWidth: "80" }, 'The value of maxWidth must be a number, not "80"'],
  [{ rows: [[{ text: 1, align: "top" }]] }, /align must be one of/],
  [{ rows: [[{ text: 1, format: "pink" }]] }, 'Unknown format "pink"'],
])("the mistake in %j is named", (spec, message) => {
  expect(() => table(spec as never)).toThrow(message);
});
