import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Prompter, TranscriptEntry } from "../src/index";
import { caught, onScreen, piped } from "./helpers";

const choices = ["red", "green", { value: "b", label: "Blue" }];

async function everyKind(ask: Prompter) {
  return [
    await ask.text({ name: "text", message: "Name", default: "x" }),
    await ask.password({ name: "password", message: "Key", default: "y" }),
    await ask.number({ name: "number", message: "Size", default: 1 }),
    await ask.confirm({ name: "confirm", message: "Sure?", default: true }),
    await ask.select({ name: "select", message: "One", choices, default: "red" }),
    await ask.multiselect({ name: "multiselect", message: "Some", choices, default: ["red"] }),
    await ask.menu({ name: "menu", message: "Menu", choices, default: "red" }),
    await ask.key({ name: "key", message: "Press", choices, default: "red" }),
  ];
}

const LINES = "Zoë\nhunter2\n2.5\nn\nblue\n3,2\n2\ng\n";
const ANSWERS = ["Zoë", "hunter2", 2.5, false, "b", ["green", "b"], "green", "green"];
const DEFAULTS = ["x", "y", 1, true, "red", ["red"], "red", "red"];

describe("from a pipe", () => {
  test("each kind takes one line, and writes plain ones", async () => {
    const { ask, written } = piped(LINES);
    expect(await everyKind(ask)).toEqual(ANSWERS);
    const list = "  1) red\n  2) green\n  3) Blue\nChoose";
    expect(written()).toBe(
      "Name [x]: Zoë\nKey: \nSize [1]: 2.5\nSure? (y/n) [Yes]: n\n" +
        `One\n${list} [red]: blue\nSome\n${list} (separate with commas) [red]: 3,2\n` +
        `Menu\n${list} [red]: 2\nPress (R,g,b,?) [red]: g\n`,
    );
  });

  test.each([
    ["CR", Buffer.from(LINES.replaceAll("\n", "\r"))],
    ["CRLF", Buffer.from(LINES.replaceAll("\n", "\r\n"))],
    ["a byte-order mark", Buffer.from(`\ufeff${LINES}`)],
    ["UTF-16", Buffer.from(`\ufeff${LINES.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["Latin-1", Buffer.from(LINES, "latin1")],
    ["no last newline", Buffer.from(LINES.trimEnd())],
  ])("a file with %s gives the same answers", async (_name, bytes) => {
    expect(await everyKind(piped(bytes).ask)).toEqual(ANSWERS);
  });

  test("the answers do not depend on how the input is cut", async () => {
    const bytes = Buffer.from(LINES);
    const cuts = fc.array(fc.nat(bytes.length)).map((offsets) => offsets.sort((a, b) => a - b));
    const property = fc.asyncProperty(cuts, async (offsets) => {
      const { ask, input } = piped();
      const answers = everyKind(ask);
      for (const [index, end] of [...offsets, bytes.length].entries()) {
        input.write(bytes.subarray(offsets[index - 1] ?? 0, end));
        await new Promise(setImmediate);
      }
      expect(await answers).toEqual(ANSWERS);
    });
    await fc.assert(property, { numRuns: 30 });
  });

  test.each(["\n".repeat(8), ""])("%j takes every default", async (data) => {
    expect(await everyKind(piped(data).ask)).toEqual(DEFAULTS);
  });

  test("a bad answer names the question and the cause, and spares the next line", async () => {
    const { ask } = piped("ten\nnext\n");
    expect(await caught(ask.number({ name: "size", message: "How\n\x1b[1mbig?" }))).toMatchObject({
      name: "PromptError",
      code: "INVALID_ANSWER",
      message: 'Invalid answer to "How big?" (size): Enter a number, such as 42 or 1.5',
    });
    expect(await ask.text({ message: "Then" })).toBe("next");
  });

  test("questions asked at once take the lines in order", async () => {
    const { ask } = piped("a\nb\n");
    const both = [ask.text({ message: "A" }), ask.text({ message: "B" })];
    expect(await Promise.all(both)).toEqual(["a", "b"]);
  });

  test("controls in an answer are kept, and are echoed as text", async () => {
    const { ask, written } = piped("\x1b[2J\n");
    expect(await ask.text({ message: "\x1b[31mRed\x1b[0m\x07" })).toBe("\x1b[2J");
    expect(written()).toBe("Red^G: ^[[2J\n");
  });

  test("choices that are themselves numbers go by name alone", async () => {
    const { ask, written } = piped("2\n3\n");
    const question = { message: "CPUs", choices: ["2", "4", "32"] };
    expect(await ask.select(question)).toBe("2");
    expect(written()).toContain("  - 2\n  - 4\n");
    await expect(ask.select(question)).rejects.toThrow('"3" is not one of the choices');
  });

  test("a number can be a choice, and stays a number", async () => {
    const { ask } = piped("443\n1,3\n2\n");
    expect(await ask.select({ message: "Port", choices: [80, 443] })).toBe(443);
    expect(await ask.multiselect({ message: "Disks", choices: [3, 2, 1] })).toEqual([3, 1]);
    expect(await ask.menu({ message: "Port", choices: [80, 443] })).toBe(443);
  });

  test("a prefix that fits several is refused, and a long list is cut short", async () => {
    const { ask, written } = piped("item\n5000\n");
    const question = { message: "Q", choices: Array.from({ length: 5000 }, (_, n) => `item${n}`) };
    await expect(ask.select(question)).rejects.toThrow("item2 or item3 or 4996 more");
    expect(written()).toContain("4000 more");
    expect(await ask.select(question)).toBe("item4999");
  });
});

describe("on a terminal", () => {
  test.each([{ TERM: "dumb" }, { TTYKIT_PLAIN: "1" }])(
    "%j asks again, with no escapes",
    async (env) => {
      const { terminal, ask } = onScreen({ env });
      terminal.type("ten\n10\n");
      expect(await ask.number({ message: "Size", integer: true, help: "In GB" })).toBe(10);
      await terminal.waitFor("Enter a whole number, such as 42\nIn GB\nSize:");
      expect(terminal.written).not.toContain("\x1b");
    },
  );

  test("what is typed ahead passes from each kind to the next", async () => {
    const { terminal, ask } = onScreen();
    terminal.type("Zoë\nhunter2\n2.5\nnblue\n gr \x15bl \n2\ng");
    expect(await everyKind(ask)).toEqual(ANSWERS);
  });

  test.each(["text", "confirm"] as const)(
    "%s: Ctrl-D, or closing, takes no default",
    async (kind) => {
      const { terminal, ask } = onScreen();
      const question = { message: "Q", default: kind === "text" ? "yes" : true } as never;
      terminal.press("ctrl+d");
      expect((await caught(ask[kind](question))).code).toBe("END_OF_INPUT");
      terminal.end();
      expect((await caught(ask[kind](question))).code).toBe("END_OF_INPUT");
    },
  );

  test("questions asked at once come one by one, and a validator may ask its own", async () => {
    const { terminal, ask, rows } = onScreen();
    const validate = async () => ((await ask.confirm({ message: "Sure?" })) ? undefined : "No");
    const both = [ask.text({ message: "A", validate }), ask.text({ message: "B" })];
    expect(await rows()).toEqual(["│", "◆  A", "│", "└"]);
    terminal.type("a\ryb\r");
    expect(await Promise.all(both)).toEqual(["a", "b"]);
  });

  test("clear starts at the top of an empty screen", async () => {
    const { terminal, ask, rows } = onScreen();
    terminal.streams.output.write("old\n");
    void ask.text({ message: "Q", clear: true });
    expect(await rows()).toEqual(["│", "◆  Q", "│", "└"]);
  });
});

describe.each(["text", "select", "pipe"] as const)("giving up on %s", (way) => {
  function setUp() {
    const screen = onScreen();
    const pipe = piped();
    const { ask } = way === "pipe" ? pipe : screen;
    const question = (options: object) =>
      way === "pipe" || way === "text"
        ? ask.text({ message: "Q", ...options })
        : ask[way]({ message: "Q", choices, ...options });
    const type = (line: string) =>
      way === "pipe" ? pipe.input.write(line) : screen.terminal.type(line);
    async function expectReleased() {
      expect(screen.terminal.raw).toBe(false);
      type("next\n");
      expect(await ask.text({ message: "Then" })).toBe("next");
    }
    return { question, type, expectReleased };
  }

  test("a timeout takes the default, or fails, and releases the input", async () => {
    const { question, expectReleased } = setUp();
    expect(await question({ timeout: 5, default: "green" })).toBe("green");
    expect(await caught(question({ timeout: 5 }))).toMatchObject({
      code: "TIMEOUT",
      message: 'Timed out waiting for an answer to "Q"',
    });
    await expectReleased();
  });

  test("a timeout of 0 takes an answer that is ready, and a bad one is refused", async () => {
    const { question, type } = setUp();
    type("green\n");
    expect(await question({ timeout: 0, default: "red" })).toBe("green");
    for (const timeout of [-1, Number.NaN, 2 ** 31]) {
      expect(await caught(question({ timeout }))).toBeInstanceOf(RangeError);
    }
  });

  test("a timeout ends a check that hangs", async () => {
    const { question, type } = setUp();
    type("red\n");
    const error = await caught(question({ timeout: 20, validate: () => new Promise(() => {}) }));
    expect(error.code).toBe("TIMEOUT");
  });

  test("an abort rejects with its reason, and releases the input", async () => {
    const { question, expectReleased } = setUp();
    const controller = new AbortController();
    const error = caught(question({ signal: controller.signal, default: "red" }));
    await new Promise(setImmediate);
    controller.abort("stop");
    expect(await error).toBe("stop");
    expect(await caught(question({ signal: controller.signal }))).toBe("stop");
    await expectReleased();
  });
});

describe("unattended", () => {
  const names = ["text", "password", "number", "confirm", "select", "multiselect", "menu", "key"];
  const byName = (values: unknown[]) =>
    Object.fromEntries(names.map((name, n) => [name, values[n]]));

  test("takes every default, and leaves the input alone", async () => {
    const { ask, input } = piped("unread\n", { unattended: true });
    expect(await everyKind(ask)).toEqual(DEFAULTS);
    expect(String(input.read())).toBe("unread\n");
  });

  test.each([
    ["values", ANSWERS],
    ["typed lines", LINES.split("\n")],
  ])("takes answers by name, as %s, and records them", async (_name, values) => {
    const entries: TranscriptEntry[] = [];
    const transcript = (entry: TranscriptEntry) => entries.push(entry);
    const { ask, written } = piped(undefined, { answers: byName(values), transcript });
    expect(await everyKind(ask)).toEqual(ANSWERS);
    const shown = ["Zoë", "(hidden)", "2.5", "No", "Blue", "green, Blue", "green", "green"];
    expect(Object.fromEntries(entries.map(({ name, answer }) => [name, answer]))).toEqual(
      byName(shown),
    );
    expect(written()).toContain("Name: Zoë\nKey: (hidden)\nSize: 2.5\nSure? No\n");
  });

  test.each(names.slice(2))("a bad answer for %s is refused", async (name) => {
    const { ask } = piped(undefined, { unattended: true, answers: { [name]: "purple" } });
    await expect(everyKind(ask)).rejects.toThrow(`(${name}): `);
  });

  test.each(["city", "constructor"])(
    "%s, with no answer or default, fails at once",
    async (name) => {
      const { ask } = piped(undefined, { unattended: true, answers: {} });
      expect(await caught(ask.text({ name, message: "Where?" }))).toMatchObject({
        code: "NO_ANSWER",
        message: `No given answer and no default for "Where?" (${name})`,
      });
    },
  );

  test("with answers alone, the other questions are still asked", async () => {
    const { ask } = piped("typed\n", { answers: { a: "given", c: null } });
    expect(await ask.text({ name: "a", message: "A" })).toBe("given");
    expect(await ask.text({ name: "b", message: "B" })).toBe("typed");
    expect((await caught(ask.text({ name: "c", message: "C" }))).code).toBe("INVALID_ANSWER");
  });
});
