// Sessions in the places where tests and tools run: workers, runners, bundles and other systems.
import { execFile, spawnSync } from "node:child_process";
import { cpSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { inspect, promisify } from "node:util";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { needsLinux, needsUnix } from "../../../scripts/test-needs";
import { EOF, type SpawnOptions } from "../src";
import { prepareLaunch } from "../src/channels/launch";
import { openPty } from "../src/channels/pty";
import { startThroughHelper } from "../src/channels/start-macos";
import { configurer } from "../src/channels/terminal-settings";
import { createSession } from "../src/create-session";
import {
  eventually,
  fixture,
  installed,
  isRunning,
  owned,
  start,
  temporaryDirectory,
} from "./helpers";

const node = (...args: string[]) => promisify(execFile)(process.execPath, args);

test.each([
  ["throw", 1],
  ["exit", 3],
  ["terminate", 1],
])("a worker that ends by %s takes only its children with it", async (way, status) => {
  if (way === "terminate") needsLinux("/proc, to find the jobs of a terminated worker's child");
  const parent = start(process.execPath, [fixture("worker.mjs"), way]);
  const { pids, ...rest } = JSON.parse((await parent.expect(".\r\n")).before);
  expect(rest).toEqual({ status });
  await eventually(() => expect(pids.filter(isRunning)).toEqual([]));
  await parent.sendEof();
  expect(await parent.wait()).toEqual({ exitCode: 0, signal: null });
  expect(parent.buffer).not.toContain("Warning");
});

test("a node:test case that fails can close its session in one line", async () => {
  needsUnix("cat");
  await expect(node("--test-reporter=tap", fixture("node-test.mjs"))).rejects.toMatchObject({
    code: 1,
    stdout: expect.stringContaining("# fail 2"),
  });
});

test("a require that cannot load an ES module, as Jest's, gets a copy that works", async () => {
  needsUnix("a terminal driver");
  const program = `require("@ttykit/testing").createTerminal();
    require("@ttykit/expect").run("echo", ["hi"], { echo: false }).then((r) => console.log(r.output));`;
  const args = ["--no-experimental-require-module", "-e", program];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: fixture("../..") });
  expect(stdout).toBe("hi\n\n");
});

test("the stack of an installed copy's timeout starts at the caller", async () => {
  const directory = temporaryDirectory();
  const copy = join(directory, "node_modules/@ttykit/expect");
  for (const file of ["package.json", "dist"]) {
    cpSync(fixture(`../../${file}`), join(copy, file), { recursive: true });
  }
  symlinkSync(fixture("../../node_modules"), join(copy, "node_modules"), "junction");
  const program = `const session = require("@ttykit/expect").attach(new (require("stream").PassThrough)());
    session.expect("never", { timeout: 1 }).catch((error) => console.log(error.stack));`;
  writeFileSync(join(directory, "main.cjs"), program);
  const { stdout } = await node(join(directory, "main.cjs"));
  expect(stdout.split("\n")[1]).toContain("main.cjs:2");
});

test("a session prints as its state, without its output", async () => {
  const session = start(process.execPath, ["-p", "111111 * 7"]);
  await session.wait();
  expect(inspect(session)).toContain("status: { exitCode: 0, signal: null }");
  expect(inspect(session)).not.toMatch(/Function|Getter|777777/);
});

test("a CommonJS bundle of expect and termios works", async () => {
  needsUnix("a terminal driver");
  const directory = temporaryDirectory();
  symlinkSync(fixture("../../node_modules"), join(directory, "node_modules"));
  const contents = `import { spawn } from "@ttykit/expect"; import { openPty } from "@ttykit/termios";
    openPty().close();
    spawn("echo", ["hi"], { screen: true }).waitForScreen("hi").then((s) => console.log(s.text));`;
  buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    platform: "node",
    external: ["koffi", "@xterm/headless"],
    outfile: join(directory, "main.cjs"),
    logLevel: "error",
  });
  expect(await node(join(directory, "main.cjs"))).toEqual({ stdout: "hi\n", stderr: "" });
});

test.each([
  ["platform", "freebsd"],
  ["arch", "riscv64"],
])("on the %s %s no native code is loaded, and the error says why", async (...args) => {
  expect(JSON.parse((await node(fixture("foreign.mjs"), ...args)).stdout)).toEqual({
    code: "UNSUPPORTED",
    message: expect.stringContaining(args[1]),
    files: [],
  });
});

describe("the way of macOS, with node-pty's helper compiled here", () => {
  test("gives a program its settings, its terminal and its status", async ({ skip }) => {
    needsLinux("to stand in for macOS");
    skip(!installed("cc"), "cc is not installed");
    const cwd = temporaryDirectory();
    const helper = join(cwd, "spawn-helper");
    const nodePty = dirname(createRequire(import.meta.url).resolve("node-pty/package.json"));
    spawnSync("cc", ["-x", "c", "-o", helper, join(nodePty, "src/unix/spawn-helper.cc")]);
    const spawn = (command: string, args: string[], options: SpawnOptions = {}) => {
      const launch = prepareLaunch(command, args, options);
      const setup = { size: { columns: 91, rows: 17 }, utf8: true, configure: configurer(options) };
      const open = (events: Parameters<typeof openPty>[2]) =>
        openPty(launch, setup, events, (...rest) => startThroughHelper(helper, ...rest));
      return owned(createSession({ command, open }, {}));
    };

    const session = spawn("sh", ["-c", "pwd; stty size; exit 4"], { cwd, raw: true });
    expect((await session.expect(EOF)).before).toBe(`${cwd}\n17 91\n`);
    expect(session.status).toEqual({ exitCode: 4, signal: null });
    for (let run = 0; run < 10; run++) {
      const sleeper = spawn("sleep", ["600"]);
      await sleeper.press("ctrl+c");
      expect(await sleeper.wait()).toEqual({ exitCode: null, signal: "SIGINT" });
    }
  });
});
