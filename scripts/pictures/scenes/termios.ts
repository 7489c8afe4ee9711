import type { Scene } from "../scene";

export default {
  file: "packages/termios/docs/stty.svg",
  title: "What ttykit-stty -a prints",
  program: ["packages/termios/bin/ttykit-stty.js", "-a"],
  columns: 84,
  rows: 11,
  steps: [["", "extproc"]],
} satisfies Scene;
