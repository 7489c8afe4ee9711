import type { Scene } from "../scene";

export default {
  file: "docs/demo.svg",
  title: "A session in the ttykit demo",
  program: ["apps/demo/dist/main.js"],
  columns: 84,
  rows: 30,
  files: { "package.json": "{}\n", "release notes.md": "x".repeat(2400), "docs/index.md": "" },
  steps: [
    ["", /demo>$/],
    ["ls\r", /┘\ndemo>$/],
    ["spawn sh; send 'echo $((6*7))'; expect 42\r", /42\ndemo>$/],
    ["math add 1 two\r", /Invalid value.*\ndemo>$/s],
    ["cp --f\t'release notes.md' docs; s\t\t", /source/],
  ],
} satisfies Scene;
