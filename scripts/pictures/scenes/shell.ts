import type { Scene } from "../scene";

export default {
  file: "packages/shell/docs/shell.svg",
  title: "A shell made with @ttykit/shell",
  program: ["packages/shell/examples/deploy.ts"],
  columns: 80,
  rows: 18,
  steps: [
    ["", /deploy>$/],
    ["scale web 5\r", /to 5\ndeploy>$/],
    ["status\r", /┘\ndeploy>$/],
    ["scale queue many\r", /Invalid value.*\ndeploy>$/s],
    ["scale queue 3 --\t", /Print nothing/],
  ],
} satisfies Scene;
