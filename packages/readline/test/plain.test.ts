import { PassThrough, Readable } from "node:stream";
import { createTerminal } from "@ttykit/testing";
import { expect, test } from "vitest";
import { createEditor, type EditorOptions } from "../src";

function piped(text: string, options: EditorOptions = {}) {
  const output = new PassThrough({ encoding: "utf8" });
  const input = Readable.from([Buffer.from(text)], { objectMode: false });
  return { editor: createEditor({ input, output, ...options }), written: () => output.read() };
}

test("a pipe gives every line, and the prompt has no escape sequences", async () => {
  const { editor, written } = piped("a\r\n\nb\tc", { prompt: "\x1b[1m>\x1b[0m " });
  const lines = [];
  for await (const line of editor) lines.push(line);
  expect(lines).toEqual(["a", "", "b\tc"]);
  expect(written()).toBe("> > > > ");
  expect(editor.history.length).toBe(0);
  expect(editor.features).toMatchObject({ editing: false, color: false, history: false });
});

test("isComplete joins lines, and the end of input gives what there is", async () => {
  const { editor } = piped("a\nb;\nc\n", { isComplete: (text) => text.endsWith(";") });
  const lines = [await editor.readLine(), await editor.readLine(), await editor.readLine()];
  expect(lines).toEqual(["a\nb;", "c", null]);
});

test("a refused line is explained, and another is read", async () => {
  const validate = async (text: string) => (text === "b" ? undefined : "Not that");
  const { editor, written } = piped("a\nb\n", { validate });
  expect(await editor.readLine()).toBe("b");
  expect(written()).toBe("> Not that\n> ");
});

test("a line past the limit is an error", async () => {
  const { editor } = piped(`${"x".repeat(100)}\n`, { limit: 10 });
  await expect(editor.readLine()).rejects.toMatchObject({
    name: "ReadlineError",
    code: "LINE_TOO_LONG",
  });
});

test("abort and close end a read that waits", async () => {
  const editor = createEditor({ input: new PassThrough(), output: new PassThrough() });
  const controller = new AbortController();
  const aborted = editor.readLine("", { signal: controller.signal });
  controller.abort("stop");
  await expect(aborted).rejects.toBe("stop");
  const closed = editor.readLine();
  await editor.close();
  expect(await closed).toBeNull();
});

test.each([{ TERM: "dumb" }, { TTYKIT_PLAIN: "1" }])("%j reads plain lines", async (env) => {
  const terminal = createTerminal({ env });
  const editor = createEditor({ ...terminal.streams, history: { expand: true } });
  terminal.type("make\nsudo !!\n");
  expect([await editor.readLine(), await editor.readLine()]).toEqual(["make", "sudo make"]);
  terminal.type("hunter2\n");
  expect(await editor.readLine("Password: ", { mask: "*" })).toBe("hunter2");
  expect(editor.history.entries()).toEqual(["make", "sudo make"]);
  expect(terminal.written).not.toContain("\x1b");
});

test("features tell what a terminal allows", () => {
  const editor = createEditor({ ...createTerminal().streams, inputrc: false, suggest: true });
  expect(editor.features).toEqual({
    editing: true,
    color: true,
    history: true,
    completion: false,
    suggestions: true,
  });
});
