import { closeSync, readFileSync, readSync, writeSync } from "node:fs";
import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import {
  getAttributes,
  openPty,
  type Pty,
  type ReadMode,
  readKeySync,
  readMode,
  setReadMode,
  withReadMode,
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

const MODES: ReadMode[] = ["normal", "noecho", "cbreak", "raw", "ultra-raw"];
const flagsOf = (pty: Pty) => getAttributes(pty.slave).flags;
const expectRestored = (pty: Pty) => expect(saved(pty)).toBe(saved(freshPty()));

beforeEach(() => needsUnix("a terminal driver"));

describe("read modes", () => {
  test.each([
    ["normal", "ax\x7f\r", "ax\b \b\r\n|\r\n", "a\n"],
    ["noecho", "ax\x7f\r", "|\r\n", "a\n"],
    ["cbreak", "ax\x7f\x11\r", "|\r\n", "ax\x7f\n"],
    ["raw", "a\x03\x13\x16\r", "|\r\n", "a\x03\x13\x16\n"],
    ["ultra-raw", "é\x03\r", "|\n", "é\x03\r"],
  ] as const)("in %s, typing %j shows %j and reads %j", (mode, typed, shown, read) => {
    const pty = freshPty();
    withReadMode(pty.slave, mode, () => {
      type(pty, typed);
      const bytes = Buffer.alloc(Buffer.byteLength(read));
      for (let count = 0; count < bytes.length; )
        count += readSync(pty.slave, bytes.subarray(count));
      expect(String(bytes)).toBe(read);
      writeSync(pty.slave, "|\n");
      expect(readUntil(pty.master, "|") + readUntil(pty.master, "\n")).toBe(shown);
    });
    expectRestored(pty);
  });

  test("a callback's mode ends on return, throw, and when its promise settles", async () => {
    const pty = freshPty();
    expect(withReadMode(pty.slave, "raw", () => flagsOf(pty).isig)).toBe(false);
    expect(() => withReadMode(pty.slave, "raw", () => JSON.parse("{"))).toThrow(SyntaxError);
    expectRestored(pty);
    const failing = withReadMode(pty.slave, "raw", () => Promise.reject("late"));
    expect(flagsOf(pty).isig).toBe(false);
    await expect(failing).rejects.toBe("late");
    expectRestored(pty);
  });

  test("`using` nests, and an inner mode inherits nothing", () => {
    const pty = freshPty();
    {
      using _outer = readMode(pty.slave, "ultra-raw");
      {
        using _inner = readMode(pty.slave, "normal");
        expectRestored(pty);
      }
      expect(flagsOf(pty).opost).toBe(false);
    }
    expectRestored(pty);
  });

  test("closed in any order, the newest open mode is the one in force", () => {
    const settingsIn = (mode: ReadMode | undefined) => {
      using pty = openPty();
      return mode ? withReadMode(pty.slave, mode, () => saved(pty)) : saved(pty);
    };
    const steps = fc.array(fc.oneof(fc.constantFrom(...MODES), fc.nat()), { maxLength: 12 });
    const property = fc.property(steps, (list) => {
      using pty = openPty();
      const open: { mode: ReadMode; close(): void }[] = [];
      for (const step of [...list, ...list.map(() => 0)]) {
        if (typeof step === "string") open.push({ mode: step, ...readMode(pty.slave, step) });
        else open.splice(step % open.length, 1)[0]?.close();
        expect(saved(pty)).toBe(settingsIn(open.at(-1)?.mode));
      }
    });
    fc.assert(property, { numRuns: 50 });
  });

  test("two ptys' masters have modes of their own", () => {
    const [a, b] = [freshPty(), freshPty("intr", "^G")];
    const before = [saved(a), saved(b)];
    for (const scope of [readMode(a.master, "raw"), readMode(b.master, "raw")]) scope.close();
    expect([saved(a), saved(b)]).toEqual(before);
  });

  test("restore goes back to before the first mode, and the next mode remembers anew", () => {
    const pty = freshPty("-echoctl");
    const before = saved(pty);
    for (const mode of [...MODES, "restore", "restore"] as const) setReadMode(pty.slave, mode);
    expect(saved(pty)).toBe(before);
  });

  test("a scope that outlives its descriptor leaves the number's next owner alone", () => {
    const [first, other] = [openPty(), freshPty("-echoctl")];
    const scope = readMode(first.slave, "raw");
    closeSync(first.slave);
    const { openSync, constants } = process.getBuiltinModule("node:fs");
    expect(openSync(other.path, constants.O_NOCTTY)).toBe(first.slave);
    scope.close();
    first.close();
    expect(flagsOf(other).echoctl).toBe(false);
  });

  test("no listener is left, even after a failure", () => {
    const counts = () =>
      ["SIGINT", "SIGTERM", "SIGTSTP"].map((name) => process.listenerCount(name));
    const before = counts();
    readKeySync(freshPty().slave, { timeout: 0 });
    expect(() => readMode(9999, "raw")).toThrow(errorWith({ code: "EBADF" }));
    expect(() => readMode(0, "rare" as never)).toThrow(/normal, noecho, .* not "rare"/);
    expect(counts()).toEqual(before);
  });
});

describe("the terminal comes back", () => {
  test.each([
    ["return", 0],
    ["exit", 7],
    ["throw", 1],
    ["exitWhileReading", 7],
  ])("after %s", async (scenario, exitCode) => {
    const pty = freshPty();
    expect(await runFixture(pty, "ways-out.mjs", [scenario]).ended).toMatchObject({ exitCode });
    expectRestored(pty);
  });

  describe.each(["async", "syncKey", "syncLine", "polling"])("while waiting in %s", (scenario) => {
    test.each(["SIGINT", "SIGTERM", "SIGHUP"] as const)("on %s", async (signal) => {
      const pty = freshPty();
      const program = runFixture(pty, "ways-out.mjs", [scenario]);
      await program.printed("ready");
      expect(flagsOf(pty).echo).toBe(false);
      if (signal === "SIGINT") type(pty, "\x03");
      else program.child.kill(signal);
      expect(await program.ended).toEqual({ exitCode: null, signal, output: "ready\n" });
      expectRestored(pty);
    });

    test("or the program ends, if the terminal closes", async () => {
      const pty = freshPty();
      const program = runFixture(pty, "ways-out.mjs", [scenario]);
      await program.printed("ready");
      pty.close();
      expect((await program.ended).output).toMatch(/^ready\n(read null\n)?$/);
    });
  });

  test("a program that outlives its standard input's terminal exits cleanly", async () => {
    const pty = freshPty();
    const program = runFixture(pty, "ways-out.mjs", ["survivor"], "<&3");
    await program.printed("ready");
    pty.close();
    expect(await program.ended).toEqual({
      exitCode: 0,
      signal: null,
      output: "ready\nread null\n",
    });
  });

  test("on Ctrl-C in a key read that chose its own mode", async () => {
    const pty = freshPty();
    const program = runFixture(pty, "ways-out.mjs", ["noMode"]);
    await eventually(() => expect(flagsOf(pty).icanon).toBe(false));
    type(pty, "\x03");
    expect(await program.ended).toMatchObject({ signal: "SIGINT" });
    expectRestored(pty);
  });

  test("on a signal in the program's own fs.readSync", async () => {
    const pty = freshPty();
    const { child, printed, ended } = runFixture(pty, "ways-out.mjs", ["plainRead"]);
    await printed("ready");
    // Only a signal that arrives during the read interrupts it.
    const currentCall = () => readFileSync(`/proc/${child.pid}/syscall`, "utf8");
    await eventually(() => expect(currentCall()).toMatch(/^\d+ 0x3 0x\w+ 0x1 /));
    child.kill();
    expect(await ended).toEqual({ exitCode: null, signal: "SIGTERM", output: "ready\n" });
    expectRestored(pty);
  });

  test("a program's own listener runs once for each Ctrl-C, and the read goes on", async () => {
    const pty = freshPty();
    const program = runFixture(pty, "ways-out.mjs", ["listener"]);
    for (const text of ["ready\n", "ready\nheard SIGINT\n"]) {
      await program.printed(text);
      type(pty, "\x03");
    }
    await program.printed("heard SIGINT\nheard SIGINT\n");
    type(pty, "k");
    expect((await program.ended).output).toBe("ready\nheard SIGINT\nheard SIGINT\nk\n");
  });

  test("once the mode has ended, a busy script dies of a signal at once", async () => {
    const program = runFixture(freshPty(), "ways-out.mjs", ["afterwards"]);
    await program.printed("ready");
    program.child.kill();
    expect(await program.ended).toMatchObject({ signal: "SIGTERM" });
  });

  test.each([
    ["ways-out.mjs", "async"],
    ["ways-out.mjs", "syncKey"],
    ["beside-node.mjs", "take open wait"],
  ])("on Ctrl-Z in %s %s, and the mode returns on fg", async (fixture, args) => {
    const pty = freshPty();
    // dash, unlike bash, does not itself put the settings back when a job stops.
    const script = `"$0" "$@"; echo stopped; read line; fg >/dev/null`;
    const command = [process.execPath, pathTo(`fixtures/${fixture}`), ...args.split(" ")];
    const shell = runOn(pty, ["sh", "-mc", script, ...command], "<&3");
    await shell.printed("ready");
    await eventually(() => expect(flagsOf(pty).icanon).toBe(false));
    const inMode = saved(pty);
    type(pty, "\x1a");
    await shell.printed("stopped");
    expectRestored(pty);
    type(pty, "\r");
    await eventually(() => expect(saved(pty)).toBe(inMode));
    type(pty, "k");
    expect(await shell.ended).toMatchObject({ exitCode: 0 });
    expectRestored(pty);
  });

  test.each(["async", "syncKey"])("a job stopped by Ctrl-Z in %s can be killed", async (way) => {
    const pty = freshPty();
    const script = `"$0" "$@"; echo stopped; kill %1; bg >/dev/null; wait %1; echo "status $?"`;
    const command = [process.execPath, pathTo("fixtures/ways-out.mjs"), way];
    const shell = runOn(pty, ["sh", "-mc", script, ...command], "<&3");
    await shell.printed("ready");
    type(pty, "\x1a");
    expect((await shell.ended).output).toContain("status 143");
    expectRestored(pty);
  });
});

describe("beside setRawMode and @ttykit/terminal", () => {
  const start = (pty: Pty, steps: string) =>
    runFixture(pty, "beside-node.mjs", steps.split(" "), "<&3");

  test.each([
    ["open raw cooked close", "noecho raw noecho normal"],
    ["raw open close cooked", "raw noecho raw normal"],
    ["open raw close cooked", "noecho raw raw normal"],
    ["raw open cooked close", "raw noecho normal normal"],
    ["open take give close", "noecho raw noecho normal"],
    ["take open close give", "raw noecho raw normal"],
    ["open take close give", "noecho raw raw normal"],
  ])("%s gives %s", async (steps, states) => {
    const { output } = await start(freshPty(), steps).ended;
    expect(output.trim().split("\n").join(" ")).toBe(states);
  });

  test("a key read by the terminal package returns to the mode", async () => {
    const pty = freshPty();
    const program = start(pty, "open key close");
    await eventually(() => expect(flagsOf(pty).icanon).toBe(false));
    type(pty, "\x1b[A");
    expect((await program.ended).output).toBe("noecho\nup\nnoecho\nnormal\n");
  });

  test.each(["raw open", "open raw", "take open", "open take"])(
    "SIGTERM after %s restores",
    async (steps) => {
      const pty = freshPty();
      const program = start(pty, `${steps} wait`);
      await program.printed("ready");
      await eventually(() => expect(flagsOf(pty).icanon).toBe(false));
      // A signal in the instant before a blocking read begins is left waiting for the event loop.
      await eventually(() => {
        program.child.kill();
        expect(program.child.signalCode).toBe("SIGTERM");
      });
      expectRestored(pty);
    },
  );
});
