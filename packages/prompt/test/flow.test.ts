import { getEventListeners } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import type { Kind, Prompter } from "../src/index";
import { caught, onScreen, piped, scratch } from "./helpers";

async function project(ask: Prompter) {
  const name = await ask.text({ name: "name", message: "Name" });
  ask.log(`Hello ${name}`);
  const language = await ask.select({ message: "Language", choices: ["ts", "js"] });
  const strict = language === "ts" && (await ask.confirm({ message: "Strict?" }));
  return { name, language, strict, port: await ask.number({ message: "Port" }) };
}

describe("form", () => {
  function start<Result>(
    questions: (ask: Prompter) => Promise<Result>,
    options = {},
    settings = {},
  ) {
    const screen = onScreen(options, settings);
    async function back(message: string) {
      screen.terminal.press("escape");
      return (await screen.terminal.waitFor(`◆  ${message}`)).rows;
    }
    return { ...screen, back, result: screen.ask.form(questions) };
  }

  test("going back takes the later answers off the screen, and may take another branch", async () => {
    const { terminal, keys, back, result } = start(project);
    await keys("a", "enter", "enter", "y");
    expect((await back("Strict?")).slice(-2)).toEqual([
      "│  ● Yes / ○ No",
      "└  y/n · esc goes back",
    ]);
    await back("Language");
    expect(await back("Name")).toEqual(["│", "◆  Name", "│  a", "└"]);
    const rows = await keys("b", "enter", "down", "enter", "8", "enter");
    expect(await result).toEqual({ name: "ab", language: "js", strict: false, port: 8 });
    expect(rows.filter((row) => row !== "│")).toEqual([
      "◇  Name",
      "│  ab",
      "│  Hello ab",
      "◇  Language",
      "│  js",
      "◇  Port",
      "│  8",
    ]);
    expect((await terminal.screen()).cursor).toEqual({
      row: rows.length,
      column: 0,
      visible: true,
    });
  });

  test("answers that were gone back over are offered again", async () => {
    const { keys, back } = start(project);
    await keys("a", "enter", "down", "enter");
    await back("Language");
    await back("Name");
    expect(await keys("enter")).toContain("│  ● js");
  });

  test("a form taller than the screen ends up whole in the scrollback, once", async () => {
    const { terminal, keys, back, result } = start(project, { rows: 7 });
    await keys("a", "enter", "enter", "y");
    await back("Strict?");
    await keys("n", "8", "enter");
    await result;
    const { scrollback, rows } = await terminal.screen();
    expect([...scrollback, ...rows].filter((row) => /^[◇◆]/.test(row))).toEqual(
      ["Name", "Language", "Strict?", "Port"].map((message) => `◇  ${message}`),
    );
  });

  test("tasks, checks and transforms before the question gone back to do not run again", async () => {
    const work = vi.fn(() => "loaded");
    const transform = vi.fn((text: string) => text);
    const { keys, back, result } = start(async (ask) => [
      await ask.text({ message: "A", transform }),
      await ask.spinner({ message: "Load", run: work }),
      await ask.text({ message: "B" }),
      await ask.text({ message: "C" }),
    ]);
    await keys("a", "enter", "b", "enter");
    await back("B");
    await back("A");
    expect([work.mock.calls.length, transform.mock.calls.length]).toEqual([1, 1]);
    await keys("enter", "enter", "enter");
    expect(await result).toEqual(["a", "loaded", "b", ""]);
    expect(work).toHaveBeenCalledTimes(2);
  });

  test("a function that catches everything still goes back, and a secret is typed anew", async () => {
    const { keys, back, result } = start(async (ask) => [
      await ask.password({ message: "A" }),
      await ask.text({ message: "B" }).catch(() => "swallowed"),
    ]);
    await keys("a", "enter");
    await back("A");
    await keys("x", "enter", "b", "enter");
    expect(await result).toEqual(["x", "b"]);
  });

  test("in vi mode, the first Esc is vi's and the second goes back", async () => {
    const inputrc = join(scratch(), "inputrc");
    writeFileSync(inputrc, "set editing-mode vi\n");
    vi.stubEnv("INPUTRC", inputrc);
    onTestFinished(() => void vi.unstubAllEnvs());
    const { terminal, keys, back } = start(async (ask) => [
      await ask.text({ message: "A" }),
      await ask.text({ message: "B" }),
    ]);
    await keys("enter", "x", "y");
    terminal.type("\x1bx");
    await terminal.waitFor("◆  B\n│  x\n");
    expect(await back("A")).toEqual(["│", "◆  A", "│", "└"]);
  });

  test("a given answer is not gone back to", async () => {
    const { keys } = start(project, {}, { answers: { name: "given" } });
    expect((await keys()).at(-1)).not.toContain("esc");
    expect((await keys("enter")).at(-1)).toContain("esc goes back");
  });

  test("Ctrl-C leaves what was answered, and the terminal as it was", async () => {
    const { terminal, keys, result } = start(project);
    const error = caught(result);
    const rows = await keys("a", "enter");
    expect(await keys("ctrl+c")).toEqual([...rows.slice(0, 6), "■  Language", "│  Cancelled"]);
    expect([(await error).code, terminal.raw]).toEqual(["INTERRUPTED", false]);
  });

  test("a dumb terminal goes back on <, which in a pipe is only an answer", async () => {
    const { terminal, result } = start(project, { env: { TERM: "dumb" } });
    terminal.type("a\n<\nb\njs\n8\n");
    expect(await result).toMatchObject({ name: "b", port: 8 });
    expect(await piped("<\nts\ny\n8\n").ask.form(project)).toMatchObject({
      name: "<",
      strict: true,
    });
  });
});

describe("repeat", () => {
  async function collect<Result>(answers: AsyncIterable<Result>) {
    const all = [];
    for await (const answer of answers) all.push(answer);
    return all;
  }
  const word = (ask: Prompter) => ask.text({ message: "Word", default: "d" });

  test.each([
    [undefined, ["a", "d", "quit", "b"]],
    ["quit", ["a", "d"]],
    [/^q/g, ["a", "d"]],
    [(answer: string) => answer === "d", ["a"]],
  ])("until %s gives %j", async (until, answers) => {
    expect(await collect(piped("a\n\nquit\nb\n").ask.repeat(word, { until }))).toEqual(answers);
  });

  test("Ctrl-D ends it, and leaves no mark", async () => {
    const { terminal, ask, rows } = onScreen();
    terminal.press("a", "enter", "ctrl+d");
    expect(await collect(ask.repeat(word))).toEqual(["a"]);
    expect(await rows()).toEqual(["│", "◇  Word", "│  a"]);
  });

  test("input that ends in the middle of a round is an error", async () => {
    const pairs = piped("a\nb\nc\n").ask.repeat(async (ask) => [await word(ask), await word(ask)]);
    expect((await caught(collect(pairs))).code).toBe("END_OF_INPUT");
  });

  test("unattended, it goes round once", async () => {
    expect(await collect(piped("", { unattended: true }).ask.repeat(word))).toEqual(["d"]);
  });
});

test("fillArgv asks only when there are no arguments", async () => {
  const { ask } = piped("my file\n");
  const questions = vi.fn(async (inner: Prompter) => ["-f", await inner.text({ message: "File" })]);
  const argv = ["node", "app"];
  expect(await ask.fillArgv(questions, { argv })).toEqual(["-f", "my file"]);
  expect(await ask.fillArgv(questions, { argv })).toEqual(["-f", "my file"]);
  expect([argv.length, questions.mock.calls.length]).toEqual([4, 1]);
});

test("a new kind needs only parse and format, and gets everything else", async () => {
  const kind: Kind<URL> = () => ({
    parse: (line) => (URL.canParse(line) ? { value: new URL(line) } : { error: "Enter a URL" }),
    format: (url) => url.href,
  });
  const question = { name: "home", message: "Home", kind, transform: (url: URL) => url.protocol };
  const { terminal, ask, keys } = onScreen();
  const answer = ask.question(question);
  expect((await keys("x", "enter")).at(-1)).toBe("└  Enter a URL");
  terminal.type(":y\r");
  expect(await answer).toBe("x:");
  expect(await piped("a:b\n").ask.question(question)).toBe("a:");
  expect(await piped("", { answers: { home: "c:d" } }).ask.question(question)).toBe("c:");
});

describe("a prompter", () => {
  test("heeds its own signal as well as a question's, and leaves no listeners on it", async () => {
    const controller = new AbortController();
    const { ask, input } = piped(undefined, { signal: controller.signal });
    input.write("a\n");
    await ask.text({ message: "Q", signal: undefined, timeout: 60_000 });
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
    const error = caught(ask.text({ message: "Q", signal: new AbortController().signal }));
    controller.abort("stop");
    expect(await error).toBe("stop");
  });

  test("lays a question's theme over its own", async () => {
    const theme = { symbols: { active: "?" }, colors: { accent: "red" as const } };
    const { terminal, ask } = onScreen({}, { theme });
    void ask.text({ message: "Q", theme: { symbols: { barEnd: "'" } } });
    const screen = await terminal.screen();
    expect([screen.rows, screen.styleAt(1, 0)]).toEqual([["│", "?  Q", "│", "'"], { color: 1 }]);
  });
});

test.each([{ LANG: "C" }, { LC_ALL: "en_GB.ISO-8859-1", LANG: "C.UTF-8" }, { TERM: "linux" }])(
  "%j is drawn in ASCII",
  async (env) => {
    const { terminal, ask } = onScreen({ env });
    terminal.type("a\r\ry8\r");
    await ask.form(project);
    ask.note("text", { title: "Title" });
    await terminal.waitFor("o  Title -+");
    expect(terminal.written).toMatch(/^[\0-\x7f]+$/);
  },
);

test("NO_COLOR keeps the drawing, and drops the colour", async () => {
  const { terminal, ask, rows } = onScreen({ env: { NO_COLOR: "1" } });
  void ask.multiselect({ message: "Q", choices: ["a", "b"] });
  expect((await rows()).slice(2, 4)).toEqual(["│  › ◻ a", "│    ◻ b"]);
  expect(terminal.written).not.toMatch(/\x1b\[[1-9][\d;]*m/);
});
