import type { Scene } from "../scene";

export default {
  file: "packages/text/docs/text.svg",
  title: "A table, a shortened path and a wrapped paragraph",
  program: ["packages/text/examples/report.ts"],
  columns: 68,
  rows: 14,
  steps: [["", "two logs."]],
} satisfies Scene;
