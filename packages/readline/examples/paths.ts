// Tab completes a command and then file names, in whatever quoting you begin.
import { completePaths, completeWords, createEditor } from "@ttykit/readline";

const commands = completeWords(["open", { value: "remove", description: "Only pretends to" }]);
const files = completePaths();
const editor = createEditor({
  complete: (request) => (request.line.includes(" ") ? files : commands)(request),
});

for await (const line of editor) console.log(`You typed: ${line}`);
