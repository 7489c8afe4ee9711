import { execFile } from "node:child_process";
import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { app, needsSh, root, scratch } from "./helpers";

needsSh();

/** Runs a line of sh, in which `app` is the fixture. */
function sh(line: string, settings: object = {}, cwd = root) {
  const env = { ...process.env, APP: JSON.stringify(settings) };
  return new Promise<[unknown, string, string]>((resolve) => {
    const script = `app() { node "${app}" "$@"; }; ${line}`;
    const child = execFile("sh", ["-c", script], { env, cwd }, (error, out, err) =>
      resolve([error?.code ?? 0, out, err]),
    );
    child.stdin?.end();
  });
}

test.each([
  ["app echo hi ';' '|'", 0, "hi ; |\n", ""],
  ["echo 'echo hi' | app", 0, "hi\n", ""],
  ["echo 'echo hi' | app -f -", 0, "hi\n", ""],
  ["app -c 'math; add 1 2'", 0, "3\n", ""],
  ["app math/hex/add a 1", 0, "b\n", ""],
  ["app --version", 0, "app 1.2.3\n", ""],
  ["app </dev/null", 0, "", ""],
  ["app fail", 1, "", "app: fail: It broke\n"],
  ["app -kc 'fail 9; echo on'", 9, "on\n", "app: fail: It broke\n"],
  ["app ecoh", 2, "", 'app: Unknown command "ecoh"; did you mean "echo"?\n'],
  ["app --what", 2, "", 'app: Unknown option "--what"\n'],
  ["app math", 2, "", "app: math: Missing command: expected add or hex\n"],
  ["app -c", 2, "", "app: Missing value for --command (Run these commands)\n"],
  ["app -c pid echo", 2, "", "app: A command cannot follow -c, -f or -k\n"],
  ["app -f none", 1, "", "app: Cannot read none: no such file or directory\n"],
  [`echo 'echo "a' | app`, 2, "", 'stdin:1: Unclosed " quote\n'],
  ["printf 'ask\\nAda\\necho on' | app 2>/dev/null", 0, "hello Ada\non\n", ""],
  ["printf '!cat\\necho on' | app", 0, "on\n", ""],
  ["yes exit 3 | app", 3, "", ""],
  ["app open </dev/null", 2, "", "app: open: Missing argument FILE: expected an existing path\n"],
  ["app help --all | head -1", 0, "Usage: app [OPTIONS] [COMMAND]\n", ""],
  ["{ app yes; echo $? >&2; } | head -1", 0, "y\n", "0\n"],
  ["yes echo a | { app; echo $? >&2; } | head -1", 0, "a\n", "141\n"],
])("%s", async (line, ...expected) => {
  expect(await sh(line, { system: true, askMissing: true })).toEqual(expected);
});

test.skipIf(!existsSync("/dev/full"))("output that cannot be written is a failure", async () => {
  const message = "app: echo: Cannot write the output: no space left on device\n";
  expect(await sh("app echo a >/dev/full")).toEqual([1, "", message]);
});

test("commands can be chained, and stop at a failure", async () => {
  const line = "app fail 1 pid; app open . echo a b ';' math add 1 2";
  const [, output] = await sh(line, { chain: true });
  expect(output).toBe("opened <.> <>\na b\n3\n");
});

test("a default command runs when none is given", async () => {
  expect((await sh("app", { defaultCommand: "help" }))[1]).toMatch(/^Usage: app/);
});

test("the program's name can choose the command", async () => {
  const link = join(scratch(), "echo");
  symlinkSync(app, link);
  expect(await sh(`node ${link} a b`, { multiCall: true })).toEqual([0, "a b\n", ""]);
});

test("a one-shot command loads one file, and help adds one more", async () => {
  const directory = scratch();
  const log = join(directory, "log");
  const hooks = `import { appendFileSync } from "node:fs";
    export const load = (url, context, next) => {
      appendFileSync(${JSON.stringify(log)}, url + "\\n");
      return next(url, context);
    };`;
  writeFileSync(join(directory, "hooks.mjs"), hooks);
  const register = `(await import("node:module")).register("./hooks.mjs", import.meta.url);`;
  writeFileSync(join(directory, "register.mjs"), register);
  const loadedBy = async (words: string) => {
    await sh(`: >log; node --import ./register.mjs "${app}" ${words}`, {}, directory);
    const files = readFileSync(log, "utf8").match(/[^/]+(?=\/dist\/)/g) ?? [];
    return files.toSorted();
  };
  expect(await loadedBy("echo hi")).toEqual(["shell"]);
  expect(await loadedBy("help")).toEqual(["shell", "shell"]);
});

test("a script of 100,000 lines runs in a small heap", async () => {
  const script = `yes "echo '${"x".repeat(300)}'" | head -100000`;
  const [status, output] = await sh(`${script} | node --max-old-space-size=24 "${app}" | wc -l`);
  expect([status, output.trim()]).toEqual([0, "100000"]);
});

test("lines at each limit run, and those past it are refused, under a memory cap", async () => {
  const [status, output] = await sh("node --max-old-space-size=256 test/fixtures/limits.mjs");
  const endings = ["524287", "200000", "LIMIT_EXCEEDED", "0", "LIMIT_EXCEEDED", "2"];
  expect([status, output.trim().split("\n")]).toEqual([0, endings]);
});
