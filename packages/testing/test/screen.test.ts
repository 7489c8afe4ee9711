import { describe, expect, test } from "vitest";
import { createTerminal, type VirtualTerminalOptions } from "../src";

function showing(output: string, options: VirtualTerminalOptions = { columns: 10, rows: 5 }) {
  const terminal = createTerminal(options);
  terminal.streams.output.write(output);
  return terminal;
}

const typed = (terminal: ReturnType<typeof createTerminal>) =>
  terminal.streams.input.read()?.toString("latin1");

test.each<[string, string | RegExp, [number, number]]>([
  ["Name? ", "Name? ", [0, 0]],
  ["Name?\x1b[C", "Name? ", [0, 0]],
  ["Name? \nnext", "Name? \nnext", [0, 0]],
  ["a\n$ ", /\$ $/, [1, 0]],
  ["a\n$ ", /\$$/, [1, 0]],
  ["done\n", "done\n", [0, 0]],
  ["12345 long word", "long word", [0, 6]],
  ["123456789 x", "9 x", [0, 8]],
  ["12345 long word", /l\w+ w\w+$/, [0, 6]],
  ["12345678x日本", "x日本", [0, 8]],
  ["日本👩‍👩‍👧e\u0301x", "x", [0, 7]],
  ["12345abcde\nfgh", "cdefg", [0, 7]],
  ["one two\nthree", "two three", [0, 4]],
])("on %j, %s is found at %j", async (output, wanted, [row, column]) => {
  const screen = await showing(output).waitFor(wanted, { timeout: 0 });
  expect(screen.find(wanted)).toMatchObject({ row, column });
});

test.each<[string, string | RegExp]>([
  ["Name?x", "Name? "],
  ["ab\ncd", "abcd"],
  ["ab\ncd", "ab cd"],
  ["a123456789\nb", /a.*b/],
])("on %j, %s is not", async (output, wanted) => {
  expect((await showing(output).screen()).find(wanted)).toBeUndefined();
});

test("every match is found once", async () => {
  expect((await showing("ab cd efghij\nk").screen()).findAll(/\w+/)).toEqual([
    { row: 0, column: 0, text: "ab" },
    { row: 0, column: 3, text: "cd" },
    { row: 0, column: 6, text: "efghij" },
    { row: 2, column: 0, text: "k" },
  ]);
});

test("the title can be set, saved and put back", async () => {
  expect((await showing("").screen()).title).toBe("");
  expect((await showing("\x1b]0;one\x07\x1b[22t\x1b]2;two\x1b\\").screen()).title).toBe("two");
  expect((await showing("\x1b]0;one\x07\x1b[22t\x1b]2;two\x07\x1b[23t").screen()).title).toBe(
    "one",
  );
});

test("both halves of a wide character have its style, and so has an erased cell", async () => {
  const { styleAt } = await showing("\x1b[5;8;53m日\x1b[0;44m\x1b[K").screen();
  const style = { blink: true, hidden: true, overline: true };
  expect([1, 9, 10].map((column) => styleAt(0, column))).toEqual([style, { background: 4 }, {}]);
});

const STYLED =
  "\x1b]2;Fruit\x07\x1b[1mPick one\x1b[m\n\n> \x1b[36;48;5;17m日\x1b[m \x1b[38;2;1;2;3;4m<&";

test("a snapshot has the styles under the text, however they were drawn", async () => {
  const snapshot = (await showing(STYLED).screen()).toSnapshot();
  expect(snapshot.split("\n")).toEqual([
    "size: 10x5",
    "cursor: row 2, column 7",
    "title: Fruit",
    "| Pick one",
    "  ^^^^ ^^^ bold",
    "|",
    "| > 日 <&",
    "    ^^ cyan on color-17",
    "       ^^ underline #010203",
  ]);
  const otherwise = STYLED.replace("Pick one", "Pick\x1b[m \x1b[1mone\x1b[31m  ");
  expect((await showing(otherwise).screen()).toSnapshot()).toBe(snapshot);
});

test("a picture has the colours, and keeps text as text", async () => {
  const svg = (await showing(STYLED).screen()).toSvg();
  expect(svg).toMatch(/^<svg xmlns=.*<title>Fruit<\/title>.*<\/svg>\n$/s);
  expect(svg).toContain('<rect x="30.8" y="48" width="16.8" height="17" fill="#00005f"/>');
  expect(svg).toContain(
    'fill="#010203"><tspan x="56.0">&#60;</tspan><tspan x="64.4">&#38;</tspan>',
  );
  expect((await showing("").screen()).toSvg({ title: "<\x01" })).toContain(
    "<title>&#60;\ufffd</title>",
  );
});

test.each([
  ["\x1b]10;?\x07", "\x1b]10;rgb:d8d8/dcdc/e3e3\x07"],
  ["\x1b]11;?\x1b\\\x07", "\x1b]11;rgb:1b1b/1e1e/2424\x1b\\"],
  ["\x1b]4;196;?\x07", "\x1b]4;196;rgb:ffff/0000/0000\x07"],
  ["\x1b[18t", "\x1b[8;5;10t"],
  ["\x1b[14t\x1b[16t", "\x1b[4;85;80t\x1b[6;17;8t"],
  ["\x1b[>q\x1b[c", "\x1bP>|ttykit\x1b\\\x1b[?1;2c"],
])("the query %j is answered", async (query, answer) => {
  const terminal = showing(query);
  await terminal.screen();
  expect(typed(terminal)).toBe(answer);
});

describe("a huge count", () => {
  test.each([..."STLMIZ@PXABCDEFG"])("before %s leaves what a large one does", async (final) => {
    const after = (count: number) => showing(`ab\ncd\nef\x1b[A\x1b[${count}${final}|`).screen();
    expect(await after(2 ** 31 - 1)).toEqual(await after(20));
  });

  test.each(["x", "日"])(
    "of repeats of %s leaves the screen that they would",
    async (character) => {
      const size = { columns: 11, rows: 3 };
      const { rows, cursor } = await showing(`a${character.repeat(1001)}`, size).screen();
      // 55 of either character fill whole rows.
      const count = 1000 + 55 * 39_000_000;
      expect(await showing(`a${character}\x1b[${count}b`, size).screen()).toMatchObject({
        rows,
        cursor,
      });
    },
  );
});

describe("the mouse", () => {
  test.each([
    ["1000;1006", "\x1b[<18;4;2M\x1b[<18;4;2m"],
    ["1002", '\x1b[M2$"\x1b[M3$"'],
    ["1003;1015", "\x1b[50;4;2M\x1b[51;4;2M"],
    ["1000;1016", "\x1b[<18;28;25M\x1b[<18;28;25m"],
    ["9", '\x1b[M"$"'],
  ])("clicks in the form of modes %s", (modes, bytes) => {
    for (const target of ["OK", /O/, { row: 1, column: 3 }]) {
      const terminal = showing(`\x1b[?${modes}h\n日 OK`);
      terminal.click(target, { button: "right", ctrl: true });
      expect(typed(terminal)).toBe(bytes);
    }
  });

  test.each([
    ["1000;1006", "\x1b[<65;2;1M"],
    ["1049", "\x1b[B"],
    ["1049;1", "\x1bOB"],
  ])("turns its wheel in modes %s", (modes, bytes) => {
    const terminal = showing(`\x1b[?${modes}ha`);
    terminal.wheel("down", { count: 2 });
    expect(typed(terminal)).toBe(bytes + bytes);
  });

  test("says why a click cannot be made", () => {
    expect(() => showing("OK").click("OK")).toThrow(/has not turned the mouse on/);
    expect(() => showing("OK").wheel("up")).toThrow(/has not turned the mouse on/);
    const terminal = showing("\x1b[?1000h", { columns: 300 });
    expect(() => terminal.click("OK")).toThrow('does not show "OK"');
    expect(() => terminal.click({ row: 24, column: 0 })).toThrow(/row must be .* 0 to 23/);
    expect(() => terminal.click({ row: 0, column: 223 })).toThrow(/ends at row and column 222/);
    expect(typed(terminal)).toBeUndefined();
  });
});

test("a screen is stable once it looks the same, even if it is drawn again", async ({
  onTestFinished,
}) => {
  const terminal = createTerminal();
  let [count, last] = [0, Number.POSITIVE_INFINITY];
  const timer = setInterval(() => terminal.streams.output.write(`\r${Math.min(++count, last)}`), 1);
  onTestFinished(() => clearInterval(timer));
  const restless = terminal.waitForStableScreen({ duration: 5000, timeout: 20 });
  await expect(restless).rejects.toThrow(/did not stay the same for 5000 ms.*\n\d+$/);
  last = count + 3;
  expect((await terminal.waitForStableScreen()).text).toBe(String(last));
});
