import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { arg, command, option, type ScriptSource, ShellError } from "../src";
import {
  echo,
  fail,
  needsEscapes,
  needsSh,
  outcome,
  probe,
  scratch,
  shellOf,
  sink,
} from "./helpers";

needsEscapes(/\\\\; b#c|echo \\\\" runs|b\\\\\\nc/);

const abort = probe("abort", {
  run: () => Promise.reject(new ShellError("SCRIPT_ABORTED", "Giving up")),
});
const basic = (settings = {}) => shellOf([echo, fail, abort], settings);

async function script(source: ScriptSource, keepGoing = false, shell = basic()) {
  const [output, errorOutput] = [sink(), sink()];
  const { status } = await shell.runScript(source, { output, errorOutput, keepGoing });
  return [status, output.text, errorOutput.text];
}

function saved(content: string | Buffer) {
  const file = join(scratch(), "script");
  writeFileSync(file, content);
  return { file };
}

describe("a line", () => {
  test.each([
    ["echo a; echo b", 0, "a b"],
    ["echo a;; echo b;", 0, "a b"],
    ["fail; echo b", 0, "b"],
    ["fail 3 && echo b", 3, ""],
    ["fail || echo b", 0, "b"],
    ["echo a || echo b && echo c", 0, "a c"],
    ["fail && echo b || echo c", 0, "c"],
    ["echo a &&\n\n echo b", 0, "a b"],
    ["echo 'a;' \\; b#c # d; echo e", 0, "a; ; b#c"],
    ["echo a | b > c !d", 0, "a | b > c !d"],
    ["echo a; exit 4; echo b", 4, "a"],
    ["abort; echo b", 1, ""],
    ["  # nothing", 0, ""],
  ])("%j", async (line, status, printed) => {
    const result = await basic().capture(line);
    expect([result.status, result.output.trim().replaceAll("\n", " ")]).toEqual([status, printed]);
  });

  test.each([
    ["echo a; echo 'b", "Unclosed ' quote"],
    ["echo a; echo \\", "Nothing follows the backslash"],
    ["echo a &&", 'Missing command after "&&"'],
    ["echo a; || echo b", 'Missing command before "||"'],
    ["echo a && ; echo b", 'Missing command before ";"'],
    ["echo a |", 'Missing program after "|"'],
    ["| cat", 'Missing command before "|"'],
    ["echo a >", 'Missing file after ">"'],
    ["echo a > /dev/null | cat", "The output already goes to a file"],
    ["echo a 2> /dev/null", "Only standard output can be redirected, and only to a file"],
  ])("%j runs nothing", async (line, message) => {
    const result = await basic({ system: true }).capture(line);
    expect(result).toMatchObject({ status: 2, output: "", errorOutput: `app: ${message}\n` });
  });

  test("a hook can exit before it runs", async () => {
    const shell = shellOf([echo], { hooks: { beforeLine: (_line, { exit }) => exit(4) } });
    expect(await shell.capture("echo a")).toMatchObject({ status: 4, exited: true, output: "" });
  });

  test("hooks can rewrite it, watch its commands and report its errors", async () => {
    const seen: unknown[] = [];
    const hooks = {
      beforeLine: (line: string) => line.replace("$who", "Ada"),
      afterCommand: ({ path, status }: { path: string[]; status: number }) =>
        seen.push([...path, status]),
      error: (_error: unknown, { message }: { message: string }) => seen.push(message),
    };
    const result = await basic({ hooks }).capture("echo $who; fail 3");
    expect([result.output, result.errorOutput]).toEqual(["Ada\n", ""]);
    expect(seen).toEqual([["echo", 0], "app: fail: It broke", ["fail", 3]]);
  });
});

describe("a script", () => {
  test("stops at its third line, and says where", async () => {
    const source = saved("echo a\n\nfail 3\necho b\n");
    expect(await script(source)).toEqual([3, "a\n", `${source.file}:3: fail: It broke\n`]);
  });

  test.each([
    ["fail; echo b", 1, "", "app: fail: It broke\n"],
    ["fail || echo b\necho c", 0, "b\nc\n", "script:1: fail: It broke\n"],
    ["echo a \\\n b\\\nc 'd\n\ne'\nnope", 2, "a bc d\n\ne\n", 'script:6: Unknown command "nope"\n'],
    ["echo a &&\n# why\n  fail", 1, "a\n", "script:3: fail: It broke\n"],
    ["echo a\necho 'b\necho c\n", 2, "a\n", "script:2: Unclosed ' quote\n"],
    ["#!/usr/bin/env app\n# it's fine\nexit 5\necho b", 5, "", ""],
    ["\ufeffecho a\r\necho b\r\n", 0, "a\nb\n", ""],
  ])("%j", async (text, ...expected) => {
    expect(await script(text)).toEqual(expected);
  });

  test("can be told to go on, though not past an abort", async () => {
    expect(await script("fail 3; echo a\necho b", true)).toEqual([3, "a\nb\n", expect.anything()]);
    expect(await script("fail 3\necho b", true)).toEqual([3, "b\n", expect.anything()]);
    expect(await script("abort\necho b", true)).toEqual([1, "", "script:1: abort: Giving up\n"]);
  });

  const clean = 'echo café \\\n  "x\ny"\necho é';
  const utf16 = Buffer.from(`\ufeff${clean.replaceAll("\n", "\r\n")}\r\n`, "utf16le");
  test.each([
    ["no last newline", Buffer.from(clean)],
    ["CRLF", Buffer.from(clean.replaceAll("\n", "\r\n"))],
    ["CR alone", Buffer.from(clean.replaceAll("\n", "\r"))],
    ["a byte-order mark", Buffer.from(`\ufeff${clean}`)],
    ["UTF-16LE", utf16],
    ["UTF-16BE", Buffer.from(utf16).swap16()],
    ["unmarked UTF-16", utf16.subarray(2)],
    ["Latin-1", Buffer.from(clean, "latin1")],
  ])("saved with %s runs as the clean one does", async (_name, bytes) => {
    const expected = [0, "café x\ny\né\n", ""];
    expect(await script(saved(bytes))).toEqual(expected);
    expect(await script({ input: Readable.from([bytes]) })).toEqual(expected);
  });

  test.each([
    ["echo a\r\n\x1a", 0, /^$/],
    ["echo a \\ \necho b", 0, /:1: Warning: A space follows the last backslash/],
    ["echo a\0", 0, /:1: Warning: .* a NUL character/],
    ["\x1b[32mecho a", 2, /:1: .*colour code/],
  ])("saved as %j works, or names the cause", async (text, status, errors) => {
    expect(await script(saved(text))).toEqual([
      status,
      expect.anything(),
      expect.stringMatching(errors),
    ]);
  });

  test("that cannot be read gets a message that names the cause", async () => {
    const file = join(scratch(), "none");
    const message = `app: Cannot read ${file}: no such file or directory\n`;
    expect(await script({ file })).toEqual([1, "", message]);
    expect((await script({ file: scratch() }))[2]).toMatch("illegal operation on a directory");
  });

  test("can source another, whose errors are reported once", async () => {
    const inner = saved("echo in\nfail 4\necho on");
    const [status, output, errors] = await script(`source ${inner.file}\necho after`);
    expect([status, output, errors]).toEqual([4, "in\n", `${inner.file}:2: fail: It broke\n`]);
    expect((await script(`source -k ${inner.file}`))[1]).toBe("in\non\n");
  });

  test("that sources itself is stopped", async () => {
    const source = saved("");
    writeFileSync(source.file, `source -k ${source.file}\n`.repeat(2));
    const [status, , errors] = await script(source, true);
    expect([status, errors]).toEqual([1, expect.stringMatching(/^[^\n]*more than 64 deep\n$/)]);
  });

  test.each([
    ["one huge line", "x".repeat(4_000_000)],
    [
      "a quote that never closes",
      `echo '\n${"echo a b c d e f g h i j k l m n o p\n".repeat(30_000)}`,
    ],
  ])("with %s is refused", async (_name, text) => {
    const [status, output, errors] = await script(saved(text), true);
    expect([status, output]).toEqual([1, ""]);
    expect(errors).toMatch(/^[^\n]*:1: The line is longer than 1048576 characters\n$/);
  });
});

describe("modes", () => {
  const where = (name: string) => command({ name, run: ({ path }) => path.join("/") });
  const modal = () =>
    shellOf(
      [
        echo,
        command({
          name: "math",
          mode: true,
          commands: [
            where("add"),
            where("exponent"),
            command({ name: "hex", mode: true, commands: [where("add")] }),
          ],
        }),
        command({
          name: "interface",
          mode: true,
          args: { name: arg.enum(["eth0", "a b"]) },
          commands: [probe("show")],
        }),
      ],
      { options: { verbose: option.flag() } },
    );

  test.each([
    ["math", "math", undefined],
    ["math; add", "math", "math/add"],
    ["math hex; add", "math/hex", "math/hex/add"],
    ["m/h/; ../add", "math/hex", "math/add"],
    ["math/hex; ..", "math", undefined],
    ["math/hex; /", "", undefined],
    ["..; ../..", "", undefined],
    ["math/hex; math/add", "math/hex", "math/add"],
    ["math/hex; /math add", "math/hex", "math/add"],
    ["math; ex", "math", "math/exponent"],
    ["math; /add", "math", 'Unknown command "add"'],
    ["math; nope/add", "math", 'Unknown command "nope"'],
    ["interface eth0; show", "interface", { name: "eth0", verbose: false }],
    ["--verbose interface eth0; show", "interface", { name: "eth0", verbose: false }],
    ["interface eth0; interface a; show", "interface", { name: "a b", verbose: false }],
    ["interface", "", "Missing argument NAME: expected eth0 or a b"],
  ])("%s", async (line, mode, value) => {
    const shell = modal();
    expect([await outcome(shell, line), shell.mode.join("/")]).toEqual([value, mode]);
  });

  test("a mode's check can refuse entry", async () => {
    const locked = command({ name: "locked", mode: true, commands: [], validate: () => "No" });
    const shell = shellOf([locked]);
    expect([await outcome(shell, "locked"), shell.mode]).toEqual(["No", []]);
  });

  test("a whole name outside wins over an abbreviation inside", async () => {
    expect((await modal().capture("math; exit 3")).status).toBe(3);
  });

  test("a recording that starts in a mode replays from anywhere", async () => {
    const { file } = saved("old");
    const shell = modal();
    await shell.capture("interface 'a b'");
    shell.record(file);
    await shell.capture("show");
    expect(await outcome(modal(), `math; source ${file}; show`)).toMatchObject({ name: "a b" });
  });
});

test("a recording holds the commands that succeeded, and replays", async () => {
  const { file } = saved("");
  const inner = saved("echo sourced");
  const commands = [
    echo,
    fail,
    probe("quiet", { hidden: ["history"] }),
    probe("login", { args: { password: arg.string({ secret: true }) } }),
  ];
  const shell = shellOf(commands, { system: true });
  const recording = shell.record(file);
  const line = `echo  'a\nb' | tr a c; fail; nope; quiet; login x; source ${inner.file}; exit`;
  const first = await shell.capture(line);
  const second = await shell.capture(["echo", "|", "$x;"]);
  recording.close();
  await shell.capture("echo late");
  const text = `echo  'a\nb' | tr a c\nsource ${inner.file}\necho '|' '$x;'\n`;
  expect(readFileSync(file, "utf8")).toBe(text);
  expect(await script({ file }, false, shell)).toEqual([0, first.output + second.output, ""]);
  expect(() => shell.record(join(file, "x"))).toThrow("not a directory");
});

describe("the system shell", () => {
  needsSh();
  const shell = basic({ system: true });

  test.each([
    ["!echo a; echo $((6*7)) | cat", 0, "a\n42\n"],
    ["echo a; !exit 3", 3, "a\n"],
    ["echo b a | tr ' ' '\\n' | sort; echo c", 0, "a\nb\nc\n"],
    ["echo a | grep -q b || echo none", 0, "none\n"],
    ["fail 3 | cat", 3, ""],
    ["echo a | no-such-program", 127, ""],
    ["echo '$(echo run)' '`x`; y' | cat", 0, "$(echo run) `x`; y\n"],
    ["echo '|' \\> \\!x", 0, "| > !x\n"],
    ["'!echo' a", 2, ""],
  ])("%s", async (line, status, output) => {
    expect(await shell.capture(line)).toMatchObject({ status, output });
  });

  test("each kind of access is off until it is turned on", async () => {
    const piping = basic({ system: { pipe: true } });
    expect((await piping.capture("echo a > b | cat")).output).toBe("a > b\n");
    expect(await outcome(piping, "!echo")).toMatch("Unknown command");
  });

  test("words never reach it", async () => {
    expect((await shell.capture(["echo", "a", "|", "rev"])).output).toBe("a | rev\n");
    expect((await shell.capture(["!echo", "a"])).status).toBe(2);
  });

  test("output goes to a file, which a wrong command leaves alone", async () => {
    const directory = scratch();
    const file = join(directory, "$(a) b");
    await shell.capture(`echo a > '${file}'; echo >>'${file}' b; nope > '${file}'`);
    expect(readFileSync(file, "utf8")).toBe("a\nb\n");
    expect(await outcome(shell, `echo a > ${directory}`)).toMatch("Cannot write");
  });

  test.skipIf(!existsSync("/dev/full"))("a full disk is a failure", async () => {
    expect(await shell.capture("echo a > /dev/full")).toMatchObject({
      status: 1,
      errorOutput: "app: echo: Cannot write /dev/full: no space left on device\n",
    });
  });

  test("a command ends quietly when the program stops reading, and only then", async () => {
    shell.add(
      probe("yes", {
        async run({ out, signal }) {
          for (; ; await out.drain()) {
            signal.throwIfAborted();
            out.print("y");
          }
        },
      }),
    );
    const result = await shell.capture("yes | head -1 && echo on");
    expect(result).toMatchObject({ status: 0, output: "y\non\n", errorOutput: "" });
  });
});

test("the answers in a piped script count as lines of it", async () => {
  const input = new PassThrough().end("ask\nAda\nask\nBob\nnope\n");
  const ask = command({ name: "ask", run: ({ prompt }) => prompt.text({ message: "Name" }) });
  const errorOutput = sink();
  await shellOf([ask], { input, output: sink(), errorOutput }).runScript({ input });
  expect(errorOutput.text).toBe('input:5: Unknown command "nope"\n');
});
