// A widget of your own: state, a view of it, and keys that change it.
import { takeTerminal } from "@ttykit/terminal";

let volume = 5;
const hold = takeTerminal({
  view: () => ({ lines: [`Volume ${"█".repeat(volume).padEnd(10, "░")}`, "← → and Enter"] }),
  onKey({ name }) {
    if (name === "left") volume = Math.max(volume - 1, 0);
    if (name === "right") volume = Math.min(volume + 1, 10);
    if (name === "enter") hold.close({ lines: [`Volume set to ${volume}`] });
    if (name === "ctrl+c") hold.close();
    if (name === "ctrl+z") hold.suspend();
  },
});
