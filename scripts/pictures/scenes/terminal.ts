import type { Scene } from "../scene";

export default {
  file: "packages/terminal/docs/slider.svg",
  title: "A volume slider",
  program: ["packages/terminal/examples/slider.ts"],
  columns: 40,
  rows: 3,
  steps: [
    ["", "Volume"],
    ["\x1b[C\x1b[C", "███████░"],
  ],
} satisfies Scene;
