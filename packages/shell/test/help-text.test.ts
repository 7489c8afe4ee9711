import { createTerminal } from "@ttykit/testing";
import { expect, test } from "vitest";
import { arg, command, option } from "../src";
import { outcome, probe, shellOf } from "./helpers";

const help = async (shell: ReturnType<typeof shellOf>, line: string) =>
  (await shell.capture(line)).output;

test.each([
  ["URL...", "app net fetch URL..."],
  ["fetch URL...", "app net fetch URL..."],
  ["net fetch URL...", "app net fetch URL..."],
  ["Usage: app net fetch URL...", "app net fetch URL..."],
  ["get URL...", "app net fetch URL..."],
  ["fetch", "app net fetch"],
  ["fetcher URL", "app net fetch fetcher URL"],
  ["URL [--then fetch ]", "app net fetch URL [--then fetch ]"],
  ["fetch URL\n  fetch --all", "app net fetch URL\n       app net fetch --all"],
  ["fetch\nfetch --all", "app net fetch\n       app net fetch --all"],
])("the usage %j has the name once", async (usage, expected) => {
  const fetch = probe("fetch", { usage, aliases: ["get"], validate: () => "No" });
  const shell = shellOf([command({ name: "net", commands: [fetch] })]);
  expect((await help(shell, "net fetch -h")).split("\n\n")[0]).toBe(`Usage: ${expected}`);
  expect((await shell.capture("net get")).errorOutput).toBe(
    `app: net fetch: No\nUsage: ${expected}\n`,
  );
});

const bold = (text: string) => `\x1b[1m${text}\x1b[22m`;
const styled = probe("wipe", {
  summary: `Wipe ${bold("all")}`,
  description: `It is ${bold("final")}.\x1b[2J`,
  footer: `See ${bold("more")}.`,
  args: { disk: arg.string({ summary: bold("Which") }) },
  options: { hard: option.flag({ summary: bold("Twice") }) },
});

test("an author's styles show on a terminal, and other controls are spelt out", async () => {
  const terminal = createTerminal();
  await shellOf([styled], terminal.streams).execute("help wipe");
  const screen = await terminal.waitFor("See more.");
  const row = screen.rows.indexOf("It is final.^[[2J");
  expect([screen.styleAt(row, 3).bold, screen.styleAt(row, 6).bold]).toEqual([undefined, true]);
});

test("they are plain everywhere else", async () => {
  const shell = shellOf([styled]);
  const texts = [
    await help(shell, "help wipe"),
    await shell.manual("markdown"),
    await shell.manual("man"),
    await outcome(shell, "wipe"),
    shell.hint("wipe "),
    ...(await Promise.all(["w", "wipe ", "wipe --h", "help w"].map((it) => shell.complete(it)))),
  ];
  for (const text of texts) expect(JSON.stringify(text)).not.toMatch(/\[(1|22)m/);
  for (const text of texts.slice(0, 3)) expect(text).toContain("See more.");
});

test("a category lists its subcommands too, below the topic of that name", async () => {
  const show = async () =>
    command({ name: "show", commands: [probe("args", { category: "Data", summary: "Its args" })] });
  const commands = [probe("print", { category: "Data" }), command({ name: "show", load: show })];
  const listed = "Data:\n  print\n  show args  Its args\n";
  expect(await help(shellOf(commands), "help data")).toBe(listed);
  const topics = { data: { summary: "Looking at data", description: "In detail." } };
  expect(await help(shellOf(commands, { topics }), "help data")).toBe(
    `Looking at data\n\nIn detail.\n\n${listed}`,
  );
});

test("help has every value of an enum, and words for a default", async () => {
  const options = {
    letter: option.enum([..."abcdefghijkl"]),
    in: option.path({ default: process.cwd(), defaultHint: "here" }),
  };
  const text = await help(shellOf([probe("x", { options })]), "x -h");
  expect(text).toContain("i, j, k or l");
  expect(text).toContain("a path; default: here\n");
});

test.each([
  ["xat", '"rat" or "cat"'],
  ["lz", '"ls"'],
  ["sinkronise", undefined],
  ["synkronise", '"synchronize"'],
])("for %s, the nearest names are %s", async (word, offered) => {
  const names = ["rat", "cat", "synchronize"].map((name) => probe(name));
  const message = await outcome(shellOf([...names, probe("dir", { aliases: ["ls"] })]), word);
  expect(/did you mean (.*)\?/.exec(String(message))?.[1]).toBe(offered);
});
