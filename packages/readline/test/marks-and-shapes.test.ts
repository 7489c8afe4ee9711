import { expect, test } from "vitest";
import { open, reading } from "./open";

const shapes = (written: string) => [...written.matchAll(/\x1b\[(\d) q/g)].map(([, n]) => n);
/** The output with each prompt mark as `<A>`, and no other sequence or padding. */
const marked = (written: string) =>
  written.replace(/\x1b\]133;(.*?)\x07/g, "<$1>").replace(/ +\r|\r|\x1b\[[^a-zA-Z]*[a-zA-Z]/g, "");

test("each vi mode has a cursor shape, and the user's own comes back", async () => {
  const { terminal, line } = reading({ mode: "vi", cursorShapes: true });
  await terminal.waitFor("(ins)");
  terminal.press("a", "escape");
  await terminal.waitFor("(cmd)");
  terminal.press("R");
  await terminal.waitFor("(rep)");
  terminal.press("enter");
  await line;
  expect(shapes(terminal.written)).toEqual(["6", "2", "4", "0"]);
});

test("by default the editor sets no shape, mark or keyboard mode", async () => {
  const { terminal, line } = reading({ mode: "vi" });
  await terminal.waitFor("(ins)");
  terminal.press("enter");
  await line;
  expect(terminal.written).not.toMatch(/ q|\]133|\[[<>]/);
});

test("prompt marks surround the prompt and the output, with the status", async () => {
  const { terminal, editor } = open({ prompt: "top\n$ ", promptMarks: true });
  for (const status of [3, undefined]) {
    const line = editor.readLine();
    await terminal.screen();
    terminal.type("ls\r");
    await line;
    editor.print("out");
    if (status) editor.reportStatus(status);
  }
  await editor.close();
  const command = "<A;redraw=0>top\n$ <B>ls\n<C>out\n";
  expect(marked(terminal.written)).toBe(`${command}<D;3>${command}<D>`);
});

test("a prompt is marked again under what is printed", async () => {
  const { terminal, editor } = reading({ promptMarks: true });
  await terminal.screen();
  editor.print("news");
  expect((await terminal.screen()).rows).toEqual(["news", ">"]);
  expect(marked(terminal.written)).toMatch(/news\n<A;redraw=0>> <B>$/);
});
