// History that lasts: Up, Ctrl-R and `!!` reach the lines of earlier runs.
import { createEditor } from "@ttykit/readline";

const editor = createEditor({
  history: { file: "~/.ttykit-example_history", limit: 500, skipLeadingSpace: true, expand: true },
});

for await (const line of editor) console.log(`Entry ${editor.history.length}: ${line}`);
