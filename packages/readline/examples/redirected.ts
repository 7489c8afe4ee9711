// Asks on the controlling terminal, so that `cat notes | program > result` still can.
import { createEditor } from "@ttykit/readline";
import { openTerminal } from "@ttykit/terminal";

const terminal = openTerminal();
try {
  const { input, output } = terminal;
  console.log(`Title: ${await createEditor({ input, output }).readLine("title> ")}`);
} finally {
  terminal.close();
}
