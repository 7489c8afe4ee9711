// Prepares a shell, hands it to the user, and takes it back.
import { spawn } from "@ttykit/expect";

await using shell = spawn("sh", [], { copyTerminal: true });
await shell.sendLine("PS1='yours> '", { skipEcho: true });

console.log("Ctrl-] returns to the script, and Ctrl-A d types the date command.");
const { reason } = await shell.interact({
  escapes: [
    { keys: "ctrl+]" },
    {
      keys: "ctrl+a d",
      async handle() {
        await shell.sendLine("date");
        return "continue";
      },
    },
  ],
});

if (reason !== "end") {
  await shell.sendLine('echo "[$PWD]"', { skipEcho: true });
  const { groups } = await shell.expect(/\[(.*)\]/);
  console.log(`\nYou left the shell in ${groups[1]}`);
}
