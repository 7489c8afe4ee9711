import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { createTerminal } from "@ttykit/testing";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { plainSh } from "../../../scripts/test-needs";
import { onPty, root } from "./pty";

const directory = mkdtempSync(join(tmpdir(), "ttykit-"));
afterAll(() => rmSync(directory, { recursive: true, force: true }));

/** Copies the built packages into a `node_modules` of their own, and loads them from there. */
function install(folder) {
  for (const name of ["terminal", "text"]) {
    for (const part of ["package.json", "dist"]) {
      const target = join(directory, folder, "node_modules/@ttykit", name, part);
      cpSync(join(root, "..", name, part), target, { recursive: true });
    }
  }
  const entry = join(directory, folder, "index.mjs");
  writeFileSync(entry, 'export * from "@ttykit/terminal"; export * from "@ttykit/text";');
  return createRequire(entry)(entry);
}

const [one, two] = [install("one"), install("two")];

function edit(copy, streams, prompt) {
  let line = prompt;
  const hold = copy.takeTerminal({
    ...streams,
    view: () => ({ lines: [line], cursor: { line: 0, offset: line.length } }),
    onKey: (key) => (line += key.text),
  });
  onTestFinished(() => hold.close());
  return hold;
}

test("a line printed by one copy goes above the line that another is reading", async () => {
  expect(one.print).not.toBe(two.print);
  const terminal = createTerminal();
  edit(one, terminal.streams, "> ");
  terminal.type("abc");
  await terminal.waitFor("> abc");
  two.print("news", terminal.streams);
  expect(await terminal.waitFor("news")).toMatchObject({
    rows: ["news", "> abc"],
    cursor: { row: 1, column: 5 },
  });
});

test("a newer hold parks that of another copy, and has the keys until it closes", async () => {
  const terminal = createTerminal();
  edit(one, terminal.streams, "outer ");
  await terminal.waitFor("outer");
  const inner = edit(two, terminal.streams, "inner ");
  terminal.type("a");
  expect((await terminal.waitFor("inner a")).rows).toEqual(["inner a"]);
  inner.close({ lines: ["done"] });
  terminal.type("b");
  expect((await terminal.waitFor("outer b")).rows).toEqual(["done", "outer b"]);
  expect(terminal).toMatchObject({ raw: true, bracketedPaste: true });
});

test("only the newest reader gets a key, and the next gets what was typed ahead", async () => {
  const { streams } = createTerminal();
  const input = streams.input;
  const reads = [one.readKey({ input }), two.readKey({ input })];
  input.push("ab");
  expect((await Promise.all(reads)).map((key) => key.name)).toEqual(["b", "a"]);
});

test("raw mode lasts until the last copy has left it, in whichever order", () => {
  const terminal = createTerminal();
  const [first, second] = [one, two].map((copy) => copy.rawMode(terminal.streams.input));
  first.close();
  expect(terminal.raw).toBe(true);
  second.close();
  expect(terminal.raw).toBe(false);
});

test("copies share a pipe's lines, their count and their encoding", async () => {
  const input = new PassThrough().end(Buffer.from("\ufeffa\n日本\nc", "utf16le"));
  const lines = [];
  for (const copy of [one, two, one, two]) lines.push(await copy.readPlainLine({ input }));
  expect(lines).toEqual(["a", "日本", "c", null]);
  expect([one.linesRead(input), two.linesRead(input)]).toEqual([3, 3]);
});

test("instanceof knows the errors of another copy, and tells the classes apart", () => {
  expect(new one.InterruptError()).toBeInstanceOf(two.InterruptError);
  expect(new one.TerminalError("NO_TERMINAL", "none")).toBeInstanceOf(two.TerminalError);
  expect(new one.TextError("TOO_WIDE", "wide")).toBeInstanceOf(two.TextError);
  expect(new one.InterruptError()).not.toBeInstanceOf(two.TerminalError);
});

test("on a real terminal, copies share its screen and Ctrl-Z", async () => {
  const program = join(directory, "program.mjs");
  writeFileSync(
    program,
    `import * as one from "./one/index.mjs";
    import * as two from "./two/index.mjs";
    const mode = one.rawMode();
    const hold = two.takeTerminal({
      ...one.openTerminal(),
      view: () => ({ lines: ["> line"] }),
      onKey({ name }) {
        if (name === "p") one.print("news");
        if (name === "ctrl+z") hold.suspend();
        if (name === "q") process.exit();
      },
    });`,
  );
  const { terminal, settings } = onPty(plainSh(), ["-i"], {
    PS1: "sh$ ",
    ENV: "",
    PROGRAM: program,
  });
  const lastRow = (text) =>
    terminal.waitFor(({ rows }) => rows.at(-1) === text, { timeout: 30_000 });
  await lastRow("sh$");
  const cooked = settings();
  terminal.type('node "$PROGRAM"\r');
  await lastRow("> line");
  terminal.type("p");
  await terminal.waitFor("news");
  expect((await lastRow("> line")).rows.slice(1)).toEqual(["news", "> line"]);
  terminal.type("\x1a");
  await lastRow("sh$");
  expect(settings()).toBe(cooked);
  terminal.type("fg\r");
  await lastRow("> line");
  expect(settings()).not.toBe(cooked);
  terminal.type("q");
  await lastRow("sh$");
  expect(settings()).toBe(cooked);
});
