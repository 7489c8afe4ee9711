import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { createTerminal } from "@ttykit/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { arg, type Language, option, type ShellDefinition, ShellError } from "../src";
import { echo, probe, scratch, shellOf, sink } from "./helpers";

const [GREEN, BLUE] = [2, 4];

/** Statements end in `;`, and are printed back as JSON. The word `bad` is an error. */
function consoleOf(own: Partial<Language> = {}, settings: Partial<ShellDefinition> = {}) {
  const language: Language = {
    isComplete: (text) => text.trimEnd().endsWith(";"),
    evaluate(text, { out, signal }) {
      if (text.includes("wait")) return sleep(600_000, out.print("waiting"), { signal });
      const start = text.indexOf("bad");
      if (start >= 0) throw new ShellError("FAILED", "No", { range: { start, end: start + 3 } });
      out.print(JSON.stringify(text));
      return text.length;
    },
    complete: ({ cursor }) => ({ start: cursor - 1, end: cursor, candidates: ["users"] }),
    highlight: (text) => (text.startsWith("get") ? [{ start: 0, end: 3, format: "blue" }] : []),
    ...own,
  };
  const login = probe("login", { args: { password: arg.string({ secret: true }) } });
  return shellOf([echo, login], { language, system: true, ...settings });
}

async function piped(text: string, shell = consoleOf(), keepGoing?: boolean) {
  const [output, errorOutput] = [sink(), sink()];
  const input = Readable.from([Buffer.from(text)]);
  const { status } = await shell.runScript({ input }, { output, errorOutput, keepGoing });
  return [status, output.text, errorOutput.text];
}

const printed = (...texts: string[]) => texts.map((text) => `${JSON.stringify(text)}\n`).join("");

describe("in a script", () => {
  test.each([
    ["it's # 1 | 2 > \"3 && \\;"],
    ["  !echo\ta; b;  "],
    ["a \\\n\n# b\n.echo c\n;"],
    ["help;"],
    [".5 + 1;"],
    ["no end"],
  ])("%j arrives untouched", async (text) => {
    expect(await piped(`\n${text}\n`)).toEqual([0, printed(text), ""]);
    expect((await consoleOf().capture(text)).output).toBe(printed(text));
  });

  test.each([".", "\\", ":", "#", "/", "::"])("commands begin with %s", async (prefix) => {
    const script = `${prefix}echo 'a\nb' # c\nd;\n  ${prefix}ec e\n${prefix}exit 3\nf;`;
    expect(await piped(script, consoleOf({ prefix }))).toEqual([3, 'a\nb\n"d;"\ne\n', ""]);
  });

  test("a later command of the line may have the prefix too", async () => {
    expect((await piped(".echo a; .echo b && echo c"))[1]).toBe("a\nb\nc\n");
  });

  test("an error gives its own line", async () => {
    const script = "#!/usr/bin/env app\na;\n\nb\nc bad\n;\n.ecko\nd;";
    expect(await piped(script)).toEqual([1, printed("a;"), "input:5: No\n"]);
    const errors = 'input:5: No\ninput:7: Unknown command ".ecko"; did you mean ".echo"?\n';
    const stubborn = consoleOf({}, { keepGoing: true });
    expect(await piped(script, stubborn)).toEqual([2, printed("a;", "d;"), errors]);
    expect((await piped(script, stubborn, false))[0]).toBe(1);
  });

  test("by default each line is a statement", async () => {
    expect((await piped("a\n\nb", consoleOf({ isComplete: undefined })))[1]).toBe(
      printed("a", "b"),
    );
  });

  test.each([
    [() => JSON.parse("{"), /^input:1: .*JSON/],
    [async () => true, /"isComplete" cannot be asynchronous/],
  ])("a fault of isComplete is reported, and nothing is evaluated", async (isComplete, message) => {
    const shell = consoleOf({ isComplete: isComplete as never });
    expect(await piped("a;", shell)).toEqual([1, "", expect.stringMatching(message)]);
  });

  test("a statement that never ends is refused", async () => {
    const message = "input:1: The line is longer than 1048576 characters\n";
    expect(await piped(`${"x".repeat(9999)}\n`.repeat(200))).toEqual([1, "", message]);
  });
});

test("a statement has the global options, the wrapper, the hooks and a value", async () => {
  const seen: unknown[] = [];
  const shell = consoleOf(
    { evaluate: (_text, { options }) => options },
    {
      options: { limit: option.integer({ default: 5 }) },
      wrap: async (_context, next) => [await next()],
      hooks: { afterCommand: ({ value }) => seen.push(value) },
    },
  );
  expect((await shell.capture("a;")).value).toEqual([{ limit: 5 }]);
  expect(seen).toEqual([[{ limit: 5 }]]);
});

test("words are a command, with or without the prefix, and help shows it", async () => {
  const shell = consoleOf();
  expect((await shell.capture(["echo", "a"])).output).toBe("a\n");
  expect((await shell.capture([".echo", "a"])).output).toBe("a\n");
  expect((await shell.capture(".help")).output).toMatch(/\n {2}\.echo +Print.*\.exit, \.quit/s);
  expect((await shell.capture(".help .echo")).output).toContain("Print the words");
});

test("a recording holds statements and commands, and replays", async () => {
  const file = join(scratch(), "script");
  const shell = consoleOf();
  shell.record(file);
  const [, output] = await piped("a\n'b;\nbad;\n.login x\n.echo c; echo d\n", shell, true);
  expect(readFileSync(file, "utf8")).toBe("a\n'b;\n.echo c\n.echo d\n");
  expect((await consoleOf().capture(`.source '${file}'`)).output).toBe(output);
});

test("a mistake in the definition is named", () => {
  expect(() => consoleOf({ evaluate: undefined })).toThrow("A language needs evaluate");
  expect(() => consoleOf({ prefix: "" })).toThrow("cannot be empty");
  expect(() => consoleOf({ iscomplete: 1 } as never)).toThrow('did you mean "isComplete"');
});

describe("at the prompt", () => {
  async function start() {
    const terminal = createTerminal({ columns: 60 });
    const shell = consoleOf({}, terminal.streams);
    void shell.interact();
    onTestFinished(() => terminal.end());
    await terminal.waitFor("app>");
    return { terminal, entries: async () => (await shell.history()).entries() };
  }

  test("a statement of several lines is one entry, and is edited whole", async () => {
    const { terminal, entries } = await start();
    terminal.type("get 'a\rfrom b;\r");
    await terminal.waitFor(`app> get 'a\n   > from b;\n"get 'a\\nfrom b;"\napp>`);
    expect(await entries()).toEqual(["get 'a\nfrom b;"]);
    terminal.press("up", "ctrl+e", "up", "ctrl+e");
    terminal.type("x\r");
    await terminal.waitFor(`"get 'ax\\nfrom b;"`);
  });

  test("Ctrl-C discards a statement, and stops one that runs", async () => {
    const { terminal } = await start();
    terminal.type("drop\rit\x03wait;\r");
    await terminal.waitFor("waiting");
    terminal.type("\x03b;\r");
    expect((await terminal.waitFor('"b;"')).text).not.toContain('"drop');
  });

  test("Ctrl-D submits half a statement only from an empty line", async () => {
    const { terminal } = await start();
    terminal.type("a\x04b\r\x04");
    await terminal.waitFor('"ab\\n"');
  });

  test("each side completes and colours its own text", async () => {
    const { terminal } = await start();
    terminal.type("get u\t");
    expect((await terminal.waitFor("app> get users")).styleAt(0, 5).color).toBe(BLUE);
    terminal.type("\x15.ec\t");
    const screen = await terminal.waitFor(/app> \.echo\n\.echo \[WORDS/);
    expect(screen.styleAt(0, 6).color).toBe(GREEN);
  });

  test("carets mark an error, and a command's secret stays out of history", async () => {
    const { terminal, entries } = await start();
    terminal.type(".login x\ra\ris bad;\r");
    await terminal.waitFor("  is bad;\n     ^^^ No\napp>");
    expect(await entries()).toEqual(["a\nis bad;"]);
  });

  test("a paste may mix statements and commands", async () => {
    const { terminal } = await start();
    terminal.paste(".echo one\na;\n.map(b);\n.echo two\nc;");
    terminal.press("enter");
    await terminal.waitFor('\none\n"a;\\n.map(b);"\ntwo\n"c;"\napp>');
  });
});
