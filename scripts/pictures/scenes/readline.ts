import type { Scene } from "../scene";

export default {
  file: "packages/readline/docs/chat.svg",
  title: "A chat box with a reply, a folded paste and a menu of files",
  program: ["packages/readline/examples/chat.ts"],
  columns: 76,
  rows: 11,
  files: Object.fromEntries(
    ["src/parser.ts", "src/print.ts", "test/parser.test.ts", "docs/parsing.md", "package.json"].map(
      (name) => [name, ""],
    ),
  ),
  steps: [
    ["", "/ for commands"],
    ["Why does the build fail?\r", /typing\..*\/ for commands/s],
    [`Here is the log: \x1b[200~${"error\n".repeat(299)}error\x1b[201~`, "[300 lines]"],
    ["\nIs the fault in @pars", /@pars\n.*parsing\.md/s],
  ],
} satisfies Scene;
