// Two people share one shell. With no argument this hosts, and prints the socket that a guest
// passes as the argument. Ctrl-] leaves; when the host leaves, the shell ends.
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { createConnection, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { attach, connect, spawn } from "@ttykit/expect";
import { onExit } from "@ttykit/terminal";

async function host(): Promise<void> {
  // The directory has mode 0700 from the start, so the socket is never open to anyone else.
  const directory = mkdtempSync(join(tmpdir(), "kibitz-"));
  onExit(() => rmSync(directory, { recursive: true, force: true }));
  const path = join(directory, "socket");
  await using shell = spawn(process.env.SHELL ?? "sh", [], { copyTerminal: true });

  const guests = new Set<Socket>();
  const server = createServer(async (guest) => {
    guests.add(guest);
    // A guest who vanishes has only left.
    guest.on("error", () => {});
    const copy = shell.log((text) => guest.write(text));
    guest.write("Joined. Ctrl-] leaves.\r\n");
    await connect(guest, shell).catch(() => {});
    copy.close();
    guests.delete(guest);
  }).listen(path);
  await once(server, "listening");
  chmodSync(path, 0o600);

  console.log(`Sharing on ${path}\nCtrl-] ends the session.`);
  await shell.interact();
  server.close();
  for (const guest of guests) guest.destroySoon();
  console.log("\nThe session has ended.");
}

async function visit(path: string): Promise<void> {
  const socket = createConnection(path);
  await once(socket, "connect");
  await using shell = attach(socket);
  const { reason } = await shell.interact();
  console.log(reason === "end" ? "\nThe host has left." : "\nYou have left.");
}

const [path] = process.argv.slice(2);
await (path === undefined ? host() : visit(path));
