import { PassThrough } from "node:stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { createTerminal, TestingError, withoutTty } from "../src";

const module = new URL("fixtures/no-tty-functions.mjs", import.meta.url);
const size = { columns: 20, rows: 5 };

function watchWarnings(): () => unknown[] {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([message]) => message);
}

test.each<[string, string, string, (options: object) => unknown]>([
  ["createTerminal", "cols", "columns", createTerminal],
  ["resize", "row", "rows", (options) => createTerminal().resize({ ...size, ...options })],
  ["waitFor", "timout", "timeout", (options) => createTerminal().waitFor("", options)],
  ["withoutTty", "inptu", "input", (options) => withoutTty(process.execPath, ["-v"], options)],
  ["withoutTty", "timout", "timeout", (options) => withoutTty({ module }, options)],
  ["withoutTty's function call", "arg", "args", (options) => withoutTty({ module, ...options })],
  ["TestingError", "exitcode", "exitCode", (options) => new TestingError("EXITED", "", options)],
])("%s warns once of %s, and goes on", async (caller, wrong, right, call) => {
  const warnings = watchWarnings();
  await call({ [wrong]: 1 });
  await call({ [wrong]: 1 });
  expect(warnings()).toEqual([`${caller} has no option "${wrong}"; did you mean "${right}"?`]);
});

test("right options get no warning, nor does a size with pixels", async () => {
  const warnings = watchWarnings();
  const windowSize = { ...size, pixelWidth: 0, pixelHeight: 0 };
  const terminal = createTerminal({ ...windowSize, env: { ANY: "1" }, answersQueries: false });
  await terminal.resize(windowSize);
  await terminal.waitFor("", { timeout: 0 });
  const output = new PassThrough();
  const { signal } = new AbortController();
  await withoutTty(
    { module, export: "default", args: [], execArgv: [] },
    { input: "", output, errorOutput: output, env: {}, cwd: "/", timeout: 60_000, signal },
  );
  expect(warnings()).toEqual([]);
});
