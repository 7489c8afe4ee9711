import { fileURLToPath } from "node:url";
import { spawn } from "@ttykit/expect";
import { expect, onTestFinished, test } from "vitest";
import { compiled } from "../../../scripts/test-compile";
import { needsUnix } from "../../../scripts/test-needs";

const cwd = fileURLToPath(new URL("..", import.meta.url));

test.each([
  ["basic", "say>", "hi\r\x04", "You said: hi"],
  ["vi-mode", "[i] vi>", "one twojkbD\r", "You said: one"],
  ["multi-line", "sql>", "select\r1;\r", 'Running "select\\n1;"'],
  ["completion-menu", "server>", "stop\r", "You chose: stop"],
  ["decoration", "What changed?", "F\x05\r", "Subject: Fix the width of emoji"],
  ["secret", "Token:", "abc\r", "Token: ***\nThe token has 3 characters"],
  ["custom-commands", "$", "ls\x1bs", "You said: sudo ls"],
  ["print-above", /tick.*\nchat>/, "hi\r", "You said: hi"],
  ["redirected", "title>", "hi\r", "Title: hi"],
  ["socket", "The client", "", "The client said: hello world"],
])("the example %s runs", async (name, ready, keys, result) => {
  needsUnix("a Unix pty");
  const args = [compiled(`examples/${name}.ts`)];
  const session = spawn(process.execPath, args, { cwd, screen: true, timeout: 30_000 });
  onTestFinished(async () => void (await session.close()));
  await session.waitForScreen(ready);
  if (keys) await session.send(keys);
  expect(await session.wait()).toMatchObject({ exitCode: 0 });
  expect((await session.screen()).text).toContain(result);
});
