// Shows the name of each key, and what the terminal sent for it.
import { readKeys } from "@ttykit/terminal";

console.log("Press keys. q quits.");
for await (const key of readKeys({ signalKeys: false })) {
  if (key.name === "q") break;
  console.log(key.name, JSON.stringify(key.raw));
}
