import { expect, test } from "vitest";
import { compiled } from "../../../scripts/test-compile";
import { onPty } from "./pty";

test.each([
  ["keys", "q quits", ["ctrl+c", "ctrl+left"], 'ctrl+c "\\u0003"\nctrl+left "\\u001b[1;5D"'],
  ["slider", "Volume █████░", ["right", "right", "left", "enter"], "Volume set to 6"],
])("the %s example works", async (name, ready, keys, result) => {
  const { terminal, settings } = onPty("node", [compiled(`examples/${name}.ts`)]);
  const cooked = settings();
  await terminal.waitFor(ready, { timeout: 30_000 });
  await expect.poll(settings, { timeout: 30_000 }).not.toBe(cooked);
  terminal.press(...keys);
  expect((await terminal.waitFor(result)).text.endsWith(result)).toBe(true);
});
