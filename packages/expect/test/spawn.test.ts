import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { getAttributes, openPty, stty } from "@ttykit/termios";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { needsLinux, needsUnix } from "../../../scripts/test-needs";
import { EOF, type Session, spawn } from "../src";
import { libc } from "../src/channels/libc";
import { sh, start, temporaryDirectory, turn } from "./helpers";

const output = async (session: Session) => (await session.expect(EOF)).before;

describe("every byte, then the end", () => {
  const zeros = (count: number, options = {}) =>
    start("head", ["-c", String(count), "/dev/zero"], options);

  test("of a child that prints and exits at once", async () => {
    for (let run = 0; run < 15; run++) expect(await output(zeros(20_000))).toHaveLength(20_000);
  });

  test("of 100 such children together", async () => {
    const outputs = await Promise.all(Array.from({ length: 100 }, () => output(zeros(200_000))));
    expect(new Set(outputs.map(({ length }) => length))).toEqual(new Set([200_000]));
  });

  test("for a slow reader", async () => {
    const session = zeros(200_000, { limit: 3000 });
    for (let total = 0; total < 200_000; total += 1000) {
      await session.expect("\0".repeat(1000));
      await turn();
    }
    expect(await output(session)).toBe("");
  });

  test("when reading is paused as the child exits, and long after", async () => {
    needsLinux("an exit that does not wait for its output to be read");
    const session = sh("printf first; read -r _; printf second", { limit: 2, echo: false });
    await expect(session.expect("never")).rejects.toMatchObject({ code: "BUFFER_FULL" });
    await session.sendLine();
    await vi.waitUntil(() => session.status, 30_000);
    await start("sleep", ["0.3"]).wait();
    expect(await output(session)).toBe("firstsecond");
  });

  test("is in the buffer when wait resolves", async () => {
    const session = zeros(200_000);
    expect(await session.wait()).toEqual({ exitCode: 0, signal: null });
    expect(session.buffer).toHaveLength(200_000);
  });

  test("also of a grandchild that prints after the child has exited", async () => {
    needsLinux("a terminal that outlasts its session's leader");
    const go = join(temporaryDirectory(), "go");
    const session = sh(`trap '' HUP; (until [ -e ${go} ]; do sleep 0.01; done; echo late) &`);
    await session.wait();
    expect(session.ended).toBe(false);
    writeFileSync(go, "");
    expect(await output(session)).toBe("late\r\n");
  });

  test("a child that closes its terminal before it exits is not hung up on", async () => {
    const session = sh("exec <&- >&- 2>&-; sleep 0.1; exit 7");
    expect(await session.wait()).toEqual({ exitCode: 7, signal: null });
  });
});

describe.each([{}, { echo: false }])("a program started with %j", (settings) => {
  test("gets its arguments untouched", async () => {
    const args = ["a b", "$HOME", "*", "", "'", "; exit", "x=y"];
    const session = start("printf", ["[%s]", ...args], settings);
    expect(await output(session)).toBe(args.map((arg) => `[${arg}]`).join(""));
    expect(session).toMatchObject({ command: "printf", args: ["[%s]", ...args] });
  });

  test("gets exactly its environment, directory, size and pid", async () => {
    const cwd = temporaryDirectory();
    const env = { "odd.name": "1", IFS: "x", A: "b c", GONE: undefined };
    const lines = await output(start("/usr/bin/env", [], { ...settings, env, cwd }));
    expect(lines.trim().split("\r\n").sort()).toEqual(
      ["A=b c", "IFS=x", `PWD=${cwd}`, "TERM=xterm-256color", "odd.name=1"].sort(),
    );
    const session = sh("pwd -P; stty size; echo $$", { ...settings, cwd, columns: 91, rows: 17 });
    expect(await output(session)).toBe(`${cwd}\r\n17 91\r\n${session.pid}\r\n`);
  });

  test("can have = in its name, and is found relative to cwd", async () => {
    const cwd = temporaryDirectory();
    writeFileSync(join(cwd, "a=b"), "#!/bin/sh\nprintf ran", { mode: 0o755 });
    expect(await output(start("./a=b", [], { ...settings, cwd }))).toBe("ran");
  });

  test("has the terminal as its controlling one", async () => {
    const session = sh("echo ready >/dev/tty; exec cat", settings);
    await session.expect("ready");
    await session.press("ctrl+c");
    expect(await session.wait()).toEqual({ exitCode: null, signal: "SIGINT" });
  });
});

test("variables that describe the outer terminal are not inherited", async () => {
  vi.stubEnv("COLUMNS", "7").stubEnv("TERM", "dumb").stubEnv("KEPT", "yes");
  onTestFinished(() => void vi.unstubAllEnvs());
  const lines = (await output(start("env"))).split("\r\n");
  expect(lines).toEqual(expect.arrayContaining(["TERM=xterm-256color", "KEPT=yes"]));
  expect(lines).not.toContain("COLUMNS=7");
});

test("a child inherits no other terminal", async () => {
  needsLinux("/proc");
  start("cat");
  expect(await output(start("ls", ["-l", "/proc/self/fd"]))).not.toContain("ptmx");
  expect(String(execFileSync("ls", ["-l", "/proc/self/fd"]))).not.toMatch(/ptmx|pts/);
});

describe("terminal settings", () => {
  test("hold from the first instruction, even if applying them is slow", async () => {
    const slowly = Array.from({ length: 5000 }, () => "-echo");
    expect(await output(start("echo", ["a"], { stty: [...slowly, "-opost"] }))).toBe("a\n");
    const outputs = Array.from({ length: 10 }, () => output(start("echo", ["a"], { raw: true })));
    expect(new Set(await Promise.all(outputs))).toEqual(new Set(["a\n"]));
  });

  test("raw passes all 256 bytes both ways, sent before the program is running", async () => {
    const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    const session = start("head", ["-c", "256"], { raw: true, encoding: "bytes" });
    await session.send(bytes);
    expect(Buffer.from(await output(session), "latin1")).toEqual(Buffer.from(bytes));
  });

  test("bytes leave IUTF8 on, and Latin-1 turns it off", async () => {
    expect(await output(start("stty", ["-a"], { encoding: "bytes" }))).toMatch(/\siutf8/);
    expect(await output(start("stty", ["-a"], { encoding: "latin1" }))).toMatch(/-iutf8/);
  });

  test("can be copied from another terminal, with its size", async () => {
    needsUnix("a terminal driver, and Unix's programs");
    const model = openPty();
    onTestFinished(() => model.close());
    stty(model.slave, ["intr", "^G", "rows", "33", "cols", "111"]);
    const shown = await output(start("stty", ["-a"], { copyTerminal: model.slave, echo: false }));
    expect(shown).toMatch(/intr = \^G.*-echo /s);
    expect(shown).toMatch(/rows 33; columns 111|33 rows; 111 columns/);
    expect(getAttributes(model.slave).flags.echo).toBe(true);
  });

  test("can be changed later", async () => {
    const session = start("head", ["-n", "1"]);
    session.stty(["-echo", "rows", "9"]);
    expect(session.stty(["-a"])).toContain("-echo ");
    expect(session.size).toEqual({ columns: 80, rows: 9 });
    await session.sendLine("once");
    expect(await output(session)).toBe("once\r\n");
    expect(() => session.stty(["-a"])).toThrow(/exited with 0/);
  });

  test("that are wrong keep the program from running", async () => {
    needsUnix("a terminal driver, and Unix's programs");
    const file = join(temporaryDirectory(), "ran");
    expect(() => spawn("touch", [file], { stty: ["nonsense"] })).toThrow(/nonsense/);
    await start("sleep", ["0.1"]).wait();
    expect(existsSync(file)).toBe(false);
  });
});

describe("a program that cannot be run", () => {
  test.each([
    ["no-such-command", {}, "ENOENT", "no-such-command"],
    ["./missing", {}, "ENOENT", "./missing"],
    ["./plain", {}, "EACCES", "./plain"],
    ["plain", { env: { PATH: "." } }, "EACCES", "plain"],
    ["./folder", {}, "EACCES", "./folder"],
    ["./dangling", {}, "ENOENT", "./dangling"],
    ["./orphan", {}, "ENOENT", "/no/interpreter"],
    ["./crlf", {}, "ENOENT", "/bin/sh^M"],
    ["true", { cwd: "/no/such/directory" }, "ENOENT", "/no/such/directory"],
    ["true", { cwd: "/dev/null" }, "ENOTDIR", "/dev/null"],
    ["true", { log: { file: "/no/such/log" } }, "ENOENT", "/no/such/log"],
  ])("%s with %j gives %s", (command, options, code, named) => {
    needsUnix("a terminal driver, and Unix's programs");
    const cwd = temporaryDirectory();
    writeFileSync(join(cwd, "plain"), "");
    writeFileSync(join(cwd, "orphan"), "#!/no/interpreter -x\n", { mode: 0o755 });
    writeFileSync(join(cwd, "crlf"), "#!/bin/sh\r\n", { mode: 0o755 });
    mkdirSync(join(cwd, "folder"));
    symlinkSync("nowhere", join(cwd, "dangling"));
    expect(() => spawn(command, [], { cwd, ...options })).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(named) }),
    );
  });

  test("is told apart from one that exits with 1", async () => {
    expect(await start("false").wait()).toEqual({ exitCode: 1, signal: null });
  });

  test.each([
    [() => spawn(""), TypeError],
    [() => spawn(1 as never), /use attach/],
    [() => spawn("echo", ["a\0b"]), TypeError],
    [() => spawn("echo", "a" as never), TypeError],
    [() => spawn("echo", [], { encoding: "ebcdic" as never }), TypeError],
    [() => spawn("echo", [], { columns: 0 }), RangeError],
    [() => spawn("echo", [], { rows: 60_000, screen: true }), RangeError],
    [() => spawn("echo", [], { timeout: Number.NaN }), RangeError],
    [() => spawn("echo", [], { limit: 2 ** 40 }), RangeError],
  ])("%s is the caller's mistake", (call, kind) => {
    needsUnix("a terminal driver, and Unix's programs");
    expect(call).toThrow(kind);
  });
});

test("a resize reaches the program, and does nothing after its exit", async () => {
  const session = sh("trap 'stty size; exit' WINCH; echo ready; while :; do sleep 0.01; done");
  await session.expect("ready");
  session.resize({ columns: 100, rows: 30 });
  await session.expect("30 100");
  await session.wait();
  session.resize({ columns: 50, rows: 10 });
  expect(session.size).toEqual({ columns: 100, rows: 30 });
});

test("a Ctrl-C straight after the spawn is never lost", async () => {
  for (let run = 0; run < 40; run++) {
    const session = start("sleep", ["5"], run % 2 ? { echo: false } : {});
    await session.press("ctrl+c");
    expect(await session.wait()).toEqual({ exitCode: null, signal: "SIGINT" });
  }
});

test("a child starts with no signal ignored or blocked, though Node ignores SIGPIPE", async () => {
  needsLinux("/proc");
  const masks = await output(start("grep", ["^Sig[IB]", "/proc/self/status"]));
  expect(masks).toMatch(/^SigBlk:\s+0+\s+SigIgn:\s+0+\s+$/);
});

test("a script with no #! line is run by sh, from the PATH that is given", async () => {
  const cwd = temporaryDirectory();
  writeFileSync(join(cwd, "ls"), 'printf "[%s]" "$@"', { mode: 0o755 });
  expect(await output(start("ls", ["a b"], { env: { PATH: cwd } }))).toBe("[a b]");
});

test("arguments that are too long are refused by name", () => {
  expect(() => start("true", ["x".repeat(4e6)])).toThrow(
    expect.objectContaining({ code: "E2BIG" }),
  );
});

test("cwd may be a file: URL", async () => {
  const cwd = join(temporaryDirectory(), "a b");
  mkdirSync(cwd);
  expect(await output(sh("pwd", { cwd: pathToFileURL(cwd) }))).toBe(`${cwd}\r\n`);
  expect(() => spawn("pwd", [], { cwd: new URL("data:,") })).toThrow("a path or a file: URL");
});

test("a glibc before 2.29 gets its directory from env", async () => {
  needsLinux("posix_spawn and GNU env");
  const { posix_spawn_file_actions_addchdir_np } = libc();
  Object.assign(libc(), { posix_spawn_file_actions_addchdir_np: undefined });
  onTestFinished(() => void Object.assign(libc(), { posix_spawn_file_actions_addchdir_np }));
  const cwd = temporaryDirectory();
  expect(await output(sh("pwd -P", { cwd }))).toBe(`${cwd}\r\n`);
});

test.each([
  ["ls -l /tmp", 'write spawn("ls", ["-l", "/tmp"])'],
  ["ls | wc", process.platform === "win32" ? '"/c", "ls | wc"' : 'spawn("sh", ["-c", "ls | wc"])'],
])("the command line %j gets a hint", (line, hint) => {
  expect(() => spawn(line)).toThrow(
    expect.objectContaining({ code: "ENOENT", message: expect.stringContaining(hint) }),
  );
});
