// An asynchronous completer with descriptions, and a message where it has nothing to offer.
import { setTimeout as sleep } from "node:timers/promises";
import { type Completer, createEditor } from "@ttykit/readline";

const ACTIONS = [
  { value: "start", description: "Start the server" },
  { value: "status", description: "Say whether it is running" },
  { value: "stop", description: "Stop it" },
];

const complete: Completer = async ({ line, cursor, signal }) => {
  const typed = line.slice(0, cursor);
  if (typed.includes(" ")) {
    return { start: cursor, end: cursor, candidates: [], message: "A port, from 1 to 65535" };
  }
  await sleep(20, undefined, { signal });
  const candidates = ACTIONS.filter(({ value }) => value.startsWith(typed));
  return { start: 0, end: cursor, candidates };
};

console.log(`You chose: ${await createEditor({ complete }).readLine("server> ")}`);
