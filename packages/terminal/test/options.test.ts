import { PassThrough } from "node:stream";
import { createTerminal } from "@ttykit/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import {
  adaptTerminal,
  isInteractive,
  onResize,
  print,
  readKey,
  readKeys,
  readPlainLine,
  takeTerminal,
} from "../src";
import { onPty } from "./pty";

function watchWarnings() {
  const emit = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => emit.mockRestore());
  return () => emit.mock.calls.map(([message]) => message);
}

const view = () => ({ lines: [] });
const ended = () => new PassThrough().end();

test.each([
  ["readKey", "timout", "timeout", (more) => readKey({ input: ended(), ...more })],
  ["readKeys", "singal", "signal", (more) => readKeys({ input: ended(), ...more }).next()],
  ["readPlainLine", "ecko", "echo", (more) => readPlainLine({ input: ended(), ...more })],
  ["print", "ouput", "output", (more) => print("a", { output: new PassThrough(), ...more })],
  ["onResize", "ouput", "output", (more) => onResize(view, more)()],
  ["isInteractive", "inptu", "input", (more) => isInteractive(more)],
  ["adaptTerminal", "cols", "columns", (more) => adaptTerminal(ended(), more)],
  ["resize", "cols", "columns", (more) => adaptTerminal(ended()).resize(more)],
  [
    "takeTerminal",
    "onkey",
    "onKey",
    (more) => takeTerminal({ ...createTerminal().streams, view, ...more }).close(),
  ],
])("%s warns once of %s, and suggests %s", async (caller, wrong, right, call) => {
  const warnings = watchWarnings();
  await call({ [wrong]: 1 });
  await call({ [wrong]: 1 });
  expect(warnings()).toEqual([`${caller} has no option "${wrong}"; did you mean "${right}"?`]);
});

test("a whole terminal, a widget, or a larger object with the streams gets no warning", async () => {
  const warnings = watchWarnings();
  const terminal = { ...adaptTerminal(ended()), close() {} };
  class Widget {
    output = terminal.output;
    lines = [];
    view() {
      return { lines: this.lines };
    }
  }
  takeTerminal(new Widget()).close();
  takeTerminal({ ...terminal, view }).close();
  print("a", terminal);
  onResize(view, terminal)();
  isInteractive({ ...terminal, theme: "dark" });
  terminal.resize(createTerminal().streams.output);
  await readKey(terminal);
  await readPlainLine(terminal);
  expect(warnings()).toEqual([]);
});

test("a timeout may be a number in a string, and may not be negative", async () => {
  const { streams } = createTerminal();
  expect(await readKey({ ...streams, timeout: "0" })).toBeUndefined();
  await expect(readKey({ ...streams, timeout: -1 })).rejects.toThrow(RangeError);
});

test("the warning goes above a live frame", async () => {
  const program = `import { takeTerminal } from "@ttykit/terminal";
    takeTerminal({ view: () => ({ lines: ["title", "> line"] }), onKey() {}, onend() {} });`;
  const { terminal } = onPty(process.execPath, ["--input-type=module", "-e", program]);
  const { rows } = await terminal.waitFor(
    ({ rows }) => rows.join("").includes("onend") && rows.at(-1) === "> line",
    { timeout: 30_000 },
  );
  expect(rows[0]).toMatch(/^\(node:\d+\) \[TTYKIT_UNKNOWN_OPTION\]/);
  expect(rows.slice(-2)).toEqual(["title", "> line"]);
});
