import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { print, readKey, readPlainLine, takeTerminal } from "@ttykit/terminal";
import { createTerminal } from "@ttykit/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { type CompleterResult, createInterface, type ReadLineOptions } from "../src/node/index";
import { temporaryDirectory } from "./files";
import { deferred } from "./open";

const turn = () => new Promise((resolve) => setImmediate(() => setImmediate(resolve)));

function asking(options?: Partial<ReadLineOptions>, env?: Record<string, string>) {
  const terminal = createTerminal({ columns: 30, rows: 8 });
  if (env) Object.assign(terminal.streams.output, { env });
  const rl = createInterface({ ...terminal.streams, ...options });
  onTestFinished(() => rl.close());
  const rows = async () => (await turn().then(() => terminal.screen())).rows;
  return { terminal, ...terminal.streams, rl, rows, answer: rl.question("? ") };
}

function useInputrc(text: string): void {
  const file = join(temporaryDirectory(), "inputrc");
  writeFileSync(file, text);
  vi.stubEnv("INPUTRC", file);
  onTestFinished(() => void vi.unstubAllEnvs());
}

describe("the editor", () => {
  test("searches the history, as the program has last set it", async () => {
    const { terminal, rl, rows, answer } = asking();
    rl.history = ["git push", "make all"];
    terminal.type("\x12ake");
    expect(await rows()).toEqual(["(reverse-i-search)`ake': make", "all"]);
    terminal.type("\r");
    expect([await answer, await rows()]).toEqual(["make all", ["? make all"]]);
  });

  test("opens a menu of matches, which a close takes away", async () => {
    const { terminal, rl, rows } = asking({ completer: (line) => [["push", "pull"], line] });
    terminal.type("pu\t");
    expect((await rows()).join()).toMatch(/^\? pu.*,.*pull/);
    rl.close();
    expect(await rows()).toHaveLength(1);
  });

  test("draws nothing for a completer that answers after the close", async () => {
    const late = deferred<CompleterResult>();
    const { terminal, rl, rows } = asking({ completer: () => late.promise });
    terminal.type("p\t");
    await rows();
    rl.close();
    late.resolve([["push"], "p"]);
    expect([await rows(), terminal.bracketedPaste]).toEqual([["? p"], false]);
  });

  test("follows the inputrc", async () => {
    useInputrc('set editing-mode vi\n"\\C-t": "two"\n');
    const { terminal, rows, answer } = asking();
    expect(await rows()).toEqual(["(ins) ?"]);
    terminal.type("one \x14\x1b0dw");
    expect(await rows()).toEqual(["(cmd) ? two"]);
    terminal.type("\r");
    expect([await answer, await rows()]).toEqual(["two", ["? two"]]);
  });

  test("undoes and redoes with Node's keys", async () => {
    const { terminal, answer } = asking();
    terminal.type("a b c\x17\x17\x1f\x1f\x1e\r");
    expect(await answer).toBe("a b ");
  });

  test.each([true, false])("shows a window on a long paste (bracketed: %s)", async (bracketed) => {
    const { terminal, rows, answer } = asking();
    const text = `${"x".repeat(20_000)}end`;
    if (bracketed) terminal.paste(text);
    else terminal.type(text);
    await terminal.waitFor(/e\n?n\n?d/);
    terminal.press("home");
    expect((await rows())[0]).toMatch(/^\? x/);
    terminal.press("enter");
    expect(await answer).toBe(text);
  });

  test("shows pasted control characters", async () => {
    const { terminal, rows } = asking();
    terminal.paste("a\x1b[2Jb");
    expect(await rows()).toEqual(["? a^[[2Jb"]);
  });

  test("writes no escape sequence to a dumb terminal", async () => {
    const { terminal, output, rows, answer } = asking({}, { TERM: "dumb" });
    const write = vi.spyOn(output, "write");
    terminal.type("ax\x7fc\x1b[Db\r");
    expect([await answer, await rows()]).toEqual(["abc", ["? abc"]]);
    expect(write.mock.calls.join()).not.toContain("\x1b");
  });
});

describe("the screen", () => {
  test("has logs, prints and unfinished lines above the line", async () => {
    const { terminal, output, rows } = asking();
    terminal.type(`${"x".repeat(30)}\x1b[D`);
    await rows();
    output.write("one\r\ntw");
    await rows();
    output.write("o");
    print("three", { output });
    expect((await rows()).slice(-2)).toEqual([`? ${"x".repeat(28)}`, "xx"]);
    expect(await terminal.screen()).toMatchObject({ cursor: { column: 1 } });
    expect((await rows()).slice(0, -2)).toEqual(["one", "two", "three"]);
  });

  test("is left alone with captureOutput off", async () => {
    const { output, rows } = asking({ captureOutput: false });
    output.write("news");
    expect(await rows()).toEqual(["? news"]);
  });

  test("keeps text that the program wrote, through edits and a prompt", async () => {
    const { terminal, output, rl, rows, answer } = asking();
    terminal.type("\r");
    await answer;
    output.write("Name: ");
    const name = once(rl, "line");
    terminal.type("Ax\x7fa\x1b[Dd\r");
    expect(await name).toEqual(["Ada"]);
    output.write("Hello");
    rl.prompt();
    expect(await rows()).toEqual(["?", "Name: Ada", "Hello", ">"]);
  });

  test("leaves paste mode even if the program has muted the stream", async () => {
    const { terminal, output, answer } = asking();
    output.write = () => true;
    terminal.type("secret\r");
    expect(await answer).toBe("secret");
    expect([(await terminal.screen()).rows, terminal.bracketedPaste]).toEqual([["?"], false]);
  });
});

describe("other readers", () => {
  test("a widget takes over from a question, which gets the keys typed after it", async () => {
    const { terminal, input, output, rows, answer } = asking();
    terminal.type("a");
    await rows();
    const view = () => ({ lines: ["widget"] });
    const hold = takeTerminal({
      input,
      output,
      view,
      onKey: () => hold.close({ lines: ["done"] }),
    });
    expect(await rows()).toEqual(["widget"]);
    terminal.type("xb");
    expect(await rows()).toEqual(["done", "? ab"]);
    terminal.type("c\r");
    expect(await answer).toBe("abc");
  });

  test("between questions the terminal is in its normal mode, and type-ahead is passed on", async () => {
    const { terminal, input, rl, answer } = asking();
    terminal.type("a\rkb\r");
    expect([await answer, terminal.raw]).toEqual(["a", false]);
    expect((await readKey({ input }))?.name).toBe("k");
    expect(await rl.question("? ")).toBe("b");
  });

  test.each([true, false])("a new interface goes on from a closed one (%s)", async (terminal) => {
    const input = new PassThrough();
    const ask = () => {
      const rl = createInterface({ input, terminal });
      const answer = deferred<string>();
      rl.question("", (line) => {
        rl.close();
        answer.resolve(line);
      });
      return answer.promise;
    };
    input.end("a\r\nb\r\nc\r\n");
    expect([await ask(), await ask(), await ask()]).toEqual([..."abc"]);
  });

  test("piped lines are shared with readPlainLine, and bytes after a close are intact", async () => {
    const tail = Buffer.of(0xff, 0x0a, 0x00, 0xc3);
    const input = new PassThrough();
    input.write(Buffer.concat([Buffer.from("é\nb\nc\n"), tail]));
    const rl = createInterface({ input });
    const lines = [await rl.question(""), await readPlainLine({ input }), await rl.question("")];
    rl.close();
    expect([lines, input.read()]).toEqual([["é", "b", "c"], tail]);
  });

  test("an older interface takes the input back to ask", async () => {
    const input = new PassThrough().end("a\nb\n");
    const [older, newer] = [createInterface({ input }), createInterface({ input })];
    expect([await newer.question(""), await older.question("")]).toEqual(["a", "b"]);
  });
});

describe("piped input", () => {
  const linesOf = async (reads: Iterable<Buffer>) => {
    const lines = [];
    for await (const line of createInterface({ input: Readable.from(reads) })) lines.push(line);
    return lines;
  };

  test.each([
    ["a byte-order mark", Buffer.from("\ufeffcafé\r\nb")],
    ["Latin-1", Buffer.from("café\r\nb", "latin1")],
    ["UTF-16LE", Buffer.from("\ufeffcafé\r\nb", "utf16le")],
    ["UTF-16BE", Buffer.from("\ufeffcafé\r\nb", "utf16le").swap16()],
  ])("is understood with %s", async (_name, bytes) => {
    expect(await linesOf([bytes.subarray(0, 5), bytes.subarray(5)])).toEqual(["café", "b"]);
  });

  test("is not read far ahead of a slow loop", async () => {
    let reads = 0;
    const endless = function* () {
      for (; ; reads++) yield Buffer.from("line\n".repeat(10_000));
    };
    let lines = 0;
    for await (const _line of createInterface({ input: Readable.from(endless()) })) {
      await turn();
      if (++lines === 20) break;
    }
    expect(reads).toBeLessThan(40);
  });

  test("reaches a loop that starts late", async () => {
    const rl = createInterface({ input: new PassThrough().end("a\n") });
    await turn();
    expect(await rl[Symbol.asyncIterator]().next()).toEqual({ value: "a", done: false });
  });
});
