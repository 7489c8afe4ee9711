// Vi keys, with the mode as one letter, and `j k` in place of Esc.
import { createEditor } from "@ttykit/readline";

const editor = createEditor({
  mode: "vi",
  modeIndicator: ({ mode }) => `[${mode.charAt("vi-".length)}] `,
  bindings: { "j k": "vi-movement-mode" },
});
console.log(`You said: ${await editor.readLine("vi> ")}`);
