import { autocomplete, select, text } from "@clack/prompts";
import { choices, filtering, message } from "./task.mjs";

const options = choices?.map((value) => ({ value }));
const list = filtering ? autocomplete : select;
const answer = await (choices ? list({ message, options, maxItems: 10 }) : text({ message }));
console.log(`<${choices ? answer : answer.length}>`);
