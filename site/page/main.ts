import "@xterm/xterm/css/xterm.css";
import { adaptTerminal } from "@ttykit/terminal";
import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";
import { createTour } from "./tour";

const THEME = {
  background: "#16181d",
  foreground: "#dcdfe4",
  red: "#f28b82",
  green: "#98d18a",
  yellow: "#e8c874",
  blue: "#7db4f0",
  magenta: "#d7a0e8",
  cyan: "#6fd0dc",
  brightBlack: "#8a909c",
};

async function runShellIn(element: HTMLElement): Promise<void> {
  const xterm = new Terminal({ fontSize: 14, theme: THEME });
  const fit = new FitAddon();
  xterm.loadAddon(fit);
  xterm.open(element);
  fit.fit();
  new ResizeObserver(() => fit.fit()).observe(element);

  // The shell takes Tab, so someone with no mouse needs another way out.
  xterm.attachCustomKeyEventHandler(({ key, shiftKey }) => {
    const leaves = key === "Escape" && shiftKey;
    if (leaves) document.querySelector<HTMLElement>(".live-shell ~ * a")?.focus();
    return !leaves;
  });

  const { input, output } = adaptTerminal(xterm);
  const tour = createTour({ input, output });
  // A page has nothing to exit to.
  while (input.readable) await tour.interact();
}

const element = document.getElementById("terminal");
if (element) void runShellIn(element);
