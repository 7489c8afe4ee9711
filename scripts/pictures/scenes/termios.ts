import type { Scene } from "../scene";

export default {
  file: "packages/termios/docs/stty.svg",
  title: "What ttykit-stty -a prints",
  program: ["packages/termios/bin/ttykit-stty.js", "-a"],
  columns: 80,
  rows: 12,
  steps: [["", "extproc"]],
} satisfies Scene;
