import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createTerminal } from "@ttykit/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { arg, type Command, command, option, type ShellDefinition } from "../src";
import { echo, fail, needsEscapes, probe, scratch, shellOf } from "./helpers";

needsEscapes(/^my\\ fi|a backslash or/);

const RED = 1;
const GREEN = 2;

async function start(commands: Command[] = [], settings: Partial<ShellDefinition> = {}) {
  const terminal = createTerminal({ columns: 100 });
  const shell = shellOf([echo, fail, ...commands], { ...terminal.streams, ...settings });
  const ended = shell.interact();
  onTestFinished(() => terminal.end());
  await terminal.waitFor(">");
  /** Enters a line, and gives the rows from it to the next prompt. */
  const enter = async (line: string) => {
    const from = (await terminal.screen()).cursor.row;
    terminal.type(`${line}\r`);
    const { rows } = await terminal.waitFor(
      ({ rows, cursor }) => cursor.row > from && /app>$/.test(rows.at(-1) ?? ""),
    );
    return rows.slice(from, -1);
  };
  return { terminal, shell, ended, enter };
}

const printing = (name: string, definition: Parameters<typeof probe>[1]) =>
  probe(name, {
    ...definition,
    run: ({ args, options, out }) => out.print(JSON.stringify([args, options])),
  });

test("a line is coloured and explained as it is typed, and Tab completes it", async () => {
  const { terminal, enter } = await start();
  terminal.type("fa\tx");
  const screen = await terminal.waitFor("app> fail x\nfail [STATUS]  an integer; default: 1");
  expect(screen.styleAt(0, 5).color).toBe(GREEN);
  expect(screen.styleAt(0, 10).color).toBe(RED);
  expect(screen.styleAt(1, 5).bold).toBe(true);
  terminal.press("ctrl+u");
  expect(await enter('ec\t"a b" c')).toEqual(['app> echo "a b" c', "a b c"]);
});

test.each([
  ['"my fi', "", '"my file"'],
  ["my\\ fi", "", "my\\ file"],
  ["'my fi", " b", "'my file' b"],
  ["my\\ fi", " b", "my\\ file b"],
])("%s before %j is completed in its own quoting", async (word, after, completed) => {
  const directory = scratch();
  writeFileSync(join(directory, "my file"), "the content");
  const cat = command({
    name: "cat",
    args: { file: arg.path(), other: arg.string({ optional: true }) },
    run: ({ args, out }) => out.print(readFileSync(args.file, "utf8")),
  });
  const { terminal, enter } = await start([cat]);
  terminal.type(`cat ${directory}/${word}${after}`);
  terminal.press(...Array(after.length).fill("left"), "tab");
  await terminal.waitFor(`cat ${directory}/${completed}`);
  expect((await enter("")).at(-1)).toBe("the content");
});

test("paths are completed as the user's inputrc asks", async () => {
  const directory = scratch();
  const inputrc = join(directory, "My_file");
  writeFileSync(inputrc, "set completion-ignore-case on\nset completion-map-case on");
  const cat = command({ name: "cat", args: { file: arg.path() }, run() {} });
  const { terminal } = await start([cat], { editor: { inputrc } });
  terminal.type(`cat ${directory}/my-\t`);
  expect((await terminal.waitFor("My_file")).text).toContain(`cat ${inputrc}`);
});

test.each(["emacs", "vi"] as const)("in %s mode, an error points at its word", async (mode) => {
  const { enter } = await start([], { editor: { mode } });
  const [line = "", error] = await enter("fail 日本");
  const message = 'fail: Invalid value "日本" for STATUS: expected an integer';
  expect(error).toBe(`${" ".repeat(line.indexOf("日"))}^^^^ ${message}`);
});

test("the line is shown again for an error after other output, or in a line of several rows", async () => {
  const { enter } = await start();
  const error = '^^^^ Unknown command "nope"';
  const later = ["a", "  echo a; nope 1", `          ${error}`];
  expect((await enter("echo a; nope 1")).slice(1)).toEqual(later);
  expect((await enter("echo a &&\rnope")).slice(2)).toEqual(["a", "  nope", `  ${error}`]);
  const [excerpt = "", carets = ""] = (
    await enter(`fail ${" ".repeat(150)}--no ${"x".repeat(90)}`)
  ).slice(3);
  expect(excerpt).toMatch(/^ {2}… +--no…$/);
  expect(carets).toBe(`${" ".repeat(excerpt.indexOf("--no"))}^^^^`);
});

test("an inputrc can rebind Ctrl-D", async () => {
  const inputrc = join(scratch(), "inputrc");
  writeFileSync(inputrc, '"\\C-d": "echo bound"\n');
  const { enter } = await start([], { editor: { inputrc } });
  expect(await enter("\x04")).toEqual(["app> echo bound", "bound"]);
});

test("in vi mode too, Ctrl-D ends an unfinished line, and the next can be continued", async () => {
  const { terminal, enter } = await start([], { editor: { mode: "vi" } });
  terminal.type("echo 'a\r\x04");
  await terminal.waitFor("Unclosed ' quote\n(ins) app>");
  expect((await enter("echo 'a\rb'")).slice(2)).toEqual(["a", "b"]);
});

test("an open quote, a backslash or && continues the line", async () => {
  const { enter } = await start();
  expect(await enter("echo 'a\rb' \\\rc &&\recho d")).toEqual([
    ...["app> echo 'a", "   > b' \\", "   > c &&", "   > echo d"],
    ...["a", "b c", "d"],
  ]);
});

test("a continued line says what is open, and Ctrl-D ends it with an error", async () => {
  const { terminal, enter } = await start();
  terminal.type("echo 'a\r");
  await terminal.waitFor("   >\nUnclosed ' quote; Ctrl-C discards the line");
  terminal.press("ctrl+d");
  await terminal.waitFor("   >\nUnclosed ' quote\napp>");
  expect((await enter("echo abc\x02\x04")).at(-1)).toBe("ab");
});

test("the prompt shows the mode, or is computed", async () => {
  const math = command({ name: "math", mode: true, commands: [probe("add")] });
  const plain = await start([math]);
  await plain.enter("math");
  expect((await plain.enter("help")).join("\n")).toMatch(
    /^\[math] app> help\nUsage: math .*add.*\.\./s,
  );
  const computed = await start([math], { prompt: ({ mode, status }) => `${mode}:${status} app> ` });
  await computed.enter("math; fail 3");
  expect(await computed.enter("")).toEqual(["math:3 app>"]);
});

test("the editing mode can change while it runs", async () => {
  const vi = probe("vi", { run: ({ shell }) => Object.assign(shell, { editingMode: "vi" }) });
  const { enter, shell } = await start([vi]);
  await enter("vi");
  expect((await enter("echo abc\x1bx")).at(-1)).toBe("ab");
  shell.editingMode = undefined;
  await enter("");
  expect((await enter("echo abc\x1bbx")).at(-1)).toBe("xabc");
});

describe("Ctrl-C", () => {
  test("discards the line", async () => {
    const { terminal, enter } = await start();
    terminal.type("fail\x03");
    await terminal.waitFor(/\napp>$/);
    expect(await enter("echo on")).toEqual(["app> echo on", "on"]);
  });

  test("aborts the command and the rest of its line, and keeps what is typed after", async () => {
    const wait = probe("wait", {
      run({ signal, out }) {
        out.print("waiting");
        return new Promise((resolve) => signal.addEventListener("abort", resolve));
      },
    });
    const afterCommand = vi.fn();
    const { terminal } = await start([wait], { hooks: { afterCommand } });
    terminal.type("wait; echo no\r");
    await terminal.waitFor("waiting");
    terminal.type("lost\x03echo yes\r");
    await terminal.waitFor("waiting\napp> echo yes\nyes\napp>");
    expect(afterCommand.mock.calls.map(([{ status }]) => status)).toEqual([130, 0]);
  });

  test("in a question ends the command, and the shell goes on", async () => {
    const ask = probe("ask", {
      run: async ({ prompt, out }) => out.print(`hello ${await prompt.text({ message: "Name" })}`),
    });
    const { terminal, enter } = await start([ask]);
    terminal.type("ask || echo no\r");
    await terminal.waitFor("Name");
    terminal.press("ctrl+c");
    expect((await terminal.waitFor(/\napp>$/)).rows).not.toContain("no");
    expect((await enter("ask\rAda")).at(-1)).toBe("hello Ada");
  });
});

describe("a missing value", () => {
  const deploy = printing("deploy", {
    args: {
      stage: arg.enum(["test", "live"]),
      count: arg.integer({ summary: "How many" }),
      sure: arg.boolean(),
    },
    options: { note: option.string({ required: true }) },
  });

  test("is asked for in the way that fits its type, and is recorded", async () => {
    const { terminal, shell } = await start([deploy], { askMissing: true });
    const file = join(scratch(), "script");
    shell.record(file);
    terminal.type("deploy\r");
    await terminal.waitFor(/STAGE.*test.*live/s);
    terminal.press("down", "enter");
    await terminal.waitFor("How many");
    terminal.type("x\r");
    await terminal.waitFor("Expected an integer");
    terminal.type("\x7f-3\ryit's\r");
    const printed = '[{"stage":"live","count":-3,"sure":true},{"note":"it\'s"}]';
    await terminal.waitFor(`${printed}\napp>`);
    expect((await shell.capture(`source ${file}`)).output).toBe(`${printed}\n`);
  });

  test("can be a parent's argument, a subcommand or a secret", async () => {
    const login = printing("login", { args: { password: arg.string({ secret: true }) } });
    const host = command({ name: "host", args: { name: arg.string() }, commands: [login] });
    const { terminal, enter } = await start([host], { askMissing: true });
    for (const typed of ["host\ra\r\rhunter2", "host/login\ra\rhunter2"]) {
      const rows = await enter(typed);
      expect(rows.pop()).toBe('[{"name":"a","password":"hunter2"},{}]');
      expect(rows.join()).not.toContain("hunter2");
      terminal.press("ctrl+l");
      await terminal.waitFor(/^app>$/);
    }
  });

  test("is an error unless the app wants it asked for", async () => {
    const { enter } = await start([deploy]);
    expect((await enter("deploy"))[1]).toBe(
      "deploy: Missing argument STAGE: expected test or live",
    );
  });
});

test("history is saved without private lines, and can be listed and edited", async () => {
  const file = join(scratch(), "history");
  const login = probe("login", { args: { password: arg.string({ secret: true }) } });
  const commands = [
    probe("quiet", { hidden: ["history"] }),
    command({ name: "vault", mode: true, commands: [login] }),
    command({ name: "late", load: async () => login }),
  ];
  const { enter, shell } = await start(commands, { history: { file } });
  const secrets = ["quiet", "late hunter2", "late -hunter2", "vault; login hunter2; /"];
  for (const line of ["echo a", ...secrets, "echo b"]) await enter(line);
  expect(readFileSync(file, "utf8")).not.toMatch(/hunter2|quiet/);
  expect((await shell.history()).entries()).toEqual(["echo a", "echo b"]);
  await enter("history -d 1");
  expect((await enter("history 3")).slice(1)).toEqual([
    "1  echo b",
    "2  history -d 1",
    "3  history 3",
  ]);
  expect((await enter("history -d 9"))[1]).toBe("history: There is no entry 9, of 4");
  expect((await enter("history -c; history")).slice(1)).toEqual([]);
});

test("hooks run at the start, on an empty line, at the end of input and at exit", async () => {
  const exit = vi.fn();
  const endOfInput = vi.fn().mockReturnValueOnce(false);
  const { terminal, enter, ended } = await start([], {
    hooks: { start: ({ out }) => out.print("Welcome"), emptyLine: "repeat", endOfInput, exit },
  });
  await terminal.waitFor("Welcome\napp>");
  await enter("echo again");
  expect(await enter("")).toEqual(["app>", "again"]);
  terminal.press("ctrl+d", "ctrl+d");
  expect(await ended).toBe(0);
  expect([endOfInput.mock.calls.length, exit.mock.calls.length, terminal.raw]).toEqual([
    2,
    1,
    false,
  ]);
});

test("input that has really ended ends the shell, whatever the hook says", async () => {
  const { terminal, ended } = await start([], { hooks: { endOfInput: () => false } });
  terminal.end();
  expect(await ended).toBe(0);
});

test("a finished command can print above the line being typed, and end the shell", async () => {
  const kept = vi.fn();
  const { terminal, enter, ended } = await start([probe("later", { run: kept })]);
  await enter("later");
  terminal.type("abc");
  await terminal.waitFor("app> abc");
  const [{ out, exit }] = kept.mock.calls[0] ?? [];
  out.print("news");
  await terminal.waitFor("news\napp> abc");
  exit(5);
  expect([await ended, terminal.raw]).toEqual([5, false]);
});

test("a function of the app's that throws does not end the shell", async () => {
  const broken = () => JSON.parse("{");
  const group = command({ name: "group", commands: broken });
  const { enter } = await start([group], { prompt: broken });
  expect((await enter("group x"))[1]).toMatch("JSON");
  expect(await enter("echo on")).toContain("on");
});
