import { describe, expect, test } from "vitest";
import { completePaths, completeWords } from "../src";
import { boxed } from "./box";
import { deferred } from "./open";

const SIZE = { columns: 40, rows: 8 };
const commands = [
  { value: "help", description: "Keys" },
  { value: "history", description: "Earlier" },
  { value: "quit" },
];
const files = ["docs/domain.md", "src/main.ts", "README.md"];
const triggers = [
  { prefix: "/", at: "start", source: commands },
  { prefix: "@", source: async () => files },
];

describe("a trigger's menu", () => {
  test("opens at once, narrows, and marks the matched letters", async () => {
    const { terminal, rows, styled, after } = await boxed({ triggers }, SIZE);
    terminal.type("/");
    expect(await rows()).toEqual(["> /", "help     Keys", "history  Earlier", "quit"]);
    terminal.type("ht");
    expect(await rows()).toEqual(["> /ht", "history  Earlier"]);
    expect(await styled(1, "underline")).toBe("ht");
    expect(await after("backspace", "down", "enter")).toBe("/history |");
    expect(await rows()).toEqual(["> /history"]);
  });

  test("ranks file names first, and Tab takes one in the middle of the text", async () => {
    const { terminal, after } = await boxed({ triggers, initial: "see () now" }, SIZE);
    await after(...Array(5).fill("left"));
    terminal.type("@main");
    const { rows } = await terminal.waitFor("domain");
    expect(rows.slice(1)).toEqual(["src/main.ts", "docs/domain.md"]);
    expect(await after("tab")).toBe("see (@src/main.ts |) now");
  });

  test.each(["a /h", "me@ma", "/zzz", "/help", "@README.md"])("Enter sends %j", async (text) => {
    const { terminal, line } = await boxed({ triggers }, SIZE);
    terminal.type(text);
    if (text === "@README.md") await terminal.waitFor("\nREADME.md");
    terminal.press("enter");
    expect(await line).toBe(text);
  });

  test("a list may have the prefix in its values", async () => {
    const { terminal, after } = await boxed({ triggers: [{ prefix: "/", source: ["/a", "/bc"] }] });
    terminal.type("/b");
    expect(await after("tab")).toBe("/bc |");
  });

  test("Esc shuts it for that word, before a binding of Esc runs", async () => {
    let cancelled = 0;
    const bindings = { escape: () => void cancelled++ };
    const { terminal, rows } = await boxed({ triggers, bindings }, SIZE);
    terminal.type("/\x1b[27uh");
    expect([await rows(), cancelled]).toEqual([["> /h"], 0]);
    terminal.type("\x1b[27u\x7f\x7f/q");
    expect([await rows(), cancelled]).toEqual([["> /q", "quit"], 1]);
  });

  test("a recalled line opens none, so Up goes on through history", async () => {
    const { editor, after } = await boxed({ triggers }, SIZE);
    editor.history.replace(["first", "/h"]);
    expect(await after("up", "up")).toBe("first|");
  });

  test("a slow source delays no key, and is cancelled when outdated", async () => {
    const asked = [];
    const source = ({ query, signal }) =>
      asked[asked.push({ query, signal, ...deferred() }) - 1].promise;
    const { terminal, line, rows } = await boxed({ triggers: [{ prefix: "@", source }] }, SIZE);
    for (const [index, key] of [..."@ab"].entries()) {
      terminal.type(key);
      await expect.poll(() => asked.length).toBe(index + 1);
    }
    expect(await rows()).toEqual(["> @ab"]);
    expect(asked.map(({ query, signal }) => [query, signal.aborted])).toEqual([
      ["", true],
      ["a", true],
      ["ab", false],
    ]);
    asked[2].resolve(["abc"]);
    asked[1].resolve(["abandoned"]);
    expect((await terminal.waitFor("abc")).rows).toEqual(["> @ab", "abc"]);
    terminal.type("x");
    await expect.poll(() => asked.length).toBe(4);
    terminal.press("enter");
    expect(await line).toBe("@abx");
    expect(asked[3].signal.aborted).toBe(true);
  });

  test("Tab that is typed ahead takes the answer when it comes", async () => {
    const { terminal, line } = await boxed({ triggers }, SIZE);
    terminal.type("@read\tok\r");
    expect(await line).toBe("@README.md ok");
  });

  test.each([
    [() => Promise.reject(new Error("offline")), "offline"],
    [() => undefined, "A source must give an array"],
    [[{ name: "a" }], "A candidate must have a value"],
  ])("a source that fails says why, and editing goes on", async (source, reason) => {
    const { terminal, line } = await boxed(
      { triggers: [{ prefix: "@", source }] },
      { columns: 60, rows: 5 },
    );
    terminal.type("@");
    await terminal.waitFor(`Completion failed: ${reason}`);
    terminal.type(" a\r");
    expect(await line).toBe("@ a");
  });

  test("a long list is ranked as a whole, and scrolls past its first matches", async () => {
    const source = Array.from({ length: 5000 }, (_, index) => `d/${4999 - index}.ts`);
    const { terminal, after } = await boxed({ triggers: [{ prefix: "@", source }] }, SIZE);
    terminal.type("@ts");
    const { rows } = await terminal.waitFor("1-5 of 5000");
    expect(rows.slice(1, 3)).toEqual(["d/9.ts", "d/8.ts"]);
    expect(await after(...Array(9).fill("pagedown"), "enter")).toBe("@d/64.ts |");
  });

  test("control characters in a name are shown, and a long path keeps its end", async () => {
    const source = ["a\x1b[2Jb", `${"folder/".repeat(9)}file.ts`];
    const { terminal, rows } = await boxed({ triggers: [{ prefix: "@", source }] });
    terminal.type("@");
    expect(await rows()).toEqual(["> @", "a^[[2Jb", "…der/folder/file.ts"]);
    terminal.press("down");
    expect((await rows()).slice(2).join("")).toBe(`…${source[1].slice(-56)}`);
  });
});

describe("Ctrl-R as a list", () => {
  const searching = async () => {
    const box = await boxed({ historySearch: "list", initial: "draft" }, SIZE);
    box.editor.history.replace(["git push", "Git Pull\nnow", "ls", "git push", "go up"]);
    box.terminal.press("ctrl+r");
    return box;
  };

  test("shows each match once, and ignores case until a capital is typed", async () => {
    const { terminal, rows } = await searching();
    expect(await rows()).toEqual(["search:", "go up", "git push", "ls", "Git Pull↵now"]);
    terminal.type("gpu");
    expect(await rows()).toEqual(["search: gpu", "git push", "Git Pull↵now"]);
    terminal.type("\x15P");
    expect(await rows()).toEqual(["search: P", "Git Pull↵now"]);
  });

  test("Enter brings the entry for editing, and Ctrl-G the draft", async () => {
    const { terminal, after } = await searching();
    terminal.type("git");
    expect(await after("ctrl+g")).toBe("draft|");
    terminal.type("\x12git");
    expect(await after("ctrl+r", "enter")).toBe("Git Pull\nnow|");
  });
});

describe("a fuzzy completer", () => {
  test("ranks and marks its menu, which typing narrows", async () => {
    const complete = completeWords(["unchecked", "cherry-pick", "checkout", "log"], {
      fuzzy: true,
    });
    const { terminal, rows, styled, after } = await boxed({ complete }, SIZE);
    terminal.type("git chk\t");
    expect((await rows())[1].split(/ +/)).toEqual(["checkout", "cherry-pick", "unchecked"]);
    expect(await styled(1, "underline")).toBe("chkchkchk");
    expect(await after("t", "tab")).toBe("git checkout |");
  });

  test("finds a file by some of its letters", async () => {
    const complete = completePaths({ cwd: import.meta.dirname, fuzzy: true });
    const { terminal, line } = await boxed({ complete }, SIZE);
    terminal.type("fixtures/frmt1\t\r");
    expect(await line).toBe("fixtures/format-1.history ");
  });
});
