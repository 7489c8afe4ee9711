import { expect, test, vi } from "vitest";
import { caught, onScreen, piped } from "./helpers";

const message = "Stage?";
const choices = [
  { value: "yes", keys: ["y", "space"], description: "stage it" },
  "no",
  { value: "quit", keys: ["q", "escape"] },
];

test.each([
  [{}, "y", "yes"],
  [{}, "space", "yes"],
  [{}, "N", "no"],
  [{}, "escape", "quit"],
  [{}, "enter x up ? q", "quit"],
  [{ default: "no" }, "enter", "no"],
  [{ caseSensitive: true }, "Y n", "no"],
])("with %j, %s gives %s", async (options, keys, answer) => {
  const { terminal, ask } = onScreen();
  terminal.press(...keys.split(" "));
  expect(await ask.key({ message, choices, ...options })).toBe(answer);
});

test("offers its keys with the default's as a capital, and explains them on ?", async () => {
  const { ask, rows, keys } = onScreen();
  void ask.key({ message, choices, default: "no" });
  expect((await rows())[2]).toBe("│  y yes · N no · q quit · ? help");
  expect((await keys("x")).at(-1)).toBe('└  "x" is not one of the choices');
  expect((await keys("?")).slice(2, -1)).toEqual([
    "│  y, space   yes   stage it",
    "│  n          no",
    "│  q, escape  quit",
    "│  ?          help",
  ]);
});

test("a handler runs once the terminal is free, and is awaited", async () => {
  const { terminal, ask } = onScreen();
  const seen = vi.fn();
  const run = async () => seen(terminal.raw, await ask.text({ message: "Why?" }));
  terminal.type("eso\r");
  expect(await ask.key({ message, choices: ["skip", { value: "edit", run }] })).toBe("edit");
  expect(seen.mock.calls).toEqual([[false, "so"]]);
});

test("a line gives a key or a name, and help only to a person", async () => {
  const { ask, written } = piped("Y\nquit\n?\n");
  expect(await ask.key({ message, choices })).toBe("yes");
  expect(await ask.key({ message, choices })).toBe("quit");
  expect((await caught(ask.key({ message, choices }))).code).toBe("INVALID_ANSWER");
  expect(written()).toContain("Stage? (y,n,q,?): Y\n");

  const dumb = onScreen({ env: { TERM: "dumb" } });
  dumb.terminal.type("?\nn\n");
  expect(await dumb.ask.key({ message, choices })).toBe("no");
  expect(dumb.terminal.written).toContain("stage it");
});

test.each([
  [{ choices: ["skip", "Stop"] }, 'The key s is given to both "skip" and "Stop"'],
  [{ choices: ["all", { value: 1, keys: ["A"] }] }, 'The key A is given to both "all" and "1"'],
  [{ choices: ["hide"], helpKeys: ["h"] }, 'The key h is given to both "hide" and help'],
  [{ choices: [{ value: 1, keys: ["ctrl+c"] }] }, "The key ctrl+c cannot be a choice"],
  [{ choices: [{ value: 1, keys: ["esc ape"] }] }, "esc ape"],
  [{ choices: [{ value: 1, keys: [] }] }, "has no key"],
  [{ choices: ["a"], default: "b" }, "Bad default"],
])("%j is refused before anything is shown", async (options, reason) => {
  const { terminal, ask } = onScreen();
  const error = await caught(ask.key({ message, ...options } as never));
  expect([error.name, terminal.written]).toEqual(["TypeError", ""]);
  expect(error.message).toContain(reason);
});
