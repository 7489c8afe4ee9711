// Sends a message over a socket, to a small SMTP server that this example starts.
import { once } from "node:events";
import { type AddressInfo, createConnection, createServer, type Socket } from "node:net";
import { attach } from "@ttykit/expect";

async function serve(socket: Socket): Promise<void> {
  await using client = attach(socket, { lineEnding: "\r\n" });
  await client.sendLine("220 localhost ready");
  for (;;) {
    const { before: command } = await client.expect("\r\n");
    if (command === "QUIT") return await client.sendLine("221 Bye");
    if (command === "DATA") {
      await client.sendLine("354 End with a full stop on a line of its own");
      const { before: message } = await client.expect("\r\n.\r\n");
      console.log(`The server received ${JSON.stringify(message)}`);
    }
    await client.sendLine("250 OK");
  }
}

const server = createServer(serve).listen(0, "127.0.0.1");
await once(server, "listening");
const { port } = server.address() as AddressInfo;
await using smtp = attach(createConnection(port, "127.0.0.1"), { lineEnding: "\r\n" });

async function reply(expected: string): Promise<void> {
  const { groups, match } = await smtp.expect(/^(?<code>\d{3}) .*\r\n/m);
  if (groups.code !== expected) throw new Error(`The server said ${match}`);
  console.log(match.trim());
}

await reply("220");
for (const [line, code] of [
  ["HELO localhost", "250"],
  ["MAIL FROM:<sender@example.com>", "250"],
  ["RCPT TO:<recipient@example.com>", "250"],
  ["DATA", "354"],
  ["Subject: Hello\r\n\r\nIt works.\r\n.", "250"],
  ["QUIT", "221"],
] as const) {
  await smtp.sendLine(line);
  await reply(code);
}
server.close();
