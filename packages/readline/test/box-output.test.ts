import { expect, test } from "vitest";
import { boxed } from "./box";
import { deferred } from "./open";

test("tokens show as they come, wrap at words, and leave the edit and its cursor alone", async () => {
  const { terminal, editor, line } = await boxed({ streaming: true, footer: "--" });
  terminal.type("ab\x02");
  editor.stream.write("Hello");
  expect((await terminal.waitFor("Hello")).rows).toEqual(["Hello", "> ab", "--"]);
  const before = terminal.written.length;
  editor.stream.write(" there,");
  await terminal.waitFor("there,");
  // Nothing is erased or written again for a token.
  expect(terminal.written.slice(before)).not.toMatch(/ab|Hello|\x1b\[[JK]/);
  for (const token of [" stream", "ing wor", "ld\n\n  x"]) editor.stream.write(token);
  terminal.type("-");
  const { rows, cursor } = await terminal.waitFor("  x");
  expect(rows).toEqual(["Hello there,", "streaming world", "", "  x", "> a-b", "--"]);
  expect(cursor).toMatchObject({ row: 4, column: 4 });
  expect(terminal.written).toMatch(/\x1b\[\?2026h.*world.*--.*\x1b\[\?2026l/s);
  editor.stream.write("y");
  terminal.press("enter");
  await line;
  expect((await terminal.screen()).rows.slice(3)).toEqual(["  xy", "> a-b"]);
});

test("a colour that is cut between tokens lasts over rows, and never reaches the edit", async () => {
  const { terminal, editor, styled } = await boxed({ streaming: true, initial: "typed" });
  editor.stream.write("a \x1b[");
  await terminal.waitFor("a\n");
  editor.stream.write(`1m${"b".repeat(19)} c\x1b[2J`);
  expect((await terminal.waitFor("c\n")).rows).toEqual(["a", "b".repeat(19), "c", "> typed"]);
  expect([await styled(2, "bold"), await styled(3, "bold")]).toEqual(["c", ""]);
});

test("a line that was begun between two reads goes on in the second", async () => {
  const { terminal, editor, line } = await boxed({ streaming: true });
  terminal.type("hi\r");
  await line;
  editor.stream.write("You");
  void editor.readLine();
  editor.stream.write(" said");
  expect((await terminal.waitFor("said")).rows).toEqual(["> hi", "You said", ">"]);
  editor.print("printed");
  expect((await terminal.screen()).rows).toEqual(["> hi", "You said", "printed", ">"]);
});

test("output waits while another program has the terminal", async () => {
  const [lent, returned] = [deferred(), deferred()];
  const lend = (edit) =>
    edit.lend(() => {
      lent.resolve();
      return returned.promise;
    });
  const { terminal, editor } = await boxed({ streaming: true, bindings: { f2: lend } });
  terminal.press("f2");
  await lent.promise;
  editor.stream.write("one\ntwo");
  expect((await terminal.screen()).text).toBe("");
  returned.resolve();
  expect((await terminal.waitFor("two")).rows).toEqual(["one", "two", ">"]);
});

test("any text, cut anywhere, ends as the same rows", async () => {
  const text = "Zwölf 日本語の文 boxers 👩‍👩‍👧 chase\r\nVictor across_the_whole_wide_dike today\n";
  const screens = [];
  for (const size of [1, 7, 1000]) {
    const { terminal, editor } = await boxed({ streaming: true });
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length; at += size) {
      editor.stream.write(bytes.subarray(at, at + size));
      if (size === 7) await terminal.screen();
    }
    screens.push((await terminal.waitFor("today\n>")).rows);
  }
  expect(screens.slice(0, 2)).toEqual([screens[2], screens[2]]);
});
