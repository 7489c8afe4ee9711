import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { spawn } from "@ttykit/expect";
import { createTerminal } from "@ttykit/testing";
import { expect, onTestFinished, test } from "vitest";
import { compiled } from "../../../scripts/test-compile";
import { needsUnix } from "../../../scripts/test-needs";
import { completePaths, createEditor } from "../src/index";
import { temporaryDirectory } from "./files";

/** Runs an example with this home directory, where its history is. */
async function start(HOME: string, name = "history") {
  needsUnix("a Unix pty");
  const example = fileURLToPath(new URL(`../examples/${name}.ts`, import.meta.url));
  const env = { ...process.env, HOME };
  const session = spawn(process.execPath, [compiled(example)], {
    screen: true,
    env,
    timeout: 30_000,
  });
  onTestFinished(async () => void (await session.close()));
  await session.waitForScreen(">");
  return session;
}

test("three lines that were accepted survive a kill, and Up brings them back", async () => {
  const home = temporaryDirectory();
  const first = await start(home);
  await first.send("\x1b[200~one\n#2\nthree\x1b[201~\r");
  await first.waitForScreen("Entry 1");
  process.kill(first.pid, "SIGKILL");
  await first.wait();

  const second = await start(home);
  await second.press("up");
  expect((await second.waitForScreen("three")).rows).toEqual(["> one", "  #2", "  three"]);
});

test("a warning appears once, above the line being edited", async () => {
  const home = temporaryDirectory();
  mkdirSync(join(home, ".ttykit-example_history"));
  const session = await start(home);
  await session.send("a\x10b\r!!c\r");
  const { text } = await session.waitForScreen("Entry 2: abc");
  const unwrapped = text.replace("\n", "");
  expect(unwrapped).toMatch(/^Cannot read the history file.*\(EISDIR\)\n> ab\nEntry 1: ab\n/s);
  expect(text.match(/Cannot/g)).toHaveLength(1);
});

test("a masked answer does not reach the file", async () => {
  const file = join(temporaryDirectory(), "history");
  const terminal = createTerminal();
  const editor = createEditor({ ...terminal.streams, history: { file } });
  terminal.type("secret\ropen\r");
  expect([await editor.readLine("", { mask: "*" }), await editor.readLine()]).toEqual([
    "secret",
    "open",
  ]);
  expect(readFileSync(file, "utf8")).toMatch(/^#\d+\nopen\n$/);
});

test.each([
  ['cat "my d', 0, 'cat "my dir/it\'s" '],
  ["cat my\\ d", 0, "cat my\\ dir/it\\'s "],
  ["cat 'my d' x", 3, "cat 'my dir/it'\\''s' x"],
])("Tab twice in %j, %i from its end, gives %j", async (typed, back, completed) => {
  const cwd = temporaryDirectory();
  mkdirSync(join(cwd, "my dir"));
  writeFileSync(join(cwd, "my dir", "it's"), "");
  const terminal = createTerminal();
  const line = createEditor({ ...terminal.streams, complete: completePaths({ cwd }) }).readLine();
  terminal.type(typed);
  terminal.press(...Array(back).fill("left"), "tab");
  await terminal.waitFor("dir/");
  terminal.press("tab");
  await terminal.waitFor("/it");
  terminal.press("enter");
  expect(await line).toBe(completed);
});

test("the paths example completes a command, then a file under ~", async () => {
  const home = temporaryDirectory();
  writeFileSync(join(home, "my file"), "");
  const session = await start(home, "paths");
  await session.send("o\t");
  await session.waitForScreen("open");
  await session.send("~/m\t");
  expect((await session.waitForScreen("file")).rows).toEqual(["> open ~/my\\ file"]);
});
