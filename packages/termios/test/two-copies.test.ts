import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import * as first from "../src";
import { freshPty, pathTo, runFixture, saved, type } from "./support";

const project = mkdtempSync(join(tmpdir(), "ttykit-termios-"));
afterAll(() => rmSync(project, { recursive: true }));
const installed = join(project, "node_modules/@ttykit/termios");
for (const name of ["package.json", "dist"]) {
  cpSync(pathTo(`../${name}`), join(installed, name), { recursive: true });
}
symlinkSync(
  realpathSync(pathTo("../node_modules/koffi")),
  join(project, "node_modules/koffi"),
  "junction",
);
const second: typeof first = createRequire(join(project, "main.js"))("@ttykit/termios");

test("an error of one copy is an instance of the other's class", () => {
  expect(second.TermiosError).not.toBe(first.TermiosError);
  expect(() => second.getAttributes(-1)).toThrow(first.TermiosError);
  expect(() => first.getAttributes(-1)).toThrow(second.TermiosError);
  expect(new Error("other")).not.toBeInstanceOf(first.TermiosError);
  expect(second.TermiosError.name).toBe("TermiosError");
});

test("modes nest across copies, and may end oldest first", () => {
  const pty = freshPty();
  const before = saved(pty);
  const outer = first.readMode(pty.slave, "raw");
  const inner = second.readMode(pty.slave, "noecho");
  const inForce = saved(pty);
  expect(first.getAttributes(pty.slave).flags).toMatchObject({ echo: false, ixon: true });
  outer.close();
  expect(saved(pty)).toBe(inForce);
  inner.close();
  expect(saved(pty)).toBe(before);
});

test("one copy restores the mode that the other set", () => {
  const pty = freshPty();
  const before = saved(pty);
  first.setReadMode(pty.slave, "raw");
  second.setReadMode(pty.slave, "restore");
  expect(saved(pty)).toBe(before);
});

test("a read of a key keeps its mode when the other copy's read ends", async () => {
  const pty = freshPty();
  const before = saved(pty);
  const early = first.readKey(pty.slave, { timeout: 1 });
  const late = second.readKey(pty.slave);
  expect(await early).toBeUndefined();
  expect(first.getAttributes(pty.slave).flags.icanon).toBe(false);
  type(pty, "k");
  expect(await late).toBe("k");
  expect(saved(pty)).toBe(before);
});

test("bytes that one copy read ahead are the other's to count, read and flush", async () => {
  const pty = freshPty("-icanon");
  const readAhead = (text: string) => {
    type(pty, text);
    expect(() => first.readLineSync(pty.slave, { limit: 3 })).toThrow(/longer than 3/);
  };
  readAhead("half");
  expect(second.bytesWaiting(pty.slave)).toBe(4);
  type(pty, " a line\n");
  expect(await second.readLine(pty.slave)).toBe("half a line");
  readAhead("junk");
  second.flush(pty.slave, "input");
  expect(first.bytesWaiting(pty.slave)).toBe(0);
});

test("an error names the device that the other copy opened", () => {
  const pty = freshPty();
  expect(() => second.getForegroundGroup(pty.slave)).toThrow(pty.path);
});

test.each(["async", "blocking"])("Ctrl-C ends a %s read in both copies' modes", async (how) => {
  const pty = freshPty();
  const before = saved(pty);
  const program = runFixture(pty, "two-copies.mjs", [join(installed, "dist/index.js"), how]);
  await program.printed("ready");
  type(pty, "\x03");
  expect(await program.ended).toMatchObject({ signal: "SIGINT", output: "ready\n" });
  expect(saved(pty)).toBe(before);
});
