import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { type WithoutTtyOptions, withoutTty } from "@ttykit/testing";
import { describe, expect, test } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { demo, newUser } from "./demo";

const module = new URL("fixtures/no-terminal.mjs", import.meta.url);
/** A hang is the fault to fear here, so it gets an error of its own. */
const timeout = 50_000;

/** Calls a fixture as cron would, and checks that it printed no escape sequence. */
async function call(name: string, args: unknown[] = [], input?: WithoutTtyOptions["input"]) {
  const [output, errorOutput] = [new PassThrough(), new PassThrough()];
  const options = { input, output, errorOutput, timeout };
  const outcome = await withoutTty({ module, export: name, args }, options).then(
    (result) => ({ result, error: undefined }),
    (error) => ({ result: undefined, error }),
  );
  const [stdout, stderr] = [await text(output.end()), await text(errorOutput.end())];
  expect(stdout + stderr).not.toContain("\x1b");
  return { ...outcome, stdout, stderr };
}

describe("readline", () => {
  test("is at the end of its input at once", async () => {
    expect((await call("readLines")).result).toEqual({ lines: [null], history: [] });
  });

  test("reads piped lines as they are, and keeps them out of history", async () => {
    const { result } = await call("readLines", [], "one\r\n\ttwo\nlast");
    expect(result).toEqual({ lines: ["one", "\ttwo", "last", null], history: [] });
  });

  test("does not print a masked line", async () => {
    const { result, stdout, stderr } = await call("readLines", [{ mask: "*" }], "hunter2\n");
    expect(result).toMatchObject({ lines: ["hunter2", null] });
    expect(stdout + stderr).not.toContain("hunter2");
  });

  test("cannot be given the controlling terminal", async () => {
    needsUnix("/dev/tty");
    const { error } = await call("readFromTerminal");
    expect(error).toMatchObject({ code: "NO_TERMINAL", cause: { code: "ENXIO" } });
  });
});

describe("prompt", () => {
  test("takes each kind of answer from a pipe, and leaves stdout to the program", async () => {
    const input = "Ada\nhunter2\n36\nyes\ngreen\nred, blue\n";
    const { result, stdout, stderr } = await call("askEachKind", [], input);
    expect(result).toEqual(["Ada", "hunter2", 36, true, "green", ["red", "blue"]]);
    expect(stdout).toBe("");
    expect(stderr).toContain("Colours");
    expect(stderr).not.toContain("hunter2");
  });

  test("with no input, takes a default", async () => {
    expect((await call("ask", [{ default: "Ada" }])).result).toBe("Ada");
  });

  test.each([
    ["no input and no default", "ask", [], undefined, "END_OF_INPUT", "Name"],
    ["a bad answer", "askAge", [], "old\n", "INVALID_ANSWER", "Age"],
    ["a need for the terminal", "askSecret", [{ tty: true }], "data\n", "NO_TERMINAL", "Password"],
    ["a silent pipe", "ask", [{ timeout: 20 }], new PassThrough(), "TIMEOUT", "Name"],
  ])("fails on %s, and names the question", async (_, name, args, input, code, question) => {
    const { error } = await call(name, args, input);
    expect(error).toMatchObject({ code, message: expect.stringContaining(question) });
  });

  test("takes one answer from an endless pipe", async () => {
    const yes = new Readable({ read: () => void setImmediate(() => yes.push("y\n".repeat(1000))) });
    expect((await call("askYesNo", [], yes)).result).toBe(true);
  });

  test("runs a spinner as plain lines", async () => {
    expect(await call("spin")).toMatchObject({
      result: 42,
      stderr: expect.stringContaining("Working"),
    });
  });
});

describe("shell", () => {
  test("with nothing to do, ends at once and prints nothing", async () => {
    expect(await call("main")).toMatchObject({ result: 0, stdout: "", stderr: "" });
  });

  test("runs piped lines as a script, with no prompt", async () => {
    const outcome = await call("main", [], "greet Ada\ngreet Grace\n");
    expect(outcome).toMatchObject({ result: 0, stdout: "Hello, Ada\nHello, Grace\n", stderr: "" });
  });

  test("can still be told to interact", async () => {
    const outcome = await call("interact", [], "greet Ada\n");
    expect(outcome).toMatchObject({ result: 0, stdout: expect.stringContaining("Hello, Ada\n") });
  });

  test("reports a missing value, and does not ask for it", async () => {
    const outcome = await call("main", ["greet"], "Ada\n");
    expect(outcome).toMatchObject({
      result: 2,
      stdout: "",
      stderr: expect.stringMatching(/name/i),
    });
  });

  test("fails a command whose question nobody answers", async () => {
    const outcome = await call("main", ["wipe"]);
    expect(outcome).toMatchObject({
      result: 1,
      stdout: "",
      stderr: expect.stringContaining("Really wipe?"),
    });
    expect(await call("main", ["wipe"], "y\n")).toMatchObject({ result: 0, stdout: "Wiped\n" });
  });

  test("prints help with no pager", async () => {
    const outcome = await call("main", ["help"]);
    expect(outcome).toMatchObject({ result: 0, stdout: expect.stringContaining("Greet somebody") });
  });
});

describe("the demo", () => {
  test.each([
    ["echo hi", 0, "hi\n", /^$/],
    ["setup", 0, expect.stringContaining(`"port": 8080`), /Server name/],
    ["stty -a", 1, "", /terminal/],
  ])("%s exits with %d by itself", async (line, exitCode, stdout, message) => {
    if (line.startsWith("stty")) needsUnix("a terminal driver");
    const { home, cwd } = newUser();
    const [runtime, ...args] = [...demo, ...line.split(" ")];
    const env = { ...process.env, HOME: home, USERPROFILE: home };
    const result = await withoutTty(runtime, args, { cwd, env, timeout });
    expect(result).toMatchObject({ exitCode, stdout, stderr: expect.stringMatching(message) });
  });
});
