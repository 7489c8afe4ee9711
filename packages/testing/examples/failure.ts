// Shows a snapshot of a menu, and the error of a wait for text that the menu lacks.
import { createTerminal } from "@ttykit/testing";

const terminal = createTerminal({ columns: 30, rows: 5 });
terminal.streams.output.write("\x1b[1mPick a fruit\x1b[0m\n  apple\n> \x1b[36mpear\x1b[0m\n");

console.log((await terminal.waitFor("pear")).toSnapshot());
await terminal.waitFor("plum", { timeout: 100 }).catch((error) => console.log(String(error)));
