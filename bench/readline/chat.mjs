import { createEditor } from "@ttykit/readline";
import { somePaths } from "./paths.mjs";

const paths = somePaths(100_000);
const editor = createEditor({
  multiline: true,
  wrap: "words",
  maxHeight: 10,
  foldPastes: true,
  selection: true,
  clipboard: true,
  historySearch: "list",
  streaming: true,
  cursorShapes: true,
  promptMarks: true,
  abbreviations: { btw: "by the way" },
  triggers: [
    { prefix: "/", at: "start", source: ["help", "quit"] },
    { prefix: "@", source: async () => paths },
  ],
  header: "A title",
  footer: ({ cursor }) => (cursor > 0 ? "Enter sends" : "Type a message"),
  styles: { match: ["bold", "cyan"] },
});

if (process.argv.includes("--stream")) {
  const start = performance.now();
  let sent = 0;
  // A timer may be late, so each one sends all the tokens that are due.
  setInterval(() => {
    for (; sent < performance.now() - start; sent++) editor.stream.write(" token");
  }, 1);
}
await editor.readLine("ready> ");
