import { Console } from "node:console";
import { expect, test } from "vitest";
import { reading } from "./open";

test("a log during an edit goes above it, and the edit goes on", async () => {
  const { terminal, line } = reading();
  terminal.type("ac");
  terminal.press("left");
  await terminal.waitFor("> ac");
  new Console(terminal.streams.output).log("news");
  expect(await terminal.screen()).toMatchObject({ rows: ["news", "> ac"], cursor: { column: 3 } });
  terminal.type("b\r");
  expect([await line, (await terminal.screen()).rows]).toEqual(["abc", ["news", "> abc"]]);
});

test("with captureOutput off, a write lands at the cursor", async () => {
  const { terminal } = reading({ captureOutput: false });
  await terminal.waitFor(">");
  terminal.streams.output.write("news");
  expect((await terminal.screen()).rows).toEqual(["> news"]);
});
