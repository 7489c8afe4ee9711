// A program for node:readline, with only its import changed.
import readline from "@ttykit/readline/node";

const rl: readline.Interface = readline.createInterface({
  input: process.stdin,
  output: process.stdout,
  completer: (line) => [["hello", "help"].filter((word) => word.startsWith(line)), line],
});
rl.on("line", (line) => {
  console.log(`You said: ${line}`);
  rl.prompt();
});
rl.on("close", () => console.log("Goodbye"));
rl.prompt();
