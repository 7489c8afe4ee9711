// What an agent sees of notes.ts: the official client lists its tools, and calls them.
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";

const client = new Client({ name: "example", version: "1.0.0" });
const args = [...process.execArgv, join(import.meta.dirname, "notes.ts"), "mcp"];
await client.connect(new StdioClientTransport({ command: process.execPath, args }));

console.log("Tools");
for (const { name, description } of (await client.listTools()).tools) {
  console.log(`  ${name.padEnd(6)} ${description}`);
}

for (const [name, values] of [
  ["add", { text: "Buy milk" }],
  ["list", {}],
] as const) {
  const { structuredContent } = await client.callTool({ name, arguments: values });
  console.log(`\nCall ${name} with`, values);
  console.log(" ", structuredContent);
}
await client.close();
