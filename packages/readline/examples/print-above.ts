// Log lines appear above the line being edited.
import { Console } from "node:console";
import { createEditor } from "@ttykit/readline";

const editor = createEditor();
const log = new Console(editor.stream);
const timer = setInterval(() => log.info("tick", { at: new Date() }), 1000);

const line = await editor.readLine("chat> ").finally(() => clearInterval(timer));
editor.print(`You said: ${line}`);
