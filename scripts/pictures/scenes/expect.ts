import type { Scene } from "../scene";

export default {
  file: "packages/expect/docs/trace.svg",
  title: "The trace of a script that answers a login",
  program: ["packages/expect/examples/trace.ts"],
  columns: 84,
  rows: 15,
  steps: [["", "Logged in"]],
} satisfies Scene;
