// Take the words that a command needs, and the rest of the line as it was typed.
import { createWordCursor } from "@ttykit/shellwords";

const words = createWordCursor(`tell "night shift" it's done`);
const command = words.pull();
const urgent = words.peek() === "--urgent" && words.pull() !== null;
console.log({ command, urgent, to: words.pull(), text: words.remainder() });
