import { describe, expect, test } from "vitest";
import { type Candidate, type Completer, type Completions, completeWords } from "../src";
import { deferred, reading } from "./open";

const fruit = completeWords(["apple", "apricot", "avocado", "banana", "blueberry", "blueprint"]);

async function accepted(complete: Completer, typed: string): Promise<string | null> {
  const { terminal, line } = reading({ complete });
  terminal.type(`${typed}\r`);
  return line;
}

describe("Tab", () => {
  test.each([
    ["ba\t", "banana "],
    ["bl\t", "blue"],
    ["z\t", "z"],
    ["ba x\x02\x02\t!", "banana !x"],
    ["ba\t\x1f", "ba"],
    ["ap\x1b*", "apple apricot "],
    ["ap\t\t\r", "apple "],
    ["ap\t\t\t\t\r", "apple "],
    ["ap\x1b[Z\r", "apricot "],
    ["ap\t\t\x07", "ap"],
    ["ap\t\t pie", "apple pie"],
    ["a\tv\t", "avocado "],
  ])("after %j the line is %j", async (typed, line) => {
    expect(await accepted(fruit, typed)).toBe(line);
  });

  const files: Candidate[] = [{ value: "my file" }, { value: "our dir/", suffix: "" }];
  test.each([
    ["my\t", "my\\ file "],
    ['"my f\t', '"my file" '],
    ["'our\t", "'our dir/"],
    ['"my f" x\x02\x02\x02\t', '"my file" x'],
    ['"our" x\x02\x02\x02\t', '"our dir/" x'],
  ])("with shell quoting, after %j the line is %j", async (typed, line) => {
    expect(await accepted(completeWords(files, { quoting: "shell" }), typed)).toBe(line);
  });

  test.each([
    ["indents a line", "if\r\t \tba\r\tb;"],
    ["comes late", `${"ba ".repeat(100)}ba\tba\t\t;`],
  ])("in a paste that is not bracketed is text where it %s", async (_, pasted) => {
    const { terminal, line } = reading({
      complete: fruit,
      isComplete: (text) => text.endsWith(";"),
    });
    terminal.type(`${pasted}\r`);
    expect(await line).toBe(pasted.replaceAll("\r", "\n"));
  });

  test("completes when it is typed after such a paste", async () => {
    const { terminal, line } = reading({ complete: fruit });
    terminal.type(`${"x".repeat(300)} ba`);
    await terminal.screen();
    terminal.type("\t\r");
    expect(await line).toMatch(/x banana $/);
  });

  test("a common prefix never cuts a character or loses what was typed", async () => {
    expect(await accepted(completeWords(["a😀", "a😁"]), "a\t")).toBe("a");
    const fuzzy = () => ({ start: 0, end: 2, candidates: ["src/ab", "src/cab"] });
    expect(await accepted(fuzzy, "ab\t")).toBe("ab");
    const anyCase = completeWords(["README", "Readme.md"], { ignoreCase: true });
    expect(await accepted(anyCase, "re\t")).toBe("README");
  });

  test("a message shows until the next key", async () => {
    const complete = () => ({ start: 0, end: 0, candidates: [], message: "A port number" });
    const { terminal } = reading({ complete });
    terminal.press("tab");
    expect((await terminal.screen()).rows).toEqual([">", "A port number"]);
    terminal.type("8");
    expect((await terminal.screen()).rows).toEqual(["> 8"]);
  });
});

describe("the menu", () => {
  test("filters as the user types and erases", async () => {
    const { terminal } = reading({ complete: fruit });
    terminal.type("a\t");
    expect((await terminal.screen()).rows).toEqual(["> a", "apple    apricot  avocado"]);
    terminal.type("p");
    expect((await terminal.screen()).rows).toEqual(["> ap", "apple    apricot"]);
    terminal.press("backspace");
    expect((await terminal.screen()).rows).toEqual(["> a", "apple    apricot  avocado"]);
    terminal.press("escape");
    await terminal.waitFor(({ text }) => text === "> a");
  });

  test("does not change a line that is typed on and entered", async () => {
    expect(await accepted(fruit, "a\tp and more")).toBe("ap and more");
    expect(await accepted(fruit, "a\tp")).toBe("ap");
  });

  test("is walked with arrows, and shows descriptions safely", async () => {
    const complete = completeWords([
      { value: "add", description: "Stage \x1b[2J" },
      { value: "amend", label: "amend!", description: "Redo" },
    ]);
    const { terminal } = reading({ complete });
    terminal.press("a", "tab", "down", "down");
    const { rows, styleAt } = await terminal.screen();
    expect(rows).toEqual(["> amend", "add     Stage ^[[2J", "amend!  Redo"]);
    expect([styleAt(1, 0), styleAt(2, 0)]).toEqual([{}, { inverse: true }]);
  });

  test("fits inside a margin", async () => {
    const { terminal } = reading({ complete: fruit, margin: "│    " }, { columns: 28, rows: 8 });
    terminal.press("a", "tab", "down", "down");
    expect((await terminal.screen()).rows).toEqual([
      "> avocado",
      "│    apple    apricot",
      "│    avocado",
    ]);
  });

  test("cuts one very long label short, if it would otherwise scroll", async () => {
    const complete = completeWords([..."abcdefg", "z".repeat(30)]);
    const { terminal } = reading({ complete }, { columns: 20, rows: 6 });
    terminal.press("tab");
    expect((await terminal.screen()).rows).toEqual([
      ">",
      "a      b      c",
      "d      e      f",
      "g      zzzz…",
    ]);
  });

  test("keeps its count to one row on a narrow terminal", async () => {
    const { terminal } = reading({ complete: fruit }, { columns: 6, rows: 5 });
    terminal.press("tab");
    expect((await terminal.screen()).rows).toEqual([">", "apple", "apri…", "1-2 …"]);
  });

  test("scrolls through 100,000 candidates", async () => {
    const words = Array.from({ length: 100_000 }, (_, index) => `${index}`);
    const { terminal } = reading({ complete: completeWords(words) }, { columns: 24, rows: 5 });
    terminal.press("tab", "up");
    expect((await terminal.screen()).rows).toEqual([
      "> 99999",
      "99996  99997  99998",
      "99999",
      "99997-100000 of 100000",
    ]);
  });
});

describe("the listing style", () => {
  test("lists above the line on the second Tab", async () => {
    const { terminal } = reading({ complete: fruit, completionStyle: "list" });
    terminal.type("ap\t");
    expect((await terminal.screen()).rows).toEqual(["> ap"]);
    terminal.press("tab");
    expect((await terminal.screen()).rows).toEqual(["> ap", "apple  apricot", "> ap"]);
  });

  test("asks before listing many", async () => {
    const words = Array.from({ length: 150 }, (_, index) => `${index}`);
    const { terminal } = reading({ complete: completeWords(words) }, { columns: 80, rows: 24 });
    terminal.press("alt+?");
    await terminal.waitFor("Display all 150 possibilities? (y or n)");
    terminal.type("n");
    expect((await terminal.screen()).rows).toEqual([">"]);
    terminal.press("alt+?", "y");
    await terminal.waitFor("149");
  });
});

describe("an asynchronous completer", () => {
  test("is waited for by type-ahead", async () => {
    expect(await accepted(async (request) => fruit(request), "ba\tsplit")).toBe("banana split");
  });

  test("is aborted, and its answer dropped, once the line has changed", async () => {
    const answer = deferred<Completions>();
    const signals: AbortSignal[] = [];
    const { terminal, line } = reading({
      complete({ signal }) {
        signals.push(signal);
        return answer.promise;
      },
    });
    terminal.type("a\tb");
    await terminal.waitFor("> ab");
    expect(signals.map((signal) => signal.aborted)).toEqual([true]);
    answer.resolve({ start: 0, end: 1, candidates: ["stale"] });
    await terminal.screen();
    terminal.press("enter");
    expect(await line).toBe("ab");
  });

  test.each<[Completer, string]>([
    [() => Promise.reject(new Error("offline")), "offline"],
    [() => JSON.parse("{"), "Completion failed"],
    [() => ({ start: 0, end: 9, candidates: ["x"] }), "from 0 to 9"],
  ])("can fail, and editing goes on", async (complete, message) => {
    const { terminal, line } = reading({ complete }, { columns: 120, rows: 5 });
    terminal.type("a\t");
    await terminal.waitFor(message);
    terminal.type("b\r");
    expect(await line).toBe("ab");
  });
});
