import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { command, createShell } from "@ttykit/shell";
import { expect, onTestFinished, test, vi } from "vitest";
import { compiled } from "../../../scripts/test-compile";
import { serveMcp } from "../src";
import { progressReporter } from "../src/progress";
import { connect, server } from "./clients";

const named = (name, more = {}) => command({ name, run() {}, ...more });
const shell = createShell({
  name: "app",
  commands: [
    named("look", { readOnly: true }),
    named("secret", { hidden: true, readOnly: true }),
    command({ name: "db", commands: [named("get"), named("edit", { needsTerminal: true })] }),
  ],
});

/** Serves on streams of the test's own, and asks for the list. */
async function offered(tools) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const serving = serveMcp(shell, { tools, input, output });
  input.write(`${JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/list" })}\n`);
  const { value } = await output[Symbol.asyncIterator]().next();
  input.end();
  await serving;
  return JSON.parse(value).result.tools.map(({ name }) => name);
}

test.each([
  [undefined, ["look", "db_get"]],
  [[], []],
  [["db"], ["db_get"]],
  [
    ["db/edit", "secret", "help"],
    ["secret", "db_edit", "help"],
  ],
  [({ readOnly }) => readOnly, ["look"]],
])("tools: %s offers %j", async (tools, names) => {
  expect(await offered(tools)).toEqual(names);
});

test.each([
  [shell, { tools: ["db gte"] }, 'did you mean "db get"'],
  [shell, { tool: ["look"] }, 'did you mean "tools"'],
  [shell, { limit: 0 }, "limit must be"],
  [shell, { input: new PassThrough() }, "both input and output"],
  [named("look"), {}, "what createShell returns"],
  [createShell({ name: "app", commands: [named("a.b"), named("a:b")] }), {}, "would both be"],
])("a mistake is refused before serving: %#", async (source, options, message) => {
  await expect(serveMcp(source, options)).rejects.toThrow(message);
});

test("aborting ends the server", async () => {
  const controller = new AbortController();
  const streams = { input: new PassThrough(), output: new PassThrough() };
  const serving = serveMcp(shell, { ...streams, signal: controller.signal });
  await vi.waitFor(() => expect(streams.input.listenerCount("data")).toBe(1));
  controller.abort(new Error("Enough"));
  await expect(serving).rejects.toThrow("Enough");
});

test.each(["moved", "guarded"])("at the end of input the program ends as usual: %s", (how) => {
  const input = `${JSON.stringify({ jsonrpc: "2.0", id: 1, method: "ping" })}\n`;
  const result = spawnSync(process.execPath, [server, how], { input, encoding: "utf8" });
  expect([result.status, result.stderr]).toEqual([0, "exit hook 0\n"]);
});

test("where descriptors cannot be moved, children are kept off the stream all the same", async () => {
  const mcp = await connect("version 2", { args: [server, "guarded", "noisy"] });
  onTestFinished(mcp.close);
  expect((await mcp.call("noisy")).text).toBe("done\n");
  await vi.waitFor(() => expect(mcp.seen.stderr).toMatch(/a child.*read 0.*a shell/s), 30_000);
  expect(mcp.seen.errors).toEqual([]);
});

test("progress only rises, across several spinners and bars", () => {
  const told = [];
  const report = progressReporter(({ progress }) => told.push(progress));
  report({ message: "Looking" });
  for (const total of [1000, 2]) {
    for (let done = 0; done <= total; done++) report({ message: "Copying", done, total });
  }
  expect(told).toHaveLength(1 + 101 + 3);
  expect(told).toEqual([...new Set(told)].sort((a, b) => a - b));
});

test("the example keeps notes", async () => {
  const example = join(import.meta.dirname, "..", "examples", "notes.ts");
  const mcp = await connect("version 2", { args: [compiled(example), "mcp"] });
  onTestFinished(mcp.close);
  await mcp.call("add", { text: "Buy milk" });
  expect((await mcp.call("list")).structuredContent).toEqual({
    result: [{ id: 1, text: "Buy milk" }],
  });
});
