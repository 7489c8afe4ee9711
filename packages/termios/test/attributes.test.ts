import { spawnSync } from "node:child_process";
import { closeSync, openSync, readdirSync, writeSync } from "node:fs";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { needsLinux, needsUnix } from "../../../scripts/test-needs";
import {
  type AttributeChanges,
  bytesWaiting,
  drain,
  flow,
  flush,
  getAttributes,
  getForegroundGroup,
  getTerminalName,
  getWindowSize,
  openPty,
  readLineSync,
  sendBreak,
  setAttributes,
  setCloseOnExec,
  setForegroundGroup,
  setWindowSize,
  TermiosError,
} from "../src";
import {
  errorWith,
  eventually,
  freshPty,
  pathTo,
  readUntil,
  runFixture,
  runOn,
  saved,
  type,
} from "./support";

beforeEach(() => needsUnix("a terminal driver"));

describe("attributes", () => {
  test("are frozen, plain data with stty's names", () => {
    const attributes = getAttributes(freshPty("38400").slave);
    expect(attributes).toMatchObject({
      flags: { echo: true, icanon: true, parenb: false },
      chars: { intr: 3, eof: 4, eol: null },
      min: 1,
      time: 0,
      inputSpeed: 38400,
      outputSpeed: 38400,
      dataBits: 8,
      delays: { tab: 0 },
    });
    const { flags, chars, delays } = attributes;
    expect([attributes, flags, chars, delays].every(Object.isFrozen)).toBe(true);
  });

  test("change only where asked, and restore whole, even through JSON", () => {
    const pty = freshPty();
    const before = getAttributes(pty.slave);
    setAttributes(pty.slave, { flags: { echo: false }, chars: { intr: "^G", eof: null }, min: 4 });
    expect(getAttributes(pty.master)).toEqual({
      ...before,
      flags: { ...before.flags, echo: false },
      chars: { ...before.chars, intr: 7, eof: null },
      min: 4,
    });
    setAttributes(pty.slave, JSON.parse(JSON.stringify(before)));
    expect(saved(pty)).toBe(saved(freshPty()));
  });

  test("follow another program's changes, through more states than are kept and back", () => {
    const { slave } = freshPty();
    const counts = Array.from({ length: 12 }, (_, index) => index + 2);
    for (const min of [...counts, ...counts.toReversed()]) {
      spawnSync("stty", ["min", String(min), "time", "0"], { stdio: [slave, "ignore", "inherit"] });
      setAttributes(slave, { time: 5 });
      expect(getAttributes(slave)).toMatchObject({ min, time: 5 });
    }
  });

  test("govern what the driver does", () => {
    const pty = freshPty();
    setAttributes(pty.slave, { chars: { erase: "#" }, delays: { tab: 3 }, flags: { echo: false } });
    type(pty, "cax#t\r");
    expect(readLineSync(pty.slave)).toBe("cat");
    writeSync(pty.slave, "a\tb");
    expect(readUntil(pty.master, "b")).toBe("a       b");
  });

  test.each([
    [115200, 115200],
    [300, 9600],
    [250000, 250000],
    [31250, 74880],
  ])("keep the speeds %d and %d through another change", (inputSpeed, outputSpeed) => {
    const { slave } = freshPty();
    setAttributes(slave, { inputSpeed, outputSpeed });
    setAttributes(slave, { flags: { echo: false } });
    expect(getAttributes(slave)).toMatchObject({ inputSpeed, outputSpeed });
  });

  test.each([
    ["now", 5],
    ["drain", 5],
    ["flush", 0],
  ] as const)("set with when: %s leave %d bytes of input", async (when, left) => {
    const pty = freshPty();
    type(pty, "keep\n");
    await eventually(() => expect(bytesWaiting(pty.slave)).toBe(5));
    setAttributes(pty.slave, { flags: { echo: false } }, { when });
    expect(bytesWaiting(pty.slave)).toBe(left);
  });

  test("that the driver ignores are named", () => {
    needsLinux("a pty that refuses parity");
    const { slave } = freshPty();
    expect(() =>
      setAttributes(slave, { dataBits: 7, flags: { parenb: true, echo: false } }),
    ).toThrow(
      errorWith({ code: "NOT_APPLIED", message: "The terminal did not accept parenb, cs7" }),
    );
    expect(getAttributes(slave).flags.echo).toBe(false);
  });

  test.each([
    [{ echo: false }, TypeError, /"echo"/],
    [{ flags: { echo: false, constructor: true } }, TypeError, /"constructor"/],
    [{ flags: { echo: 0 } }, TypeError, /flags.echo/],
    [{ chars: { interrupt: 3 } }, TypeError, /"interrupt"/],
    [{ chars: { intr: 256 } }, RangeError, /chars.intr/],
    [{ chars: { intr: "ctrl+c" } }, RangeError, /"ctrl\+c"/],
    [{ min: 1.5 }, RangeError, /min/],
    [{ dataBits: 9 }, TypeError, /dataBits must be one of 5, 6, 7, 8/],
    [{ outputSpeed: -1 }, RangeError, /outputSpeed/],
    [null, TypeError, /object/],
  ])("%j is refused, and changes nothing", (changes, kind, message) => {
    const pty = freshPty();
    const set = () => setAttributes(pty.slave, changes as AttributeChanges);
    expect(set).toThrow(kind);
    expect(set).toThrow(message);
    expect(saved(pty)).toBe(saved(freshPty()));
  });
});

describe("the window size", () => {
  test("has pixels, and keeps what is left out", () => {
    const pty = freshPty();
    setWindowSize(pty.master, { columns: 132, pixelWidth: 1056, pixelHeight: 384 });
    const size = { rows: 24, columns: 132, pixelWidth: 1056, pixelHeight: 384 };
    expect(getWindowSize(pty.slave)).toEqual(size);
    expect(() => setWindowSize(pty.slave, { rows: 65536 })).toThrow(RangeError);
  });

  test("is announced to the foreground program", async () => {
    const pty = freshPty();
    const program = runFixture(pty, "session.mjs", ["resize"]);
    await program.printed("ready");
    setWindowSize(pty.master, { rows: 50 });
    expect((await program.ended).output).toBe("ready\n50\n");
  });
});

describe("line control", () => {
  test("flush drops unread input, half a line included", async () => {
    const pty = freshPty("-icanon");
    type(pty, "half");
    await eventually(() => expect(bytesWaiting(pty.slave)).toBe(4));
    expect(readLineSync(pty.slave, { timeout: 0 })).toBeUndefined();
    flush(pty.slave, "output");
    expect(bytesWaiting(pty.slave)).toBe(4);
    flush(pty.slave, "input");
    type(pty, "new\n");
    expect(readLineSync(pty.slave)).toBe("new");
  });

  test("flow holds output, and sends the stop and start characters", () => {
    needsLinux("a stopped pty that refuses a write, where macOS queues it");
    const pty = freshPty();
    const { O_WRONLY, O_NONBLOCK, O_NOCTTY } = process.getBuiltinModule("node:fs").constants;
    const writer = openSync(pty.path, O_WRONLY | O_NONBLOCK | O_NOCTTY);
    onTestFinished(() => closeSync(writer));
    flow(pty.slave, "stop-output");
    expect(() => writeSync(writer, "x")).toThrow(/EAGAIN/);
    flow(pty.slave, "start-output");
    flow(pty.slave, "stop-input");
    flow(pty.slave, "start-input");
    writeSync(writer, "x");
    drain(pty.slave);
    sendBreak(pty.slave);
    expect(readUntil(pty.master, "x")).toBe("\x13\x11x");
  });

  test("a terminal has a name", () => {
    const pty = freshPty();
    expect(getTerminalName(pty.slave)).toBe(pty.path);
  });

  test("the foreground group is the session leader's, and none before that", async () => {
    const pty = freshPty();
    expect(getForegroundGroup(pty.master)).toBeNull();
    const { child } = runOn(pty, ["sleep", "600"]);
    await eventually(() => expect(getForegroundGroup(pty.master)).toBe(child.pid));
  });

  test("the foreground can be given only to a group of the session", async () => {
    const { output } = await runFixture(freshPty(), "session.mjs", ["foreground"]).ended;
    expect(output).toBe("true\nEPERM\n");
  });

  test("the foreground can be taken back from the background", async () => {
    const command = [process.execPath, pathTo("fixtures/session.mjs"), "lend"];
    const shell = runOn(freshPty(), ["sh", "-mc", '"$0" "$@"; echo $?', ...command], "<&3");
    expect((await shell.ended).output).toBe("true\n0\n");
  });
});

describe("a pty", () => {
  test("leaks no descriptor, even when it fails to open or is closed twice", () => {
    const before = readdirSync("/dev/fd").length;
    for (let count = 0; count < 200; count++) {
      using pty = openPty();
      pty.close();
      expect(() => openPty({ rows: -1 })).toThrow(RangeError);
    }
    expect(readdirSync("/dev/fd").length).toBe(before);
  });

  test("is not inherited", () => {
    const { master, slave } = freshPty();
    const script = `test -e /dev/fd/${master} || test -e /dev/fd/${slave}`;
    expect(spawnSync("sh", ["-c", script]).status).toBe(1);
  });
});

test("setCloseOnExec hides a descriptor from children", () => {
  const { stdout } = spawnSync(process.execPath, [pathTo("fixtures/close-on-exec.mjs")]);
  expect(String(stdout)).toBe("inherited\nhidden\n");
  expect(() => setCloseOnExec(9999)).toThrow(errorWith({ code: "EBADF" }));
});

describe("errors", () => {
  test.each<[string, (fd: number) => unknown]>([
    ["tcgetattr", getAttributes],
    ["ioctl(TIOCGWINSZ)", getWindowSize],
    ["tcdrain", drain],
    ["tcflush", (fd) => flush(fd, "both")],
    ["tcflow", (fd) => flow(fd, "start-output")],
    ["tcsendbreak", sendBreak],
    ["ttyname", getTerminalName],
    ["tcgetpgrp", getForegroundGroup],
    ["tcsetpgrp", (fd) => setForegroundGroup(fd, process.pid)],
  ])("from %s carry the code and the call", (syscall, action) => {
    needsLinux("ENOTTY from /dev/null, where macOS says ENODEV");
    const file = openSync("/dev/null", "r");
    onTestFinished(() => closeSync(file));
    expect(() => action(file)).toThrow(
      errorWith({ name: "TermiosError", code: "ENOTTY", syscall }),
    );
    expect(() => action(9999)).toThrow(errorWith({ code: "EBADF", syscall }));
    expect(() => action(-1)).toThrow(TermiosError);
    expect(() => action(process.stdin as never)).toThrow(TypeError);
  });

  test("importing loads no native code, and an unsupported system says so at the first call", () => {
    const { stdout } = spawnSync(process.execPath, [pathTo("fixtures/unsupported.mjs")]);
    const refusal = `UNSUPPORTED Terminal settings need Linux or macOS on x64 or arm64, and this is win32 on ${process.arch}`;
    expect(String(stdout)).toBe(`koffi loaded: false\n${refusal}\nkoffi loaded: true\n`);
  });
});

test("a misspelt size, or a group that is no object, is refused", () => {
  const { slave } = freshPty();
  expect(() => setWindowSize(slave, { cols: 5 } as never)).toThrow('no option "cols"');
  expect(() => setAttributes(slave, { flags: true } as never)).toThrow(TypeError);
});
