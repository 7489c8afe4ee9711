import { once } from "node:events";
import * as callbacks from "node:readline";
import * as promises from "node:readline/promises";
import { PassThrough, Writable } from "node:stream";
import { promisify } from "node:util";
import { adaptTerminal } from "@ttykit/terminal";
import { createTerminal } from "@ttykit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as ours from "../src/node/index";

// Each program runs on Node's module and on ours, and all that it can observe must be the same.

type Module = typeof ours;
type Options = Partial<ours.ReadLineOptions>;

const EVENTS = ["line", "history", "pause", "resume", "SIGINT", "SIGTSTP", "close"];
const turn = () => new Promise((resolve) => setImmediate(() => setImmediate(resolve)));

function stage(readline: Module, onTerminal: boolean) {
  const terminal = onTerminal ? createTerminal({ columns: 24, rows: 12 }) : undefined;
  const pipes = { input: new PassThrough(), output: new PassThrough({ encoding: "utf8" }) };
  const { input, output } = terminal?.streams ?? pipes;
  const seen: unknown[] = [];
  const opened: ours.Interface[] = [];
  const note = (...values: unknown[]) => void seen.push(structuredClone(values));
  const look = async () => {
    await turn();
    const screen = await terminal?.screen();
    note(screen ? [screen.rows, screen.cursor] : pipes.output.read());
  };
  return {
    readline,
    input,
    output,
    pipes,
    note,
    look,
    open(options?: Options, events: string[] = []) {
      const rl = readline.createInterface({ input, output, ...options });
      for (const name of events) rl.on(name, (...values) => note(name, ...values));
      opened.push(rl);
      return rl;
    },
    /** Sends each read in a turn of its own, and notes the screen after it. */
    async send(...reads: (string | Buffer)[]) {
      for (const read of reads) {
        if (terminal) terminal.type(read);
        else pipes.input.write(read);
        await look();
      }
    },
    finish() {
      for (const rl of opened) rl.close();
      note(terminal?.raw, terminal?.bracketedPaste);
      return seen;
    },
  };
}

type Program = (stage: ReturnType<typeof stage>) => unknown;

async function expectSame(node: object, onTerminal: boolean, program: Program) {
  const run = async (readline: object) => {
    const staged = stage(readline as Module, onTerminal);
    await program(staged);
    await staged.look();
    return staged.finish();
  };
  const expected = await run(node);
  expect(await run(ours)).toEqual(expected);
}

const failure = (act: () => unknown) => {
  try {
    return act();
  } catch (error) {
    return [(error as Error).name, (error as { code?: string }).code];
  }
};

const ANYWHERE: Record<string, Program> = {
  async "a loop of prompts"({ open, send, output }) {
    const rl = open({ prompt: "$ " }, EVENTS);
    rl.on("line", (line) => output.write(`got ${line}\r\n`) && rl.prompt());
    rl.prompt();
    await send("a\n", "b\r\nc\r\n", "\n", "d\r", "\ne\rf\n");
  },
  async "characters cut between reads"({ open, send }) {
    open({}, ["line"]);
    await send(...Array.from(Buffer.from("é日😀\n"), (byte) => Buffer.of(byte)));
  },
  "lines come in the turn of their data"({ open, input, note }) {
    open({}, ["line"]);
    input.emit("data", Buffer.from("a\nb\n"));
    note("after");
  },
  async "pause, resume and close"({ open, send, note }) {
    const rl = open({}, EVENTS);
    rl.pause();
    await send("a\n");
    note(rl.paused);
    rl.resume();
    await send("b\n");
    rl.close();
    note(rl.closed, rl.paused);
  },
  "written lines"({ open }) {
    const rl = open({}, ["line"]);
    rl.write("a\nb");
    rl.write("c\r\nd\r");
  },
  async "the positional constructor"({ readline, input, output, send, note }) {
    const rl = new readline.Interface(input, output);
    rl.on("line", note);
    note(rl.terminal, rl.historySize, rl.crlfDelay, rl.tabSize, rl.columns, rl.getPrompt());
    await send("a\n");
    rl.close();
  },
  "bad options"({ open, note }) {
    const values = [null, "4", -1, 0, 1.5, Number.NaN, {}];
    const names = ["completer", "history", "historySize", "tabSize", "escapeCodeTimeout", "signal"];
    for (const name of names) {
      for (const value of values)
        note(
          name,
          failure(() => open({ [name]: value }).close()),
        );
    }
  },
};

const ON_PIPES: Record<string, Program> = {
  async "close fires though a line was not wanted"({ open, pipes, note }) {
    const rl = open().once("line", note);
    pipes.input.end("a\nb\n");
    await once(rl, "close");
  },
  async "nested loops"({ open, pipes, note }) {
    const rl = open();
    setImmediate(() => pipes.input.end("a\nb\nc"));
    for await (const outer of rl) {
      note("outer", outer);
      for await (const inner of rl) note("inner", inner);
    }
  },
  async "a loop and a listener both get each line"({ open, pipes, note }) {
    const heard: string[] = [];
    const rl = open().on("line", (line) => heard.push(line));
    setImmediate(() => pipes.input.end("a\nb\nc\n"));
    for await (const line of rl) note(line, await turn());
    note(heard);
  },
  async "a slow loop, and another listener on the input"({ open, pipes, note }) {
    let bytes = 0;
    const rl = open();
    pipes.input.on("data", (chunk) => (bytes += chunk.length));
    setImmediate(() => pipes.input.write("a\nb\n") && pipes.input.end("c\nd\n"));
    for await (const line of rl) note(line, await turn());
    note(bytes);
  },
  async "a stream with an encoding"({ open, pipes, send }) {
    pipes.input.setEncoding("utf16le");
    open({}, ["line"]);
    await send(Buffer.from("é😀\nb\n", "utf16le"));
  },
  async "terminal: true on pipes"({ open, pipes, send }) {
    open({ terminal: true }, EVENTS).prompt();
    await send("a\r\nb\r\n", "cd", "\x1b[D", "e");
    pipes.input.end();
  },
  "a flood of keys is in the line at once"({ open, input, note }) {
    const rl = open({ terminal: true, output: undefined }, ["line"]);
    input.emit("data", `${"a".repeat(300)}\x7f${"b".repeat(300)}\r${"c".repeat(300)}`);
    note(rl.line, rl.cursor);
  },
  async "CRLF through adaptTerminal"({ readline, note }) {
    const far = new PassThrough();
    const rl = readline.createInterface({ input: adaptTerminal(far).input, terminal: true });
    rl.on("line", note);
    far.end("a\r\nb\r\n");
    await once(rl, "close");
  },
};

const ON_TERMINAL: Record<string, Program> = {
  async "typing follows text that the program wrote"({ open, output, send }) {
    output.write("Name: ");
    open({}, ["line"]);
    await send("Ada", "\r");
  },
  async "prompt(true) keeps the cursor and the place in history"({ open, send, look }) {
    const rl = open({ history: ["three", "two", "one"] }, ["line"]);
    rl.prompt();
    for (const key of ["\x1b[A", "\x1b[A", "\x1b[D", "x", "\r"]) {
      await send(key);
      rl.prompt(true);
      await look();
    }
  },
  async "prompt() puts the cursor first"({ open, send }) {
    const rl = open({}, ["line"]);
    rl.write("b");
    rl.prompt();
    await send("a", "\r");
  },
  async "the program sets the line and the cursor"({ open, send, note }) {
    const rl = open({}, ["line"]);
    rl.prompt();
    await send("wrong");
    rl.line = "";
    rl.cursor = 0;
    rl.prompt();
    await send("a");
    rl.cursor = 3;
    rl.line = "right";
    rl.prompt(true);
    note(rl.line, rl.cursor, rl.getCursorPos());
    await send("-", "\r");
  },
  async "keypress events see the line after each key"({ open, input, send, note }) {
    const rl = open({}, ["line"]);
    rl.prompt();
    input.on("keypress", (text, key) => note(text, key, rl.line, rl.cursor));
    await send("aB", "\x1b[D", "\x14", "\x12", "\x1bb", "\x1bOP", "\x1b[1;5C", "\r");
  },
  async "Node's own emitKeypressEvents doubles no key"({ open, input, send, note }) {
    callbacks.emitKeypressEvents(input);
    input.on("keypress", (text) => note(text));
    open({}, ["line"]);
    await send("ab\r");
  },
  async "keys in write"({ open, note, look }) {
    const rl = open({}, EVENTS);
    rl.on("line", () => rl.prompt()).prompt();
    rl.write("one two three");
    const keys = [
      ...["left", "backspace", "home", "delete", "end"].map((name) => ({ name })),
      ...[..."wbkyacz"].map((name) => ({ name, ctrl: true })),
      ...[..."fdb"].map((name) => ({ name, meta: true })),
      { name: "return" },
      { name: "up" },
    ];
    for (const key of keys) {
      rl.write(null, key);
      note(rl.line, rl.cursor);
      await look();
    }
  },
  async "Ctrl-C, Ctrl-Z and Ctrl-D"({ open, send }) {
    open({}, EVENTS).prompt();
    await send("a", "\x03", "\x1a", "\x04", "\r", "\x04");
  },
  async "a line that wraps, under a prompt of two lines"({ open, send, note }) {
    const rl = open({ prompt: "\x1b[1mtop\x1b[0m\r\n> " }, ["line"]);
    rl.prompt();
    for (const keys of ["x".repeat(21), "y", "日本", "\x01", "\t", "\x05", "\x7f\x7f", "\x0c"]) {
      await send(keys);
      note(rl.getCursorPos());
    }
  },
  async "the program clears the row, logs and prompts"({ readline, open, output, send }) {
    const rl = open();
    rl.prompt();
    await send("half\x1b[D");
    readline.clearLine(output, 0) && readline.cursorTo(output, 0);
    output.write("news\r\n");
    rl.prompt(true);
  },
  async "a keypress listener draws stars over a password"({ open, input, output, send }) {
    const rl = open({ prompt: "PIN: " }, ["line"]);
    rl.prompt();
    input.on("keypress", () => {
      if (rl.line) output.write(`\x1b[${rl.line.length}D${"*".repeat(rl.line.length)}`);
    });
    await send("1", "23", "\x7f");
    output.write("\r\nnews\r\n");
  },
  async "one match is completed"({ open, send }) {
    open({ completer: (line: string) => [["status"], line] }, ["line"]).prompt();
    await send("st", "\t", "\r");
  },
};

const WITH_CALLBACKS: Record<string, Program> = {
  async "questions in a chain"({ open, send, note }) {
    const rl = open({}, ["line", "close"]);
    rl.question("One? ", (one) => rl.question("Two? ", (two) => note(one, two)));
    await send("a\nb\nc\n");
    rl.close();
    note(failure(() => rl.question("Three? ", note)));
  },
  async "a question is withdrawn, and one is promisified"({ open, send, note }) {
    const rl = open({}, ["line"]);
    const controller = new AbortController();
    rl.question("One? ", { signal: controller.signal }, note);
    controller.abort();
    const answer = promisify<string, string>(rl.question).call(rl, "Two? ");
    await send("b\n");
    note(await answer);
  },
  async "the output is muted after the question"({ open, output, send, note }) {
    let muted = false;
    const write = (chunk: Buffer, _encoding: string, done: () => void) => {
      if (!muted) output.write(chunk);
      done();
    };
    open({ output: new Writable({ write }), terminal: true }).question("Password: ", note);
    muted = true;
    await send("secret", "\x7f", "\r");
  },
  async "_writeToOutput hides a password"({ open, output, send, note }) {
    const rl = open({ terminal: true });
    rl.question("Password: ", note);
    rl._writeToOutput = (text) => void output.write(text === "\r\n" ? text : "*");
    await send("sec", "ret", "\x7f", "\r");
  },
  async "a completer with a callback"({ open, send, note }) {
    const completer: ours.AsyncCompleter = (line, done) =>
      process.nextTick(done, null, [["status"], line]);
    open({ completer, terminal: true }).question("? ", note);
    await send("st", "\t", "\r");
  },
  "the cursor functions"({ readline, output, note }) {
    output.write("one\r\ntwo\r\nthree");
    note(readline.moveCursor(output, -3, -1), readline.clearScreenDown(output));
    note(readline.cursorTo(output, 1, 0), readline.clearLine(output, 1));
    note(failure(() => readline.cursorTo(output, Number.NaN)));
  },
};

const WITH_PROMISES: Record<string, Program> = {
  async "close fires after one question"({ open, input, note }) {
    const rl = open();
    const [answer, closed] = [rl.question("? "), once(rl, "close")];
    input.push("a\n");
    note(await answer);
    input.push(null);
    await closed;
  },
  async Readline({ readline, output }) {
    output.write("one two");
    await new readline.Readline(output).cursorTo(3).clearLine(1).commit();
  },
};

function compare(node: object, onTerminal: boolean, programs: Record<string, Program>) {
  test.each(Object.entries(programs))("%s", (_, program) => expectSame(node, onTerminal, program));
}

describe.each([
  ["node:readline", callbacks, WITH_CALLBACKS],
  ["node:readline/promises", { ...callbacks, ...promises }, WITH_PROMISES],
])("as %s", (_, node, own) => {
  describe("on pipes", () => compare(node, false, { ...ANYWHERE, ...ON_PIPES, ...own }));
  describe("on a terminal", () => compare(node, true, { ...ANYWHERE, ...ON_TERMINAL, ...own }));
});

test("every export of both modules is there, by name and in the default export", () => {
  const names = [...Object.keys(callbacks), ...Object.keys(promises)];
  expect(Object.keys(ours)).toEqual(expect.arrayContaining(names));
  expect(["default", ...Object.keys(ours.default)]).toEqual(expect.arrayContaining(names));
  expect(Object.keys(ours.promises).sort()).toEqual(Object.keys(callbacks.promises).sort());
});

test("any of Node's keys leave the same line, history and screen", async () => {
  const control = [..."abefhknpuw"].map((letter) => String.fromCharCode(letter.charCodeAt(0) - 96));
  const sequences = ["[A", "[B", "[C", "[D", "[H", "[F", "[3~", "[1;5C", "[1;5D", "b", "f", "\x7f"];
  const keys = ["a", "ab ", "b.", " ", "long text ", "\r", "\x7f", ...control];
  const key = fc.constantFrom(...keys, ...sequences.map((sequence) => `\x1b${sequence}`));
  const property = fc.asyncProperty(fc.array(key, { minLength: 15, maxLength: 25 }), (pressed) =>
    expectSame(callbacks, true, async ({ open, send, note }) => {
      const rl = open({ history: ["ab c", "b"] }, ["line"]);
      rl.on("line", () => rl.prompt()).prompt();
      for (const each of pressed) {
        // Node puts several characters of one read at the end of the line, wherever the cursor is.
        if (/^\w./.test(each)) rl.write(each);
        else await send(each);
        note(rl.line, rl.cursor, rl.history, rl.historyIndex, rl.getCursorPos());
      }
    }),
  );
  await fc.assert(property, { numRuns: 20 });
});

test("any text, however it is cut into reads, gives the same lines", async () => {
  const read = fc.array(fc.constantFrom("a", "é", "\r", "\n", "\r\n"), { minLength: 1 });
  const property = fc.asyncProperty(fc.array(read), (reads) =>
    expectSame(callbacks, false, ({ open, pipes }) => {
      open({ crlfDelay: Infinity }, ["line", "close"]);
      for (const pieces of reads) pipes.input.write(pieces.join(""));
      pipes.input.end();
    }),
  );
  await fc.assert(property);
});
