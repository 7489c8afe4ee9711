import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import * as first from "../src";

// Windows has neither `true` nor signals.
const isWindows = process.platform === "win32";
const pathTo = (name: string) => join(import.meta.dirname, name);
const project = mkdtempSync(join(tmpdir(), "ttykit-testing-"));
afterAll(() => rmSync(project, { recursive: true }));
const installed = join(project, "node_modules/@ttykit/testing");
for (const name of ["package.json", "dist"]) {
  cpSync(pathTo(`../${name}`), join(installed, name), { recursive: true });
}
symlinkSync(
  realpathSync(pathTo("../node_modules/@xterm")),
  join(project, "node_modules/@xterm"),
  "junction",
);
const second: typeof first = createRequire(join(project, "main.js"))("@ttykit/testing");

test("an error of one copy is an instance of the other's class", async () => {
  const timeOut = (copy: typeof first) => copy.createTerminal().waitFor("never", { timeout: 0 });
  expect(second.TestingError).not.toBe(first.TestingError);
  await expect(timeOut(second)).rejects.toBeInstanceOf(first.TestingError);
  await expect(timeOut(first)).rejects.toBeInstanceOf(second.TestingError);
  expect(second.TestingError.name).toBe("TestingError");
});

test.skipIf(isWindows)("children of both copies share one listener, and leave none", async () => {
  const before = process.listenerCount("SIGINT");
  const children = [first.withoutTty("true"), second.withoutTty("true")];
  expect(process.listenerCount("SIGINT")).toBe(before + 1);
  await Promise.all(children);
  expect(process.listenerCount("SIGINT")).toBe(before);
});

test.skipIf(isWindows)("SIGINT ends a caller that has a child from each copy", async () => {
  const copy = join(installed, "dist/index.js");
  const parent = spawn(process.execPath, [pathTo("fixtures/two-copies.mjs"), copy]);
  onTestFinished(() => void parent.kill());
  let printed = "";
  parent.stdout.on("data", (chunk) => {
    printed += chunk;
  });
  await vi.waitFor(() => expect(printed).toBe("ready\nready\n"), { timeout: 30_000 });
  parent.kill("SIGINT");
  expect(await once(parent, "exit")).toEqual([null, "SIGINT"]);
});
