// Ctrl-X D inserts the date, and Alt-S puts sudo in front and accepts the line.
import { createEditor } from "@ttykit/readline";

const editor = createEditor({
  commands: {
    "insert-date": (edit) => edit.insert(new Date().toISOString().slice(0, 10)),
  },
  bindings: {
    "ctrl+x d": "insert-date",
    "alt+s": (edit) => {
      edit.replace(0, 0, "sudo ");
      edit.run("accept-line");
    },
  },
});
console.log(`You said: ${await editor.readLine("$ ")}`);
