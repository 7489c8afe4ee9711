import { createInterface } from "node:readline/promises";

const editor = createInterface({ input: process.stdin, output: process.stdout });
await editor.question("ready> ");
editor.close();
