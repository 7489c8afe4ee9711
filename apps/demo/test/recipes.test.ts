import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { tmpdir, type } from "node:os";
import { join } from "node:path";
import { type SpawnOptions, spawn } from "@ttykit/expect";
import { getAttributes, openPty, readKey } from "@ttykit/termios";
import { type WithoutTtyOptions, withoutTty } from "@ttykit/testing";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { compiled } from "../../../scripts/test-compile";
import { needsUnix } from "../../../scripts/test-needs";

const here = (path: string) => join(import.meta.dirname, path);

const project = mkdtempSync(join(tmpdir(), "ttykit-recipes-"));
mkdirSync(join(project, "src"));
symlinkSync(here("../node_modules"), join(project, "node_modules"), "junction");
afterAll(() => rmSync(project, { recursive: true }));

const [, ...sections] = readFileSync(here("../../../docs/recipes.md"), "utf8").split(/^## /m);
const page = new Map(
  sections.map((section) => [
    section.slice(0, section.indexOf("\n")),
    [...section.matchAll(/^```ts\n(.*?)^```$/gms)].map(([, code]) => code),
  ]),
);
const covered = new Set<string>();

/** The ways to run the code under one heading. */
function runnersFor(heading: string) {
  needsUnix("sh, signals and a Unix pty");
  const file = join(project, "src", `${heading.replace(/\W+/g, "-")}.mts`);
  writeFileSync(file, page.get(heading)?.[0] ?? "");
  const node = [compiled(file)];
  return {
    /** `script` is the shell's command line, in which `"$@"` is the recipe. */
    onTerminal(script = 'exec "$@"', options: SpawnOptions = {}) {
      const args = ["-c", script, "sh", process.execPath, ...node];
      const session = spawn("sh", args, { screen: true, cwd: project, ...options });
      onTestFinished(async () => void (await session.close({ force: true })));
      return session;
    },
    detached: (args: string[] = [], options: WithoutTtyOptions = {}) =>
      withoutTty(process.execPath, [...node, ...args], { timeout: 50_000, ...options }),
  };
}

function recipe(heading: string, check: (run: ReturnType<typeof runnersFor>) => Promise<void>) {
  covered.add(heading);
  test(heading, () => check(runnersFor(heading)));
}

const success = { exitCode: 0, signal: null };
const printed = (stdout: string) => ({ ...success, stdout, stderr: "" });

recipe("Read one key", async ({ onTerminal, detached }) => {
  const session = onTerminal();
  await session.waitForScreen("Press a key");
  await session.press("up");
  await session.waitForScreen("You pressed up");
  expect(await session.wait()).toEqual(success);
  expect(await detached()).toEqual(printed("Press a key\nThe input has ended\n"));
});

recipe("Check for a key without waiting", async ({ onTerminal }) => {
  const [stopped, interrupted] = [onTerminal(), onTerminal()];
  await Promise.all([stopped.waitForScreen("Working"), interrupted.waitForScreen("Working")]);
  await Promise.all([stopped.press("x"), interrupted.press("ctrl+c")]);
  await stopped.waitForScreen(/stop\nStopped at \d+$/);
  expect(await interrupted.wait()).toEqual({ exitCode: null, signal: "SIGINT" });
});

recipe("Ask for a password", async ({ onTerminal, detached }) => {
  const session = onTerminal('echo data | "$@" | cat');
  await session.waitForScreen("Password");
  await session.send("hunter2\r");
  await session.waitForScreen("Read 7 characters");
  expect(session.buffer).not.toContain("hunter2");
  expect(await detached()).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("NO_TERMINAL"),
  });
});

recipe("Clear the screen", async ({ onTerminal, detached }) => {
  const { rows } = await onTerminal('echo old; "$@"').waitForScreen("A fresh start");
  expect(rows).toEqual(["A fresh start"]);
  expect(await detached()).toEqual(printed("A fresh start\n"));
});

recipe("Get the screen's size", async ({ onTerminal, detached }) => {
  const session = onTerminal(undefined, { columns: 90, rows: 30 });
  await session.waitForScreen("90 columns, 30 rows");
  session.resize({ columns: 50, rows: 10 });
  await session.waitForScreen("50 columns, 10 rows");
  await session.sendEof();
  expect(await session.wait()).toEqual(success);
  expect(await detached()).toEqual(printed("80 columns, 24 rows\n"));
});

recipe("Print in colour", async ({ onTerminal, detached }) => {
  const session = onTerminal();
  await session.waitForScreen("Failed 2 of 40 checks");
  expect(session.buffer).toContain("\x1b[31mFailed");
  expect(await detached()).toEqual(printed("Failed 2 of 40 checks\n"));
});

recipe("Tell whether the program is interactive", async ({ onTerminal, detached }) => {
  await onTerminal().waitForScreen("Somebody can answer");
  await onTerminal('"$@" | cat').waitForScreen("Running unattended");
  expect(await detached()).toEqual(printed("Running unattended\n"));
});

recipe("Talk to a serial port", async ({ detached }) => {
  using modem = openPty();
  const running = detached([modem.path]);
  let request = "";
  while (!request.endsWith("\r")) request += await readKey(modem.master);
  expect(request).toBe("ATI\r");
  expect(getAttributes(modem.master).outputSpeed).toBe(115200);
  writeSync(modem.master, "\r\nPretend 56K\r\nOK\r\n");
  expect(await running).toEqual(printed("The modem is: Pretend 56K\n"));
});

recipe("Trap Ctrl-C", async ({ onTerminal }) => {
  const session = onTerminal();
  await session.waitForScreen("Copying");
  await session.press("ctrl+c");
  await session.waitForScreen(/Stopped cleanly after \d+ files/);
  expect(await session.wait()).toEqual({ exitCode: 130, signal: null });
});

recipe("Time out a slow step", async ({ onTerminal }) => {
  const session = onTerminal();
  await session.waitForScreen("No answer in time");
  expect(await session.wait()).toEqual(success);
  await onTerminal('echo Ada >name; "$@" <name').waitForScreen("Hello, Ada");
});

recipe("Run a command with no shell", async ({ detached }) => {
  expect(await detached()).toEqual(printed("[two words]\n[$HOME]\n[*]\n[;]\n[$(date)]\n"));
});

recipe("End a child politely, then firmly", async ({ detached }) => {
  expect(await detached()).toEqual(printed("It took SIGKILL\n"));
});

recipe("Restore the terminal at exit", async ({ onTerminal }) => {
  for (const key of ["x", "ctrl+c"]) {
    const session = onTerminal('trap : INT; stty -g; "$@"; stty -g; echo over');
    await session.waitForScreen(({ text, cursor }) => text.includes("any key") && !cursor.visible);
    await session.press(key);
    const { cursor } = await session.waitForScreen("over");
    const [before, ...after] = session.buffer.match(/[\da-f]+(:[\da-f]+)+/g) ?? [];
    expect({ after, visible: cursor.visible }).toEqual({ after: [before], visible: true });
  }
});

recipe("Automate a login", async ({ detached }) => {
  const login = (PASSWORD: string) =>
    detached(["sh", here("fixtures/login.sh")], { env: { ...process.env, PASSWORD } });
  expect(await login("open sesame")).toEqual(printed(`Logged in to ${type()}\n`));
  expect((await login("guess")).stderr).toContain("Error: The password was refused");
});

test("every recipe is one program, and has its test above", () => {
  expect([...page.keys()]).toEqual([...covered]);
  expect([...page.values()].filter((blocks) => blocks.length !== 1)).toEqual([]);
});
