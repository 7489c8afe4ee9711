import fc from "fast-check";
import { expect, test } from "vitest";
import { toItems } from "../src/choices/choice";
import { LETTERED, numbered, pickMany } from "../src/choices/pick";
import { toTree, walk } from "../src/choices/tree";
import { ENGLISH as messages } from "../src/theme/messages";
import { caught, onScreen, piped } from "./helpers";

const message = "Pick";
const colors = ["red", "green", { value: "grey", disabled: true }, "blue", "dark red"];
const drinks = [
  { label: "Tea", choices: ["Assam", { label: "Green", choices: ["Sencha", "Matcha"] }] },
  "Water",
];

test.each([
  [{}, "2", "green"],
  [{}, "BLUE", "blue"],
  [{}, "gr", "green"],
  [{ first: 0 }, "0", "red"],
  [{ first: 100 }, "101", "green"],
  [{ first: "a" }, "B", "green"],
  [{ default: "blue" }, "", "blue"],
  [{ optional: true }, "", undefined],
  [{ optional: true, default: "blue" }, "-", undefined],
  [{ multiple: true }, "4 2 1", ["blue", "green", "red"]],
  [{ multiple: true }, "1,,2 - 5, 1", ["red", "green", "blue", "dark red"]],
  [{ multiple: true }, "dark red, blue", ["dark red", "blue"]],
  [{ multiple: true, first: "a" }, "a-b e", ["red", "green", "dark red"]],
  [{ multiple: true, optional: true }, "", []],
] as const)("with %j, %j gives %j", async (options, line, answer) => {
  expect(await piped(`${line}\n`).ask.menu({ message, choices: colors, ...options })).toEqual(
    answer,
  );
});

test.each([
  [{}, "", "An answer is required"],
  [{}, "0", '"0" is not one of the choices'],
  [{}, "1,2", '"1,2" is not one of the choices'],
  [{}, "3", '"grey" is not available'],
  [{ multiple: true }, "", "Choose at least 1"],
  [{ multiple: true, max: 1 }, "1-2", "Choose at most 1"],
  [{ multiple: true }, "4-2", '"4-2" is not one of the choices'],
  [{ multiple: true }, "1-99999999999", '"1-99999999999" is not one of the choices'],
  [{ choices: drinks }, "tea", '"Tea" is a menu; name an item of it, as in "Tea/1"'],
  [{ choices: drinks, multiple: true }, "1,2", '"Tea" is a menu'],
] as const)("with %j, %j is refused: %s", async (options, line, reason) => {
  const { ask } = piped(`${line}\nnext\n`);
  await expect(ask.menu({ message, choices: colors, ...options })).rejects.toThrow(reason);
  expect(await ask.text({ message })).toBe("next");
});

test.each([
  ["down", ["│  1) a   3) c   5) e", "│  2) b   4) d"]],
  ["across", ["│  1) a   2) b   3) c", "│  4) d   5) e"]],
] as const)("columns run %s", async (order, listing) => {
  const { ask, rows } = onScreen();
  void ask.menu({ message, choices: [..."abcde"], order, maxColumns: 3 });
  expect(await rows()).toEqual(["│", "◆  Pick", ...listing, "│  ›", "└"]);
});

test("a submenu opens, and Esc goes up one level at a time", async () => {
  const { terminal, ask, keys } = onScreen();
  const answer = ask.menu({ message, choices: drinks });
  expect(await keys("1", "enter", "2", "enter")).toEqual([
    "│",
    "◆  Pick (Tea › Green)",
    "│  1) Sencha",
    "│  2) Matcha",
    "│  ›",
    "└  esc goes back",
  ]);
  terminal.press("escape");
  await terminal.waitFor("◆  Pick (Tea)\n│  1) Assam\n│  2) Green ›");
  expect(await keys("1", "enter")).toEqual(["│", "◇  Pick", "│  Tea › Assam"]);
  expect(await answer).toBe("Assam");
});

test("one line reaches into submenus, and a dumb terminal goes up with <", async () => {
  expect(await piped("tea/2/matcha\n").ask.menu({ message, choices: drinks })).toBe("Matcha");
  const { terminal, ask } = onScreen({ env: { TERM: "dumb" } });
  terminal.type("1\n<\n2\n");
  expect(await ask.menu({ message, choices: drinks })).toBe("Water");
});

test("a menu taller than the screen can be scrolled back to", async () => {
  const { terminal, ask } = onScreen({ rows: 10 });
  void ask.menu({ message, choices: [..."abcdefghijklmnop"], maxColumns: 1 });
  const { scrollback, rows } = await terminal.screen();
  expect(scrollback).toContain("│   1) a");
  expect(rows.slice(-5)).toEqual(["│  16) p", "│", "◆  Pick", "│", "└"]);
});

test("a menu that contains itself is refused at once", async () => {
  const loop = { label: "again", choices: [] as unknown[] };
  loop.choices.push(loop);
  const error = await caught(piped("").ask.menu({ message, choices: [loop] } as never));
  expect(error).toEqual(new RangeError("Menus nest at most 32 deep"));
});

test("letters go on past z, and read back", () => {
  expect([0, 25, 26, 701, 702].map(LETTERED.at)).toEqual(["a", "z", "aa", "zz", "aaa"]);
  fc.assert(fc.property(fc.nat(1e6), (index) => LETTERED.indexOf(LETTERED.at(index)) === index));
});

test("any list of ranges picks just what it covers", () => {
  const items = toItems(Array.from({ length: 30 }, (_, value) => ({ value, label: `#${value}` })));
  const range = fc.tuple(fc.nat(29), fc.nat(29)).map((ends) => ends.sort((a, b) => a - b));
  const markers = fc.constantFrom(numbered(0), numbered(7), LETTERED);
  fc.assert(
    fc.property(fc.array(range), markers, fc.constantFrom(",", " ", ", "), (ranges, marks, gap) => {
      const line = ranges.map((ends) => ends.map(marks.at).join("-")).join(gap);
      const covered = new Set(ranges.flatMap(([first, last]) => items.slice(first, last + 1)));
      expect(pickMany({ items, markers: marks, messages }, line)).toEqual({ items: [...covered] });
    }),
  );
});

test("any line gives a refusal, a submenu or enabled choices", () => {
  const level = { items: toTree([...drinks, ...colors]), markers: numbered(1), messages };
  const text = fc.string({ unit: fc.constantFrom(..."0125 ,-/", "tea", "gre", "\x1b") });
  fc.assert(
    fc.property(text, fc.boolean(), (line, multiple) => {
      const found = walk(level, line, multiple);
      if ("error" in found) return found.error !== "" && !found.error.includes("\x1b");
      return (
        found.items?.every((item) => !item.disabled && !item.children) ?? found.through.length > 0
      );
    }),
    { numRuns: 1000 },
  );
});
