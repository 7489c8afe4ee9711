import { PassThrough } from "node:stream";
import { spawn } from "@ttykit/expect";
import { adaptTerminal } from "@ttykit/terminal";
import { createTerminal } from "@ttykit/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { needsUnix } from "../../../scripts/test-needs";
import { completePaths, completeWords, createEditor, pathCandidates } from "../src";
import { createInterface, type ReadLineOptions } from "../src/node/index";
import { fixture, open } from "./open";

function watchWarnings(): () => unknown[] {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([message]) => message);
}

const piped = () => new PassThrough().end("line\n");
const read = (options: never) => createEditor({ input: piped() }).readLine("", options);

test.each<[string, string, string, (options: never) => unknown]>([
  ["createEditor", "promt", "prompt", createEditor],
  ["createEditor's history", "fiel", "file", (history) => createEditor({ history })],
  ["readLine", "msak", "mask", read],
  ["completeWords", "ignorecase", "ignoreCase", (options) => completeWords([], options)],
  ["completePaths", "qouting", "quoting", completePaths],
  ["pathCandidates", "dotFiles", "dotfiles", (options) => pathCandidates("x", options)],
  [
    "createInterface",
    "histroySize",
    "historySize",
    (options: object) => createInterface({ input: piped(), ...options }).close(),
  ],
  ["question", "singal", "signal", (options) => createInterface(piped()).question("", options)],
])("%s warns once of %s, and suggests %s", async (caller, wrong, right, call) => {
  const warnings = watchWarnings();
  await call({ [wrong]: "*" } as never);
  await call({ [wrong]: "*" } as never);
  expect(warnings()).toEqual([`${caller} has no option "${wrong}"; did you mean "${right}"?`]);
});

test("a read warns of an option that only an editor takes, and refuses a bad value", async () => {
  const warnings = watchWarnings();
  expect(await read({ mode: "vi" } as never)).toBe("line");
  expect(warnings()).toEqual([expect.stringContaining('readLine has no option "mode"')]);
  await expect(read({ mode: "ed" } as never)).rejects.toThrow(TypeError);
  await expect(read({ history: 1 } as never)).rejects.toThrow(TypeError);
});

test("one object may serve an editor and its reads, and is passed on without a warning", async () => {
  const warnings = watchWarnings();
  const options = {
    mode: "vi",
    history: { limit: 5, expand: true },
    complete: completePaths({ cwd: fixture(""), quoting: "shell" }),
  } as const;
  const { editor, terminal } = open(options);
  const line = editor.readLine("> ", options);
  terminal.streams.input.push("missp\t\r");
  expect(await line).toBe("misspelt.mjs ");
  expect(warnings()).toEqual([]);
});

test("an adapted terminal may be spread into the options", () => {
  const warnings = watchWarnings();
  const adapted = adaptTerminal(new PassThrough());
  createEditor({ ...adapted });
  createInterface({ ...adapted }).close();
  expect(warnings()).toEqual([]);
});

test("an AbortController may stand for the options", async () => {
  const warnings = watchWarnings();
  expect(await read(new AbortController() as never)).toBe("line");
  expect(await createInterface(piped()).question("", new AbortController())).toBe("line");
  expect(warnings()).toEqual([]);
});

test("every option of Node's own module passes without a warning", () => {
  const warnings = watchWarnings();
  const options: Required<ReadLineOptions> = {
    ...createTerminal().streams,
    completer: (line) => [[], line],
    terminal: true,
    history: [],
    historySize: 5,
    removeHistoryDuplicates: true,
    prompt: "",
    signal: new AbortController().signal,
    crlfDelay: Infinity,
    escapeCodeTimeout: 50,
    tabSize: 4,
  };
  const rl = createInterface(options);
  rl.prompt();
  rl.close();
  expect(warnings()).toEqual([]);
});

test("a warning stands on lines of its own, and the edit stays whole below it", async () => {
  needsUnix("a Unix pty");
  const session = spawn(process.execPath, [fixture("misspelt.mjs")], {
    screen: true,
    columns: 120,
    timeout: 30_000,
  });
  onTestFinished(async () => void (await session.close()));
  await session.waitForScreen("msak");
  await session.send("one\rtwo");
  await session.waitForScreen("two");
  await session.send("\x1bOP");
  await session.waitForScreen("histroy");
  await session.send("\x01x");
  const { text } = await session.waitForScreen("xtwo");
  expect(text.split("\n").filter((line) => !line.includes("--trace-warnings"))).toEqual([
    expect.stringMatching(/^\(node:\d+\).* readLine has no option "msak"; did you mean "mask"\?$/),
    "first> one",
    expect.stringMatching(/^\(node:\d+\).* has no option "histroy"; did you mean "history"\?$/),
    "second> xtwo",
  ]);
});
