// Reads lines until Ctrl-D. Up recalls earlier ones, and Ctrl-R searches them.
import { createEditor } from "@ttykit/readline";

for await (const line of createEditor({ prompt: "say> " })) {
  console.log(`You said: ${line}`);
}
