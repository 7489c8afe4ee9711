import { input, search, select } from "@inquirer/prompts";
import { choices, filtering, message } from "./task.mjs";

// Inquirer 10 is made for Node 22, and this is all that it lacks on Node 20.
Promise.withResolvers ??= () => {
  const resolvers = {};
  const promise = new Promise((resolve, reject) => Object.assign(resolvers, { resolve, reject }));
  return { promise, ...resolvers };
};

// Inquirer leaves filtering to the program, so it gets the cheapest filter there is.
const source = (term = "") => choices.filter((choice) => choice.includes(term));
const list = filtering ? search : select;
const answer = await (choices
  ? list({ message, choices, source, pageSize: 10 })
  : input({ message }));
console.log(`<${choices ? answer : answer.length}>`);
