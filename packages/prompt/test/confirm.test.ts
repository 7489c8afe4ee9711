import { expect, test } from "vitest";
import { onScreen, piped } from "./helpers";

test.each([
  [{}, ["y"], true],
  [{}, ["N"], false],
  [{}, ["enter", "x", "right", "enter"], false],
  [{}, ["left", "enter"], true],
  [{ default: true }, ["enter"], true],
  [{ default: false }, ["ctrl+j"], false],
  [{ default: true }, ["tab", "enter"], false],
  [{ strict: true }, ["y", "left", "enter", "N"], false],
  [{ strict: true, default: false }, ["y", "left", "enter"], false],
  [{ strict: true }, ["n", "Y"], true],
  [{ mode: "word" }, ["y", "enter", "backspace", "n", "o", "enter"], false],
] as const)("with %j, the keys %j give %s", async (options, keys, answer) => {
  const { terminal, ask } = onScreen();
  terminal.press(...keys);
  expect(await ask.confirm({ message: "Go?", ...options })).toBe(answer);
});

test("shows both answers, and says what it wants after a wrong key", async () => {
  const { ask, rows, keys } = onScreen();
  void ask.confirm({ message: "Go?", default: false, strict: true });
  expect(await rows()).toEqual(["│", "◆  Go?", "│  ○ Yes / ● No", "└  Y/N"]);
  expect((await keys("y")).at(-1)).toBe("└  Answer Y or N");
  expect(await keys("Y")).toEqual(["│", "◇  Go?", "│  Yes"]);
});

test.each([
  [{}, "y", true],
  [{}, " YES ", true],
  [{}, "no", false],
  [{ default: false }, "", false],
  [{ strict: true }, "Yes", true],
  [{ strict: true }, "y", "Answer Y or N"],
  [{ strict: true, mode: "word" }, "yes", "Answer Yes or No"],
  [{ mode: "word" }, "y", "Answer yes or no"],
  [{}, "yesterday", "Answer y or n"],
  [{}, "", "Answer y or n"],
] as const)("with %j, the line %j gives %s", async (options, line, outcome) => {
  const answer = piped(`${line}\n`).ask.confirm({ message: "Go?", ...options });
  if (typeof outcome === "string") await expect(answer).rejects.toThrow(outcome);
  else expect(await answer).toBe(outcome);
});

test("its keys follow the theme's words", async () => {
  const { terminal, ask } = onScreen({}, { theme: { messages: { yes: "Oui", no: "Non" } } });
  terminal.press("y", "o");
  expect(await ask.confirm({ message: "Aller ?" })).toBe(true);
  await terminal.waitFor("│  Oui");
});

test.each([
  ["y\rAda\r", "Ada"],
  ["y\nAda\r", "Ada"],
  ["yÉa\r", "Éa"],
  ["y\x1b[200~Ada\x1b[201~\r", "Ada"],
  ["y\r\r", "nobody"],
  ["Yes\rAda\r", "Ada"],
  ["yEve\r", "Eve"],
  ["yesther\r", "esther"],
  ["ye\r", "e"],
])("of %j, only the rest of the word and one Enter belong to the confirm", async (typed, name) => {
  const { terminal, ask } = onScreen();
  terminal.type(typed);
  expect(await ask.confirm({ message: "Go?" })).toBe(true);
  expect(await ask.text({ message: "Name", default: "nobody" })).toBe(name);
});

test("an Enter after the wait is for that question", async () => {
  const { terminal, ask } = onScreen();
  terminal.press("y");
  await ask.confirm({ message: "Go?" });
  terminal.press("enter");
  expect(await ask.confirm({ message: "Sure?", default: false })).toBe(false);
});

test("the wait for Enter loses nothing to a timeout or the end of input, and Ctrl-C still counts", async () => {
  const { terminal, ask } = onScreen();
  terminal.press("y");
  expect(await ask.confirm({ message: "Go?", default: false, timeout: 0 })).toBe(true);
  terminal.press("y", "ctrl+c");
  await expect(ask.confirm({ message: "Go?" })).rejects.toMatchObject({ code: "INTERRUPTED" });
  terminal.type("nAda\r");
  terminal.end();
  expect(await ask.confirm({ message: "Go?" })).toBe(false);
  expect(await ask.text({ message: "Name" })).toBe("Ada");
});
