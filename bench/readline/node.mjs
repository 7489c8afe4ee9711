import { createInterface } from "node:readline/promises";

const editor = createInterface({ input: process.stdin, output: process.stdout });
console.log(`<${(await editor.question("ready> ")).length}>`);
editor.close();
