// Several people share one program, by default a shell. When the host leaves, the program ends.
//
//   kibitz.ts [--escape KEYS | --no-escape] [--group GID] [--] [PROGRAM [ARG...]]
//   kibitz.ts [--escape KEYS | --no-escape] --join SOCKET
//
// Whoever joins can type, and so acts with the host's rights. Only the host's own account can,
// unless --group lets in a group as well: `id -G` lists the numbers of the host's.
import { once } from "node:events";
import { chmodSync, chownSync, mkdtempSync, rmSync } from "node:fs";
import { stat } from "node:fs/promises";
import { createConnection, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { attach, connect, spawn } from "@ttykit/expect";
import { onExit } from "@ttykit/terminal";

const options = {
  escape: { type: "string", default: "ctrl+]" },
  "no-escape": { type: "boolean" },
  group: { type: "string" },
  join: { type: "string" },
} as const;

// What follows the program's name is the program's, even if it looks like an option.
const args = process.argv.slice(2);
const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
const start = tokens.find(({ kind }) => kind === "positional")?.index ?? args.length;
const { values } = parseArgs({ args: args.slice(0, start), options });
const [program = process.env.SHELL ?? "sh", ...programArgs] = args.slice(start);

const escapes = values["no-escape"] ? [] : [{ keys: values.escape }];
const leaving = values["no-escape"] ? "There is no escape key." : `${values.escape} leaves.`;

/** Opens the socket, and then the way to it, to a group. Returns who can join. */
function admit(directory: string, path: string, group: string | undefined): string {
  chmodSync(path, 0o600);
  if (group === undefined) return "Only your own account can join.";
  if (!/^\d+$/.test(group)) throw new TypeError("--group takes a number, as `id -G` prints them");
  for (const file of [path, directory]) chownSync(file, -1, Number(group));
  chmodSync(path, 0o660);
  chmodSync(directory, 0o710);
  return `Anyone in group ${group} can join, and act as you.`;
}

async function host(): Promise<void> {
  // The directory has mode 0700 from the start, so the socket is never open to anyone by accident.
  const directory = mkdtempSync(join(tmpdir(), "kibitz-"));
  onExit(() => rmSync(directory, { recursive: true, force: true }));
  const path = join(directory, "socket");
  await using shared = spawn(program, programArgs, { copyTerminal: true });

  const guests = new Set<Socket>();
  const server = createServer(async (guest) => {
    guests.add(guest);
    // A guest who vanishes has only left.
    guest.on("error", () => {});
    const copy = shared.log((text) => guest.write(text));
    guest.write("Joined.\r\n");
    await connect(guest, shared).catch(() => {});
    copy.close();
    guests.delete(guest);
  }).listen(path);
  await once(server, "listening");

  const who = admit(directory, path, values.group);
  console.log(`Sharing on ${path}\n${who} A guest passes that path to --join.\n${leaving}`);
  await shared.interact({ escapes });
  server.close();
  for (const guest of guests) guest.destroySoon();
  console.log("\nThe session has ended.");
}

async function visit(path: string): Promise<void> {
  const socket = createConnection(path);
  await once(socket, "connect");
  await using shared = attach(socket);
  console.log(leaving);
  const { reason } = await shared.interact({ escapes });
  console.log(reason === "end" ? "\nThe host has left." : "\nYou have left.");
}

// A socket is no program, so it needs no --join.
const isSocket = (await stat(program).catch(() => undefined))?.isSocket();
const socket = values.join ?? (isSocket ? program : undefined);
await (socket === undefined ? host() : visit(socket));
