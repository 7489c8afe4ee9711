import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { spawn } from "@ttykit/expect";
import { expect, onTestFinished, test } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { temporaryDirectory } from "./files";
import { fixture } from "./open";

/** Installs the built package and its dependencies once more, and returns that project's folder. */
function installCopy(): string {
  const project = temporaryDirectory();
  for (const name of ["readline", "shellwords", "terminal", "text"]) {
    for (const part of ["package.json", "dist"]) {
      const built = fileURLToPath(new URL(`../../${name}/${part}`, import.meta.url));
      cpSync(built, join(project, "node_modules/@ttykit", name, part), { recursive: true });
    }
  }
  return project;
}

test("two copies know each other's classes, and share the terminal", async () => {
  needsUnix("a Unix pty");
  const session = spawn(process.execPath, [fixture("two-copies.mjs"), installCopy()], {
    screen: true,
    timeout: 30_000,
  });
  onTestFinished(async () => void (await session.close()));
  await session.waitForScreen("edit>");
  await session.send("ab\x1bOPc");
  await session.waitForScreen("abc");
  await session.send("\x03");
  const { text } = await session.waitForScreen("interrupted");
  expect(text.split("\n")).toEqual([
    "same class: false",
    "ReadlineError: true",
    "ShellwordsError: true",
    "Interface: true",
    "another class: false",
    "news",
    "edit> abc^C",
    "interrupted: true",
  ]);
});
