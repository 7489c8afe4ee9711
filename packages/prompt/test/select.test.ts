import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { createFilter } from "../src/choices/filter";
import { move, openList, opensGroup, scroll } from "../src/choices/list";
import { InterruptError } from "../src/index";
import { caught, onScreen, piped } from "./helpers";

const message = "Pick";
const many = (length: number) => Array.from({ length }, (_, index) => `item ${index}`);
const fruit = [
  { value: 1, label: "Apple", description: "crisp", group: "Pomes" },
  { value: 2, label: "Quince", disabled: "out of season", group: "Pomes" },
  { value: 3, label: "Plum", description: "sweet", group: "Drupes" },
];

/** A source whose answers the test gives, in any order. */
function manualSource() {
  const calls: { query: string; signal: AbortSignal; give(choices: string[]): void }[] = [];
  const choices = (request: { query: string; signal: AbortSignal }) =>
    new Promise<string[]>((give) => calls.push({ ...request, give }));
  return { calls, choices };
}

describe("select", () => {
  test("shows groups and descriptions, and steps over what is disabled", async () => {
    const { terminal, ask, rows, keys } = onScreen();
    const answer = ask.select({ message, choices: fruit });
    expect(await rows()).toEqual([
      "│",
      "◆  Pick",
      "│  Pomes",
      "│  ● Apple (crisp)",
      "│  ○ Quince (out of season)",
      "│  Drupes",
      "│  ○ Plum",
      "└  arrows move · type to filter · enter accepts",
    ]);
    expect((await terminal.screen()).cursor.visible).toBe(false);
    expect(await keys("down", "enter")).toEqual(["│", "◇  Pick", "│  Plum"]);
    expect(await answer).toBe(3);
    expect([(await terminal.screen()).cursor.visible, terminal.raw]).toEqual([true, false]);
  });

  test.each([
    [{}, "up", "item 29"],
    [{}, "end down", "item 0"],
    [{}, "pagedown pagedown pageup", "item 10"],
    [{ default: "item 20" }, "down", "item 21"],
    [{}, "2 space i t", "item 2"],
    [{}, "x backspace 7 down", "item 17"],
    [{}, "x enter ctrl+u down", "item 1"],
    [{ filter: false }, "5 j j k", "item 1"],
  ])("with %j, %s gives %s", async (options, keys, answer) => {
    const { terminal, ask } = onScreen();
    terminal.press(...keys.split(" "), "enter");
    expect(await ask.select({ message, choices: many(30), ...options })).toBe(answer);
  });

  test("a filter puts the cursor on the exact name, underlines it, and Esc clears it", async () => {
    const { terminal, ask, keys } = onScreen();
    void ask.select({ message, choices: ["Rust", "JavaScript", "Java"] });
    expect((await keys(..."java")).slice(2, -1)).toEqual([
      "│  / java",
      "│  ○ JavaScript",
      "│  ● Java",
    ]);
    const screen = await terminal.screen();
    expect(screen.styleAt(4, 5).underline).toBe(true);
    expect(screen.cursor).toEqual({ row: 2, column: 9, visible: true });
    expect((await keys("("))[3]).toBe("│  No matches");
    terminal.press("escape");
    await terminal.waitFor("● Rust");
  });

  test("fits a small screen, and counts what is out of view", async () => {
    const { terminal, ask, keys } = onScreen({ columns: 30, rows: 7 });
    void ask.select({ message, choices: ["wide ".repeat(20), ...many(50)] });
    expect((await keys()).slice(2, 5)).toEqual([
      "│  ● wide wide wide wide wide",
      "│    wide wide w… wide wide wi",
      "│    de wide wide wide wide",
    ]);
    expect(await keys("down", "down", "down", "down")).toEqual([
      "│",
      "◆  Pick",
      "│  ○ item 1",
      "│  ○ item 2",
      "│  ● item 3",
      "│  ↑ 2 more · ↓ 46 more",
      "└  arrows move",
    ]);
    expect((await terminal.screen()).scrollback).toEqual([]);
  });

  test("a description too long for its row goes under the list", async () => {
    const { ask, rows } = onScreen({ columns: 30 });
    const description = "keeps for months in a cool, dark cellar";
    void ask.select({ message, choices: [{ value: "Apple", description }, "Plum"] });
    expect((await rows()).slice(2, -1)).toEqual([
      "│  ● Apple",
      "│  ○ Plum",
      "│  keeps for months in a cool,",
      "│  dark cellar",
    ]);
  });

  test("control characters in choices are shown, and never obeyed", async () => {
    const name = "a\x1b[2Jb\nc";
    const { ask, keys } = onScreen();
    const answer = ask.select({
      message,
      choices: [{ value: name, description: "\x07", group: "\r" }],
    });
    expect((await keys()).slice(2, 4)).toEqual(["│  ^M", "│  ● a^[[2Jb^Jc (^G)"]);
    await keys("enter");
    expect(await answer).toBe(name);
  });

  test("100,000 choices: held keys and a filter leave no backlog of frames", async () => {
    const { terminal, ask, rows } = onScreen();
    const answer = ask.select({ message, choices: many(100_000) });
    await rows();
    const before = terminal.written.length;
    terminal.type("\x1b[B".repeat(5000));
    expect(await rows()).toContain("│  ● item 5000");
    terminal.type("item 99999");
    expect(await rows()).toContain("│  ● item 99999");
    expect(terminal.written.length - before).toBeLessThan(5000);
    terminal.press("enter");
    expect(await answer).toBe("item 99999");
  });

  test("values may be objects, null or false", async () => {
    const user = { id: 7 };
    const choices = [{ value: user, label: "Seven" }, { value: null }, { value: false }];
    const { ask } = piped("sev\n2\n\n");
    expect(await ask.select({ message, choices })).toBe(user);
    expect(await ask.select({ message, choices })).toBe(null);
    expect(await ask.select({ message, choices, default: false })).toBe(false);
  });

  test.each([
    [{ choices: [] }, "NO_CHOICES"],
    [{ choices: [{ value: 1, disabled: true }] }, "NO_CHOICES"],
    [{ choices: async () => [] }, "NO_CHOICES"],
    [{ choices: ["a"], default: "b" }, "TypeError"],
    [{ choices: [{ value: {} }] }, "TypeError"],
    [{ choices: [null] }, "TypeError"],
    [{ choices: ["a"], filter: "source" }, "TypeError"],
    [{ choices: ["a"], pageSize: 0 }, "RangeError"],
  ])("%j is refused with %s", async (options, kind) => {
    const error = await caught(onScreen().ask.select({ message, ...options } as never));
    expect(error.code ?? error.name).toBe(kind);
  });
});

describe("choices from a source", () => {
  test("are loaded once, and keys typed meanwhile wait for them", async () => {
    const { calls, choices } = manualSource();
    const { ask, keys } = onScreen();
    const answer = ask.select({ message, choices });
    expect((await keys("b", "enter"))[2]).toMatch(/^│ {2}. Loading$/);
    calls[0]?.give(["a", "b"]);
    expect([await answer, calls.length]).toEqual(["b", 1]);
  });

  test("Ctrl-C while loading rejects, and aborts the source", async () => {
    const { calls, choices } = manualSource();
    const { terminal, ask, keys } = onScreen();
    const error = caught(ask.select({ message, choices }));
    expect(await keys("ctrl+c")).toEqual(["│", "■  Pick", "│  Cancelled"]);
    expect(await error).toBeInstanceOf(InterruptError);
    expect([calls[0]?.signal.aborted, terminal.raw]).toEqual([true, false]);
  });

  test("a stale search is aborted and dropped, and Enter waits for the current one", async () => {
    const { calls, choices } = manualSource();
    const { terminal, ask, keys } = onScreen();
    const answer = ask.select({ message, choices, filter: "source" });
    await keys();
    calls[0]?.give(["start"]);
    await terminal.waitFor("● start");
    await keys("a");
    await keys("b", "enter");
    expect(calls.map(({ query, signal }) => [query, signal.aborted]).slice(1)).toEqual([
      ["a", true],
      ["ab", false],
    ]);
    calls[1]?.give(["stale"]);
    await keys();
    calls[2]?.give(["fresh"]);
    expect(await answer).toBe("fresh");
  });

  test("a search that fails ends the question with its error", async () => {
    const failure = new Error("offline");
    const choices = async ({ query }: { query: string }) =>
      query ? Promise.reject(failure) : ["a"];
    const { terminal, ask } = onScreen();
    terminal.press("x");
    expect(await caught(ask.select({ message, choices, filter: "source" }))).toBe(failure);
    expect(terminal.raw).toBe(false);
  });

  test("a piped name is looked up in the source", async () => {
    const choices = vi.fn(({ query }) =>
      ["oslo", "rome"].filter((city) => query && city.includes(query)),
    );
    const { ask } = piped("rom\noslo, rome\n");
    expect(await ask.select({ message, choices, filter: "source" })).toBe("rome");
    expect(await ask.multiselect({ message, choices, filter: "source" })).toEqual(["oslo", "rome"]);
  });

  test("a selection outlives its search, and namesakes stay apart", async () => {
    const choices = ({ query }: { query: string }) =>
      (query === "" ? [1] : [1, 2]).map((id) => ({ value: { id }, label: "Sam" }));
    const { terminal, ask, keys } = onScreen();
    const answer = ask.multiselect({ message, choices, filter: "source" });
    expect((await keys("space", "s")).slice(3, 5)).toEqual(["│  › ◼ Sam", "│    ◻ Sam"]);
    terminal.press("down", "space", "enter");
    expect(await answer).toEqual([{ id: 1 }, { id: 2 }]);
  });
});

describe("multiselect", () => {
  test.each([
    [{}, "", []],
    [{}, "up space home space", [1, 3]],
    [{ default: [3] }, "space", [1, 3]],
    [{}, "ctrl+a", [1, 3]],
    [{ default: [1, 3] }, "ctrl+a", []],
    [{}, "d r u ctrl+a ctrl+u", [3]],
    [{ min: 1 }, "enter space", [1]],
    [{ max: 1 }, "space down space ctrl+a", [1]],
  ])("with %j, %j gives %j", async (options, keys, answer) => {
    const { terminal, ask } = onScreen();
    terminal.press(...keys.split(" ").filter(Boolean), "enter");
    expect(await ask.multiselect({ message, choices: fruit, ...options })).toEqual(answer);
  });

  test("says which limit was met, and leaves the labels", async () => {
    const { ask, keys } = onScreen();
    void ask.multiselect({ message, choices: ["a", "b", "c"], min: 2, max: 2 });
    expect(await keys("space", "enter")).toEqual([
      "│",
      "▲  Pick",
      "│  › ◼ a",
      "│    ◻ b",
      "│    ◻ c",
      "└  Choose at least 2",
    ]);
    expect((await keys("down", "space", "down", "space")).at(-1)).toBe("└  Choose at most 2");
    expect(await keys("enter")).toEqual(["│", "◇  Pick", "│  a, b"]);
  });
});

describe("laws", () => {
  const item = fc.record({
    value: fc.constant(0),
    label: fc.string({ unit: fc.constantFrom(..."abB "), maxLength: 5 }),
    disabled: fc.boolean(),
    group: fc.constantFrom(undefined, "x", "y"),
  });
  const items = fc.array(item, { maxLength: 40, size: "max" });

  test("after any keys the cursor is on an enabled choice, in a window that fits", () => {
    const keys = fc.array(fc.constantFrom("up", "down", "pageup", "pagedown", "home", "end"));
    fc.assert(
      fc.property(items, keys, fc.integer({ min: 2, max: 12 }), (all, names, rows) => {
        let list = openList(all);
        let top = 0;
        for (const name of names) {
          list = move(list, name, rows);
          const { start, end } = scroll(list, top, rows);
          top = start;
          const shown = all.slice(start, end);
          const headings = shown.filter((_, offset) => opensGroup(all, start + offset, start));
          expect(shown.length + headings.length).toBeLessThanOrEqual(rows);
          expect(scroll(list, top, rows)).toEqual({ start, end });
          const { cursor } = list;
          if (cursor === undefined) expect(all.every(({ disabled }) => disabled)).toBe(true);
          else
            expect([all[cursor]?.disabled, start <= cursor && cursor < end]).toEqual([false, true]);
        }
      }),
      { numRuns: 300 },
    );
  });

  test("a filter's matches do not depend on the queries before it", () => {
    const edits = fc.array(fc.constantFrom("a", "B", " ", "x", "\b"));
    fc.assert(
      fc.property(items, edits, (all, typed) => {
        const filter = createFilter(all);
        let query = "";
        for (const edit of typed) {
          query = edit === "\b" ? query.slice(0, -1) : query + edit;
          expect(filter(query)).toEqual(createFilter(all)(query));
        }
      }),
    );
  });
});
