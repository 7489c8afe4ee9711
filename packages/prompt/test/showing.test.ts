// What has to be read or copied whole, and choices that come from elsewhere.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import type { Prompter } from "../src/index";
import { caught, onScreen, piped } from "./helpers";

const message = "Pick";

describe("long choices", () => {
  const choices = ["one", "two"].map((end) => `packages/server/src/handlers/accounts/${end}.ts`);

  test("the active one is shown whole", async () => {
    const { ask, keys } = onScreen({ columns: 30 });
    void ask.multiselect({ message, choices });
    expect((await keys("down")).slice(2, -1)).toEqual([
      "│    ◻ packages/server/src/ha…",
      "│  › ◻ packages/server/src/han",
      "│      dlers/accounts/two.ts",
    ]);
  });

  test("the list still fits a short screen", async () => {
    const { terminal, ask, keys } = onScreen({ columns: 20, rows: 8 });
    void ask.select({ message, choices: [...choices, ...choices, ...choices] });
    expect((await keys("end")).join("").replace(/[│ ]/g, "")).toContain(choices[1]);
    expect((await terminal.screen()).scrollback).toEqual([]);
  });

  test("a menu and a plain list cut none", async () => {
    const { ask, written } = piped("2\n");
    const long = choices.map((choice) => `${"folder/".repeat(9)}${choice}`);
    await ask.menu({ message, choices: long });
    for (const choice of long) expect(written().replace(/\s/g, "")).toContain(choice);
  });
});

describe.each([
  "https://example.com/device?code=ABCD-1234&next=/日本語/end",
  "/var/log/some-application/2030/installation.log",
  "0123456789abcdef0123456789abcdef01234567",
])("%s", (word) => {
  test.each<[string, (ask: Prompter, text: string) => unknown]>([
    ["log", (ask, text) => ask.log(text, { level: "info" })],
    ["note", (ask, text) => ask.note(text, { title: "Next" })],
    ["outro", (ask, text) => ask.outro(text)],
    ["a task", (ask, text) => ask.spinner({ message: text, run() {} })],
    ["an answer", (ask, text) => ask.text({ message, default: text, unattended: true })],
  ])("is written in one piece by %s", async (_name, show) => {
    const { terminal, ask } = onScreen({ columns: 30 });
    await show(ask, `Open ${word} now`);
    expect(terminal.written).toContain(word);
  });
});

describe("a choice with another library's field", () => {
  function warnings() {
    const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => spy.mockRestore());
    return () => spy.mock.calls.map(([text]) => text);
  }

  test("gets a warning that names ours", async () => {
    const warned = warnings();
    const choices = [
      { name: "Apple", value: "a", hint: "red", checked: true },
      { lable: "Plum", value: "p" },
    ];
    await piped("1\n").ask.select({ message, choices });
    expect(warned()).toEqual([
      'A choice has no field "name"; use "label"',
      'A choice has no field "hint"; use "description"',
      `A choice has no field "checked"; list its value in the question's "default"`,
      'A choice has no field "lable"; use "label"',
    ]);
  });

  test("gets none where it is the program's own data", async () => {
    const warned = warnings();
    const choices = [{ value: 1, label: "One", title: "Dr", id: 7, email: "", size: 1 }];
    await piped("1\n").ask.select({ message, choices });
    expect(warned()).toEqual([]);
  });

  test("a separator is refused with advice", async () => {
    const choices = [{ separator: "--" }] as never;
    expect((await caught(piped().ask.select({ message, choices }))).message).toContain('"group"');
  });
});

describe("a coloured label", () => {
  const label = "\x1b[31mRed\x1b[2J wine";
  const choices = [
    { value: 1, label, styled: true },
    { value: 2, label },
  ];

  test("keeps its colour, and nothing else, only if it is styled", async () => {
    const { terminal, ask, keys } = onScreen();
    void ask.select({ message, choices });
    expect((await keys(..."red")).slice(3, 5)).toEqual([
      "│  ● Red^[[2J wine",
      "│  ○ ^[[31mRed^[[2J wine",
    ]);
    const screen = await terminal.screen();
    expect(screen.styleAt(3, 5)).toEqual({ color: 1, underline: true });
    expect(screen.styleAt(3, 14)).toEqual({ color: 1 });
    expect(screen.styleAt(4, 5)).toEqual({ dim: true });
  });

  test("is typed and listed bare where there is no colour", async () => {
    const { ask, written } = piped("red wine\n");
    const styled = [{ value: 1, label: "\x1b[31mRed\x1b[39m wine", styled: true }];
    expect(await ask.menu({ message, choices: styled })).toBe(1);
    expect(written()).toBe("Pick\n  1) Red wine\nChoose: red wine\n");
  });
});

describe("the filter", () => {
  const choices = ["docs/domain.md", "mail/index.ts", "src/main.ts", "Makefile"];

  test.each([
    [true, "MAIN", ["docs/domain.md", "src/main.ts"]],
    [true, "MKF", ["Makefile"]],
    ["fuzzy", "main", ["src/main.ts", "docs/domain.md", "mail/index.ts"]],
  ] as const)("%j finds %s in %j", async (filter, query, found) => {
    const { ask, keys } = onScreen();
    void ask.select({ message, choices, filter });
    const listed = (await keys(...query)).slice(3, -1).map((row) => row.slice(5));
    expect([listed[0], listed.toSorted()]).toEqual([found[0], found.toSorted()]);
  });

  test("marks the letters that it matched", async () => {
    const { terminal, ask, keys } = onScreen();
    void ask.select({ message, choices });
    await keys(..."mkf");
    const screen = await terminal.screen();
    const marked = [..."Makefile"].filter((_, at) => screen.styleAt(3, 5 + at).underline);
    expect(marked).toEqual(["M", "k", "f"]);
  });
});
