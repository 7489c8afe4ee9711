import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { homedir } from "node:os";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { adaptTerminal } from "@ttykit/terminal";
import { createTerminal } from "@ttykit/testing";
import { afterEach, describe, expect, onTestFinished, test } from "vitest";
import { arg, command, createShell, option, type ShellDefinition, ShellError } from "../src";
import { echo, fail, probe, scratch, shellOf, sink } from "./helpers";

afterEach(() => {
  process.exitCode = undefined;
});

describe("process.exitCode", () => {
  const set = command({
    name: "set",
    args: { code: arg.string() },
    options: { throws: option.flag() },
    run({ args, options }) {
      process.exitCode = args.code;
      if (options.throws) throw new Error("It broke");
    },
  });

  test.each([
    [["set", "7"], 7, ""],
    [["set", "7", "--throws"], 7, ""],
    [["-c", "set 7; echo no"], 7, ""],
    [["-c", "set 7 || set 7 || echo on"], 0, "on\n"],
    [["-kc", "set 7; echo on"], 7, "on\n"],
  ])("is the status of %j", async (argv, status, printed) => {
    const output = sink();
    const ended = await shellOf([set, echo], { output, errorOutput: sink() }).main(argv);
    expect([ended, process.exitCode, output.text]).toEqual([status, status, printed]);
  });

  test.each(["start", "afterCommand", "exit"])("is kept when the %s hook sets it", async (hook) => {
    const hooks = { [hook]: () => Object.assign(process, { exitCode: 5 }) };
    expect(await shellOf([echo], { hooks, output: sink() }).main(["echo"])).toBe(5);
  });

  test("stays set after execute, and is not the next command's status", async () => {
    const shell = shellOf([set, echo]);
    const statuses = [];
    for (const line of ["set 7", "echo", "set 7"])
      statuses.push((await shell.capture(line)).status);
    expect([statuses, Number(process.exitCode)]).toEqual([[7, 0, 7], 7]);
  });
});

describe("an error shows its causes:", () => {
  const error = (message: string, cause?: unknown) => new Error(message, { cause });
  const circular = error("a");
  circular.cause = error("b", circular);

  test.each([
    [
      error("Sync failed.", error("fetch failed", error("refused"))),
      "Sync failed: fetch failed: refused",
    ],
    [new AggregateError([error("one"), error("two", "why")]), "one; two: why"],
    [error("top", new AggregateError([error("x"), "y"], "Both failed")), "top: Both failed: x; y"],
    [error("Cannot save: full", error("full", error("quota"))), "Cannot save: full: quota"],
    [error("failed", "a"), "failed: a"],
    [error("Refused", { status: 503 }), "Refused: { status: 503 }"],
    [new ShellError("FAILED", "Ours", { cause: error("\x1b[2Jtheirs") }), "Ours: ^[[2Jtheirs"],
    [new AggregateError([]), "AggregateError"],
    [circular, "a: b"],
  ])("%#", async (thrown, message) => {
    const shell = shellOf([probe("go", { run: () => Promise.reject(thrown) })]);
    expect((await shell.capture("go")).errorOutput).toBe(`app: go: ${message}\n`);
  });

  test("up to a hundred", async () => {
    const thrown = new AggregateError(Array.from({ length: 5000 }, (_, i) => error(`e${i}`)));
    const shell = shellOf([probe("go", { run: () => Promise.reject(thrown) })]);
    expect((await shell.capture("go")).errorOutput).toMatch(/; e99; and 4900 more\n$/);
  });
});

describe("in a piped script that keeps going", () => {
  const login = command({
    name: "login",
    options: { offline: option.flag(), quietly: option.flag() },
    async run({ prompt, options, out }) {
      if (options.offline) throw new Error("No network");
      const asking = prompt.number({ message: "Port" });
      const port = await (options.quietly ? asking.catch(() => undefined) : asking);
      if (port === undefined) return;
      if (port === 1) throw new Error("Closed port");
      if ((await prompt.password({ message: "Password" })) === "wrong") throw new Error("Denied");
      out.print("welcome");
    },
  });
  const name = command({ name: "name", run: ({ prompt }) => prompt.text({ message: "Name" }) });
  async function piped(script: string) {
    const [input, output] = [new PassThrough().end(script), sink()];
    const shell = shellOf([login, name, echo], { input, output, errorOutput: output });
    return { status: await shell.main(["-k"]), text: output.text };
  }

  test.each([
    "login\nx\nhunter2\n",
    "login\nx\necho hunter2\n",
    "login || echo failed\nx\nhunter2\n",
    "login; name\nx\nhunter2\n",
    "login --quietly\nx\nhunter2\n",
    "login\n1\nhunter2\n",
    "login\n1\nec hunter2\n",
    "login --offline\n22\nhunter2\n",
  ])("no unread answer of %j is run or shown", async (script) => {
    const { status, text } = await piped(script);
    expect(text).not.toContain("hunter2");
    expect([status, text]).toEqual([1, expect.stringMatching(/stdin:\d: .*Stopped, because/)]);
  });

  test("a failure after the last answer stops nothing", async () => {
    const { status, text } = await piped("login\n22\nwrong\nlogin\n22\nright\nnope\necho end\n");
    expect([status, text]).toEqual([2, expect.stringMatching(/Denied.*welcome.*"nope".*end\n$/s)]);
  });
});

describe("a recording holds no secret of a mode", () => {
  const secret = { secret: true };
  const modal = () =>
    shellOf([
      command({
        name: "db",
        mode: true,
        options: { user: option.string(), password: option.string(secret) },
        commands: [probe("show")],
      }),
      command({
        name: "vault",
        mode: true,
        args: { key: arg.string(secret) },
        commands: [command({ name: "inner", mode: true, commands: [probe("show")] })],
      }),
    ]);

  test.each([
    ["db --user ada --password hunter2", "show", "/ db --user=ada\nshow\n"],
    ["", "db --password=hunter2; show; show --password hunter2", "/ db\nshow\n"],
    ["vault hunter2 inner", "show", "/ vault\nshow\n"],
  ])("after %j, through %j", async (before, during, text) => {
    const [shell, file] = [modal(), join(scratch(), "script")];
    await shell.capture(before);
    shell.record(file);
    await shell.capture(during);
    expect(readFileSync(file, "utf8")).toBe(text);
  });
});

test.each([
  ["argument", "~/x"],
  ["argument", "~/my é's file"],
  ["option", "~/x"],
])("a missing %s that is answered with %s is in the home folder", async (kind, answer) => {
  const terminal = createTerminal({ columns: 200 });
  const open = probe("open", {
    ...(kind === "option"
      ? { options: { to: option.path({ required: true }) } }
      : { args: { to: arg.path() } }),
    run: ({ args, options, out }) => out.print(Object.values(Object.assign({}, args, options))),
  });
  const ended = shellOf([open], { ...terminal.streams, askMissing: true }).main(["open"]);
  await terminal.waitFor(/to/i);
  terminal.type(`${answer}\r`);
  await terminal.waitFor(homedir() + answer.slice(1));
  expect(await ended).toBe(0);
});

test.each([
  ["a terminal", "end"],
  ["a terminal", "resetAndDestroy"],
  ["plain lines", "end"],
] as const)("a client with %s that calls %s aborts its command", async (kind, leave) => {
  const server = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const client = connect((server.address() as AddressInfo).port, "127.0.0.1").resume();
  const [socket] = (await once(server, "connection")) as [Socket];
  const { input, output } =
    kind === "a terminal" ? adaptTerminal(socket) : { input: socket, output: socket };
  let reason: unknown;
  const wait = probe("wait", {
    async run({ signal }) {
      client[leave]();
      await once(signal, "abort");
      reason = signal.reason;
    },
  });
  client.write("wait\r\n");
  expect(await shellOf([wait], { input, output }).interact()).toBe(141);
  expect(reason).toMatchObject({ code: "OUTPUT_CLOSED" });
});

describe("with chain, execute", () => {
  const one = command({
    name: "one",
    args: { word: arg.string() },
    run: ({ args, options, out }) => out.print(JSON.stringify([args.word, options])),
  });
  const chained = (settings: Partial<ShellDefinition> = {}) =>
    shellOf([one, echo, fail], { chain: true, options: { v: option.flag() }, ...settings });
  const both = '["a",{"v":true}]\n["b",{"v":true}]\n';

  test.each([
    ["-v one a one b", 0, both],
    [["-v", "one", "a", "one", "b"], 0, both],
    [["echo", "a", ";", "echo", "b"], 0, "a\nb\n"],
    ["echo a ';' b", 0, "a ; b\n"],
    ["fail 3 echo a", 3, ""],
  ])("runs %j", async (line, status, output) => {
    expect(await chained().capture(line)).toMatchObject({ status, output });
  });

  test("sends the whole chain to a file, and records each command once", async () => {
    const [file, script] = [join(scratch(), "out"), join(scratch(), "script")];
    const shell = chained({ system: true });
    await shell.capture(`-v one a one b > '${file}'`);
    shell.record(script);
    await shell.capture("one a one b");
    expect([file, script].map((each) => readFileSync(each, "utf8"))).toEqual([
      both,
      "one a\none b\n",
    ]);
  });
});

test.each([
  [["--level", "3", "echo"], 3],
  [["echo", "--level=4"], 4],
  [["--level", "5", "-c", "echo"], 5],
  [["--level", "x", "echo"], 1],
])("the start hook gets the global options of %j", async (argv, expected) => {
  let level: number | undefined;
  await createShell({
    name: "app",
    options: { level: option.integer({ default: 1 }) },
    commands: [echo],
    hooks: {
      start({ options }) {
        level = options.level;
      },
    },
    output: sink(),
    errorOutput: sink(),
  }).main(argv);
  expect(level).toBe(expected);
});

test("prompt marks carry each command's status", async () => {
  const [input, output] = [Object.assign(new PassThrough(), { isTTY: true }), sink()];
  Object.assign(output, { isTTY: true, columns: 80, rows: 24, env: { TERM: "xterm" } });
  input.write("echo\rfail 3\rnope\rexit 4\r");
  await shellOf([echo, fail], { input, output, editor: { promptMarks: true } }).interact();
  expect(output.text.match(/(?<=\]133;D;)\d+/g)).toEqual(["0", "3", "2", "4"]);
});

test("an output needs nothing but write", async () => {
  let text = "";
  const write = (chunk: string) => {
    text += chunk;
  };
  await shellOf([echo]).execute("echo a", { output: { write } as never });
  expect(text).toBe("a\n");
});
