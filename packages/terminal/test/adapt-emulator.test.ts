import { createRequire } from "node:module";
import { expect, test, vi } from "vitest";
import { adaptTerminal, print, readKey, terminalSize } from "../src";

// testing's own copy of xterm.js.
const { Terminal } = createRequire(new URL("../../testing/", import.meta.url))("@xterm/headless");

test("an xterm.js terminal gives its keys and size, shows lines, and ends the input", async () => {
  const xterm = new Terminal({ cols: 30, rows: 5, allowProposedApi: true });
  const { input, output } = adaptTerminal(xterm);
  expect(terminalSize(output)).toEqual({ columns: 30, rows: 5 });
  xterm.resize(20, 4);
  expect(terminalSize(output)).toEqual({ columns: 20, rows: 4 });

  xterm.input("é\x1b[A");
  expect((await readKey({ input }))?.text).toBe("é");
  expect((await readKey({ input }))?.name).toBe("up");

  print("one\ntwö", { output });
  const row = (index: number) => xterm.buffer.active.getLine(index).translateToString(true);
  await vi.waitFor(() => expect([row(0), row(1)]).toEqual(["one", "twö"]), 30_000);

  const last = readKey({ input });
  xterm.dispose();
  expect(await last).toBeNull();
  expect(output.destroyed).toBe(true);
});
