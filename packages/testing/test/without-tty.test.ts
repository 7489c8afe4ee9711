import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { isRunning } from "../../../scripts/test-processes";
import { type WithoutTtyOptions, withoutTty } from "../src";

const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const module = fixture("no-tty-functions.mjs");
const call = (name: string, args: unknown[] = [], options: WithoutTtyOptions = {}) =>
  withoutTty({ module, export: name, args }, options);
const hasScript = /util-linux/.test(
  spawnSync("script", ["--version"], { encoding: "utf8" }).stdout ?? "",
);
const eventually = (check: () => void) => vi.waitFor(check, { timeout: 30_000 });

test.skipIf(!hasScript)("from a real terminal, /dev/tty cannot be opened (needs script)", () => {
  const command = `"$NODE" "$PARENT" on-terminal`;
  const env = { ...process.env, NODE: process.execPath, PARENT: fixture("no-tty-parent.mjs") };
  const { stdout } = spawnSync("script", ["-qec", command, "/dev/null"], { encoding: "utf8", env });
  expect(stdout).toBe("parent has a terminal\r\nENXIO\r\ncommand has none\r\n");
});

const isWindows = process.platform === "win32";

describe.skipIf(isWindows)("a command (needs sh and its tools)", () => {
  test("gives its status and output", async () => {
    expect(await withoutTty("sh", ["-c", "echo out; echo err >&2; exit 3"])).toEqual({
      exitCode: 3,
      signal: null,
      stdout: "out\n",
      stderr: "err\n",
    });
  });

  test("gives the signal that killed it", async () => {
    const result = await withoutTty("sh", ["-c", "kill -TERM $$"]);
    expect(result).toMatchObject({ exitCode: null, signal: "SIGTERM" });
  });

  test.each([
    ["nothing", undefined, ""],
    ["text", "é\n", "é\n"],
    ["bytes", Uint8Array.of(65), "A"],
    ["a stream", Readable.from(["a", "b"]), "ab"],
  ])("reads %s", async (_, input, stdout) => {
    expect(await withoutTty("cat", [], { input })).toMatchObject({ stdout });
  });

  test("may leave its input unread", async () => {
    expect(await withoutTty("true", [], { input: "x".repeat(5e6) })).toMatchObject({ exitCode: 0 });
  });

  test("that is missing, or whose directory is, is named", async () => {
    await expect(withoutTty("no-such-command")).rejects.toThrow(/no-such-command ENOENT/);
    await expect(withoutTty("true", [], { cwd: "/no/such" })).rejects.toThrow(/ENOENT.*\/no\/such/);
  });

  test("is killed at the timeout", async () => {
    await expect(withoutTty("sleep", ["600"], { timeout: 20 })).rejects.toMatchObject({
      code: "TIMEOUT",
      message: 'The command "sleep" did not end in 20 ms',
    });
  });

  test("is killed on abort, with its own children", async () => {
    const abort = new AbortController();
    const output = new PassThrough();
    const options = { signal: abort.signal, output };
    const running = withoutTty("sh", ["-c", "sleep 600 & echo $!; wait"], options);
    const grandchild = Number(await once(output, "data"));
    abort.abort("enough");
    await expect(running).rejects.toBe("enough");
    await eventually(() => expect(isRunning(grandchild)).toBe(false));
  });

  test("that prints without end is stopped", async () => {
    await expect(withoutTty("yes")).rejects.toMatchObject({ code: "OUTPUT_TOO_LONG" });
  });

  test("leaves no listener behind", async () => {
    const counts = () => ["SIGINT", "SIGTERM", "exit"].map((name) => process.listenerCount(name));
    const before = counts();
    await Promise.all(Array.from({ length: 20 }, () => withoutTty("true")));
    expect(counts()).toEqual(before);
  });
});

describe("a function", () => {
  test("is the default export unless named", async () => {
    expect(await withoutTty({ module })).toBe("the default export");
  });

  test("takes and returns whatever can be cloned", async () => {
    const args = [1n, new Map([["a", new Date(0)]]), undefined, "x".repeat(2e6)];
    expect(await call("echo", args)).toEqual(args);
  });

  test("gets the input, directory and environment", async () => {
    expect(await call("readInput", [], { input: "hello" })).toBe("hello");
    const cwd = import.meta.dirname;
    expect(await call("where", [], { cwd, env: { GREETING: "hi" } })).toEqual([cwd, "hi"]);
  });

  test("prints to pipes, and nothing is lost", async () => {
    const [output, errorOutput] = [new PassThrough(), new PassThrough()];
    const areTerminals = await call("print", [2e6], { output, errorOutput });
    expect(areTerminals).toEqual([undefined, undefined, undefined]);
    expect((await text(output.end())).length).toBe(2e6);
    expect(await text(errorOutput.end())).toBe("e");
  });

  test("is over when it returns, whatever it left running", async () => {
    expect(await call("leaveTimer")).toBe("done");
  });

  test("can be TypeScript, given a loader", async () => {
    const execArgv = ["--import", "tsx"];
    expect(await withoutTty({ module: fixture("no-tty-typed.ts"), execArgv })).toBe(42);
  });

  test("has its error rethrown with name, code, cause and stack", async () => {
    const error = await call("throwCustom").catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject({ name: "LuckError", message: "No luck", code: "LUCK" });
    expect(error).toHaveProperty("stack", expect.stringContaining("no-tty-functions.mjs"));
    expect(error).toHaveProperty("cause", expect.any(RangeError));
  });

  test("may throw what is not an error, or throw from a callback", async () => {
    await expect(call("throwValue", [{ plain: 1 }])).rejects.toEqual({ plain: 1 });
    const errorOutput = new PassThrough();
    await expect(call("throwLater", [], { errorOutput })).rejects.toThrow("from a callback");
  });

  test.skipIf(isWindows).each([
    ["openTty", { code: "ENXIO", path: "/dev/tty" }],
    ["die", { code: "KILLED", signal: "SIGKILL" }],
  ])("%s rejects (needs Unix)", async (name, error) => {
    await expect(call(name)).rejects.toMatchObject(error);
  });

  test.each([
    ["exit", [7], { code: "EXITED", exitCode: 7 }],
    ["neverSettle", [], { code: "EXITED" }],
    ["missing", [], { name: "TypeError", message: expect.stringContaining('named "missing"') }],
    ["returnFunction", [], { message: expect.stringContaining("could not be cloned") }],
  ])("%s rejects", async (name, args, error) => {
    await expect(call(name, args)).rejects.toMatchObject(error);
  });

  test("given as a closure is refused", async () => {
    await expect(withoutTty((() => 1) as never)).rejects.toThrow(/\{ module, export \}/);
  });
});

describe.skipIf(isWindows).each(["SIGINT", "SIGTERM"] as const)(
  "%s to the caller (needs signals)",
  (signal) => {
    async function interrupt(scenario: string) {
      const parent = spawn(process.execPath, [
        ...(scenario === "hook-listens" ? ["--import", "tsx"] : []),
        fixture("no-tty-parent.mjs"),
        scenario,
        signal,
      ]);
      onTestFinished(() => void parent.kill());
      const child = Number(String(await once(parent.stdout, "data")).split(" ")[1]);
      parent.kill(signal);
      const [printed, [, diedOf]] = await Promise.all([text(parent.stdout), once(parent, "exit")]);
      await eventually(() => expect(isRunning(child)).toBe(false));
      return { printed, diedOf };
    }

    test("reaches a child that listens for it", async () => {
      expect(await interrupt("child-listens")).toEqual({ printed: `${signal}\n`, diedOf: null });
    });

    test("ends both when neither listens", async () => {
      expect(await interrupt("nobody-listens")).toEqual({ printed: "", diedOf: signal });
    });

    test("ends both when the exit hook listens, which then does its work", async () => {
      expect(await interrupt("hook-listens")).toEqual({ printed: "restored\n", diedOf: signal });
    });

    test("is reported to a caller that listens for it", async () => {
      expect(await interrupt("parent-listens")).toEqual({ printed: "KILLED\n", diedOf: null });
    });

    test("leaves no child when the caller exits", async () => {
      expect(await interrupt("parent-exits")).toEqual({ printed: "", diedOf: null });
    });
  },
);
