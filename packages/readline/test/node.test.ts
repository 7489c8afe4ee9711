import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createReadStream, readdirSync, readFileSync } from "node:fs";
import * as real from "node:readline/promises";
import { PassThrough, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { createTerminal } from "@ttykit/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { compiled } from "../../../scripts/test-compile";
import * as ours from "../src/node/index";

const path = (name: string) => fileURLToPath(new URL(name, import.meta.url));

type Create = typeof ours.createInterface;

function onTerminal(create: Create, options?: Partial<ours.ReadLineOptions>) {
  const terminal = createTerminal({ columns: 40, rows: 10 });
  const rl = create({ ...terminal.streams, ...options });
  onTestFinished(() => rl.close());
  const enter = (text: string) => {
    terminal.type(text);
    terminal.press("enter");
  };
  return { terminal, rl, enter };
}

function onPipes(create: Create, options?: Partial<ours.ReadLineOptions>) {
  const [input, output] = [new PassThrough(), new PassThrough({ encoding: "utf8" })];
  return { input, output, rl: create({ input, output, ...options }) };
}

describe.each([
  ["node:readline/promises", real.createInterface as unknown as Create],
  ["@ttykit/readline/node", ours.createInterface],
])("%s", (_, create) => {
  test("questions are asked in turn, and their answers are not line events", async () => {
    const { terminal, rl, enter } = onTerminal(create);
    const onLine = vi.fn();
    rl.on("line", onLine);
    const name = rl.question("Name? ");
    terminal.type("Aa");
    terminal.press("left");
    await terminal.waitFor((screen) => screen.cursor.column === 7);
    expect([rl.line, rl.cursor, rl.getPrompt()]).toEqual(["Aa", 1, "Name? "]);
    enter("d");
    expect(await name).toBe("Ada");
    const age = rl.question("Age? ");
    enter("36");
    expect([await age, rl.getPrompt(), onLine.mock.calls]).toEqual(["36", "> ", []]);
    expect((await terminal.screen()).rows).toEqual(["Name? Ada", "Age? 36"]);
  });

  test("a loop of prompts and line events, with output between, ends at Ctrl-D", async () => {
    const { terminal, rl, enter } = onTerminal(create, { prompt: "1> " });
    rl.on("line", async (line) => {
      await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
      terminal.streams.output.write(`got ${line}\r\n`);
      rl.setPrompt("2> ");
      rl.prompt();
    });
    rl.prompt();
    enter("a");
    const screen = await terminal.waitFor("2>");
    expect([screen.rows, screen.cursor.column]).toEqual([["1> a", "got a", "2>"], 3]);
    const closed = once(rl, "close");
    terminal.press("ctrl+d");
    await closed;
    expect(terminal.raw).toBe(false);
  });

  test("prompt draws the line again after other output", async () => {
    const { terminal, rl } = onTerminal(create);
    rl.prompt();
    terminal.type("half");
    await terminal.waitFor("half");
    terminal.streams.output.write("\r\x1b[Knews\r\n");
    rl.prompt(true);
    const { rows, cursor } = await terminal.screen();
    expect([rows, cursor.column]).toEqual([["news", "> half"], 6]);
  });

  test("Ctrl-C is a SIGINT event that leaves the line alone", async () => {
    const { terminal, rl, enter } = onTerminal(create);
    const answer = rl.question("? ");
    const interrupted = once(rl, "SIGINT");
    terminal.type("a");
    terminal.press("ctrl+c");
    await interrupted;
    enter("b");
    expect(await answer).toBe("ab");
  });

  test.each(["ctrl+c", "ctrl+d"])("%s closes, and later questions are refused", async (key) => {
    const { terminal, rl } = onTerminal(create);
    rl.question("? ").catch(() => {});
    const closed = once(rl, "close");
    terminal.press(key);
    await closed;
    expect(terminal.raw).toBe(false);
    await expect(rl.question("? ")).rejects.toMatchObject({ code: "ERR_USE_AFTER_CLOSE" });
  });

  test("a question can be aborted, and the next starts afresh", async () => {
    const { terminal, rl, enter } = onTerminal(create);
    const controller = new AbortController();
    const first = rl.question("One? ", controller);
    terminal.type("x");
    await terminal.waitFor("x");
    controller.abort("why");
    await expect(first).rejects.toMatchObject({ name: "AbortError", cause: "why" });
    const second = rl.question("Two? ");
    enter("y");
    expect(await second).toBe("y");
    expect((await terminal.screen()).rows).toEqual(["One? x", "Two? y"]);
  });

  test("history is newest first, limited, and open to a listener", async () => {
    const options = { history: ["b", "a"], historySize: 3, removeHistoryDuplicates: true };
    const { terminal, rl, enter } = onTerminal(create, options);
    rl.on("history", (history: string[]) => history[0] === "secret" && history.shift());
    const answers = [];
    for (const keys of [["up", "up"], [..."secret"], ["c"], [], ["d"], ["up", "up"]]) {
      const answer = rl.question("? ");
      terminal.press(...keys);
      enter("");
      answers.push(await answer);
    }
    expect(answers).toEqual(["a", "secret", "c", "", "d", "c"]);
    expect(rl.history).toEqual(["c", "d", "a"]);
  });

  test("the completer gets the line up to the cursor, and no space is added", async () => {
    const completer = vi.fn(async (): Promise<ours.CompleterResult> => [["status"], "st"]);
    const { terminal, rl, enter } = onTerminal(create, { completer });
    const answer = rl.question("? ");
    terminal.type("git st!");
    terminal.press("left");
    await terminal.screen();
    terminal.press("tab");
    await terminal.waitFor("status");
    enter("");
    expect([await answer, completer.mock.calls]).toEqual(["git status!", [["git st"]]]);
  });

  test("write fills in, clears and enters a line", async () => {
    const { terminal, rl } = onTerminal(create);
    const answer = rl.question("? ");
    rl.write("wrong");
    rl.write(null, { ctrl: true, name: "u" });
    rl.write("default");
    await terminal.waitFor("? default");
    rl.write("!\n");
    expect([await answer, (await terminal.screen()).rows]).toEqual(["default!", ["? default!"]]);
  });

  test("a muted output with terminal: true hides what is typed", async () => {
    const output = new Writable({ write: (_chunk, _encoding, done) => done() });
    const { terminal, rl, enter } = onTerminal(create, { output, terminal: true });
    const answer = rl.question("Password: ");
    expect(terminal.raw).toBe(true);
    enter("secret");
    expect([await answer, (await terminal.screen()).text]).toEqual(["secret", ""]);
  });

  test("terminal: true edits on any streams", async () => {
    const { input, rl } = onPipes(create, { terminal: true });
    const answer = rl.question("? ");
    input.write("ax\x7fbc\r");
    expect(await answer).toBe("abc");
    rl.close();
  });

  test("piped lines are events, with plain prompts and no history", async () => {
    const { input, output, rl } = onPipes(create);
    const events: string[] = [];
    for (const name of ["line", "history", "pause", "close"]) {
      rl.on(name, (value = "") => events.push(`${name}:${value}`));
    }
    rl.on("line", (line) => line !== "c" && rl.prompt());
    rl.prompt();
    input.end("a\r\n\nc");
    await once(rl, "close");
    expect(events).toEqual(["line:a", "line:", "line:c", "pause:", "close:"]);
    expect(output.read()).toBe("> > > ");
  });

  test("a file is read by iterating, and a missing one throws", async () => {
    const linesOf = async (file: string) => {
      const lines = [];
      for await (const line of create({ input: createReadStream(file) })) lines.push(line);
      return lines;
    };
    const file = path("fixtures/format-1.history");
    expect(await linesOf(file)).toEqual(readFileSync(file, "utf8").split("\n").slice(0, -1));
    await expect(linesOf(`${file}.none`)).rejects.toMatchObject({ code: "ENOENT" });
  });

  test("lines wait while it is paused", async () => {
    const { input, rl } = onPipes(create);
    const onLine = vi.fn();
    rl.on("line", onLine).pause();
    input.end("a\n");
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    expect(onLine).not.toHaveBeenCalled();
    rl.resume();
    await once(rl, "close");
    expect(onLine.mock.calls).toEqual([["a"]]);
  });

  test("the signal option closes it, and arguments can be positional", async () => {
    await once(onPipes(create, { signal: AbortSignal.abort() }).rl, "close");
    expect(await create(new PassThrough().end("a\n")).question("")).toBe("a");
  });

  test("bad options are refused", () => {
    expect(() => onPipes(create, { completer: 1 as never })).toThrow(TypeError);
    expect(() => onPipes(create, { historySize: -1 })).toThrow(RangeError);
  });
});

describe("where Node loses input or hangs", () => {
  test("each piped line answers one question, however late it is asked", async () => {
    const { input, rl } = onPipes(ours.createInterface);
    const closed = once(rl, "close");
    input.end("a\nb\nc\n");
    const first = await rl.question("");
    await new Promise((resolve) => setTimeout(resolve));
    expect([first, ...(await Promise.all([rl.question(""), rl.question("")]))]).toEqual([..."abc"]);
    await closed;
  });

  test("a question inside a loop over lines takes the next line", async () => {
    const { input, rl } = onPipes(ours.createInterface);
    input.end("a\n1\nb\n2\n");
    const pairs = [];
    for await (const line of rl) pairs.push(line + (await rl.question("")));
    expect(pairs).toEqual(["a1", "b2"]);
  });

  test("a question that the input ends before is rejected", async () => {
    const { input, rl } = onPipes(ours.createInterface);
    input.end();
    await expect(rl.question("")).rejects.toThrow("The input ended before");
  });

  test("pasted lines are given one by one", async () => {
    const { terminal, rl } = onTerminal(ours.createInterface);
    const first = rl.question("? ");
    terminal.paste("a\nb\n");
    terminal.press("enter");
    expect([await first, await rl.question("? ")]).toEqual(["a", "b"]);
  });

  test("a line typed before its question is shown with it", async () => {
    const { terminal, rl, enter } = onTerminal(ours.createInterface);
    rl.on("SIGINT", () => {});
    enter("early");
    await terminal.waitFor("early");
    expect(await rl.question("Name? ")).toBe("early");
    expect((await terminal.screen()).rows).toEqual(["early", "Name? early"]);
  });

  test.each(["ctrl+c", "ctrl+d"])("%s rejects the question", async (key) => {
    const { terminal, rl } = onTerminal(ours.createInterface);
    const answer = rl.question("? ");
    terminal.press(key);
    await expect(answer).rejects.toMatchObject({ name: "AbortError", code: "ABORT_ERR" });
  });
});

test("the built entry runs, and adds no file to the main entry's start-up", () => {
  const run = spawnSync(process.execPath, [compiled(path("../examples/node.ts"))], {
    input: "Ada\nblue\n",
    encoding: "utf8",
  });
  expect([run.stdout, run.status]).toEqual(["Name? Colour? Ada likes blue\n", 0]);
  const built = readdirSync(path("../dist")).filter((name) => name.endsWith(".js"));
  expect(built).toEqual(["box.js", "browser.js", "index.js", "node.js", "start.js"]);
  for (const name of ["index.js", "node.js", "start.js"]) {
    expect(readFileSync(path(`../dist/${name}`), "utf8")).not.toMatch(/^import .* from "\./m);
  }
});

test("the example with callbacks runs", () => {
  const example = path("../examples/node-callbacks.ts");
  const run = spawnSync(process.execPath, [compiled(example)], { input: "hi\n" });
  expect(String(run.stdout)).toBe("> You said: hi\n> Goodbye\n");
});
