import type { Scene } from "../scene";

export default {
  file: "packages/prompt/docs/form.svg",
  title: "A form with answered questions and an open list of tools",
  program: ["packages/prompt/examples/setup.ts"],
  columns: 76,
  rows: 21,
  steps: [
    ["", "my-app"],
    ["rocket\r", "CoffeeScript"],
    ["\r", "Strict?"],
    ["\r", "docker"],
  ],
} satisfies Scene;
