import type { Scene } from "../scene";

export default {
  file: "packages/prompt/docs/tasks.svg",
  title: "A list of tasks with subtasks and a progress bar",
  program: ["packages/prompt/examples/build.ts"],
  columns: 76,
  rows: 26,
  steps: [["", /[2-4]\.\d MB/]],
} satisfies Scene;
