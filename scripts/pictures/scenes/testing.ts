import type { Scene } from "../scene";

export default {
  file: "packages/testing/docs/failure.svg",
  title: "A snapshot with styles, and the error of a wait that failed",
  program: ["packages/testing/examples/failure.ts"],
  columns: 84,
  rows: 12,
  steps: [["", /plum.*pear/s]],
} satisfies Scene;
