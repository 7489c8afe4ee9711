import { join } from "node:path";
import { Readable } from "node:stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { arg, findCommands, loadSettings, option, parseOptions, ShellError } from "../src";
import { echo, probe, scratch, shellOf, sink } from "./helpers";

async function warningsOf(work: () => unknown): Promise<unknown[]> {
  const emit = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => emit.mockRestore());
  await work();
  return emit.mock.calls.map(([message]) => message);
}

const typo = (name: string) => ({ [name]: undefined }) as never;
const shell = (settings = {}) =>
  shellOf([echo], { input: Readable.from([]), output: sink(), ...settings });

test.each<[string, string, (options: never) => unknown]>([
  ["stauts", "status", (options) => new ShellError("FAILED", "", options)],
  ["prefx", "prefix", (options) => findCommands({}, options)],
  ["abreviations", "abbreviations", (options) => parseOptions("", {}, options)],
  ["mxa", "max", (many) => arg.string({ many })],
  ["sumary", "summary", (topic) => shell({ topics: { topic } })],
  ["ouput", "output", (options) => shell().execute("echo", options)],
  ["singal", "signal", (options) => shell().capture("echo", options)],
  ["signl", "signal", (options) => shell().interact(options)],
  ["sigal", "signal", (options) => shell().complete("", 0, options)],
  ["keepgoing", "keepGoing", (options) => shell().runScript("echo", options)],
  ["nmae", "name", (source: object) => shell().runScript({ input: Readable.from([]), ...source })],
  ["apend", "append", (options) => shell().record(join(scratch(), "log"), options).close()],
])("%s gets one warning that offers %s", async (wrong, right, use) => {
  const warnings = await warningsOf(async () => {
    await use(typo(wrong));
    await use(typo(wrong));
  });
  expect(warnings).toEqual([expect.stringContaining(`"${wrong}"; did you mean "${right}"?`)]);
});

test.each<[string, (options: never) => unknown]>([
  ["a command", (definition) => probe("x", definition)],
  ["a shell", (definition) => shell(definition)],
  ["hooks", (hooks) => shell({ hooks })],
  ["system", (system) => shell({ system })],
  ["an argument", (settings) => arg.rest(settings)],
  ["an option", (settings) => option.count(settings)],
  ["loadSettings", (options) => loadSettings({}, options)],
  ["the settings command", async (options) => (await loadSettings({})).command(options)],
])("an unknown setting of %s is refused", async (_what, use) => {
  await expect(async () => use(typo("nonsense"))).rejects.toThrow(TypeError);
  await expect(async () => use(typo("nonsense"))).rejects.toThrow('no setting "nonsense"');
});

test("what the shell hands to the packages under it causes no warning", async () => {
  const output = sink();
  const ask = probe("ask", {
    run: async ({ prompt, out }) => out.print(`got ${await prompt.text({ message: "Name" })}`),
  });
  const app = shellOf([echo, ask], {
    input: Readable.from(["echo 'a b'\nask\nAda\nhelp\nhistory\nwrong\n"]),
    output,
    errorOutput: sink(),
    system: true,
    editor: { mode: "vi", inputrc: false, application: "other", suggest: false },
    history: { filter: () => true },
  });
  const warnings = await warningsOf(async () => {
    await app.interact();
    await app.complete("echo a > ");
    await app.runScript({ input: Readable.from(["echo\n"]), name: "script" }, { keepGoing: true });
  });
  expect(output.text).toContain("got Ada");
  expect(warnings).toEqual([]);
});
