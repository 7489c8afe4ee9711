import { select, text } from "@ttykit/prompt";
import { choices, message } from "./task.mjs";

const answer = await (choices ? select({ message, choices }) : text({ message }));
console.log(`<${choices ? answer : answer.length}>`);
