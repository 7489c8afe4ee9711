import type { Scene } from "../scene";

export default {
  file: "packages/prompt/docs/tasks.svg",
  title: "A list of tasks in which a test has failed",
  program: ["packages/prompt/examples/build.ts", "--fail"],
  columns: 76,
  rows: 26,
  steps: [["", /Pack.*cancelled/i]],
} satisfies Scene;
