// An editor for each connection to a Unix socket, with a client that types one line.
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createEditor } from "@ttykit/readline";
import { adaptTerminal } from "@ttykit/terminal";

const server = createServer(async (socket) => {
  const { input, output } = adaptTerminal(socket, { columns: 80, rows: 24 });
  for await (const line of createEditor({ input, output, inputrc: false })) {
    console.log(`The client said: ${line}`);
  }
  socket.end();
  server.close(() => rmSync(folder, { recursive: true }));
});

const folder = mkdtempSync(join(tmpdir(), "ttykit-"));
// On Windows such a socket is a named pipe.
const path = join(process.platform === "win32" ? "\\\\?\\pipe" : "", folder, "editor.sock");
const [CTRL_A, CTRL_D] = ["\x01", "\x04"];
server.listen(path, () => connect(path).resume().write(`world${CTRL_A}hello \r${CTRL_D}`));
