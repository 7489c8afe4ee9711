// A program for node:readline/promises, with only its import changed.
import { createInterface } from "@ttykit/readline/node";

const rl = createInterface({ input: process.stdin, output: process.stdout });
const name = await rl.question("Name? ");
const color = await rl.question("Colour? ");
rl.close();
console.log(`${name} likes ${color}`);
