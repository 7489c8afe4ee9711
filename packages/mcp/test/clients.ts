import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { Client as OldClient } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport as OldTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import {
  ElicitRequestSchema,
  ToolListChangedNotificationSchema,
} from "@modelcontextprotocol/sdk/types.js";

export const server = join(import.meta.dirname, "fixtures", "server.mjs");

export const CLIENTS = ["version 1", "version 2", "version 2, protocol of 2026"];

/** Starts a server with the official client. With `elicit`, the client can put questions. */
export async function connect(kind, { args = [server, "moved"], elicit = undefined } = {}) {
  const isOld = kind === "version 1";
  const parameters = { command: process.execPath, args, stderr: "pipe" };
  const transport = isOld ? new OldTransport(parameters) : new StdioClientTransport(parameters);
  const capabilities = elicit ? { elicitation: {} } : {};
  const versionNegotiation = { mode: kind.endsWith("2026") ? { pin: "2026-07-28" } : "legacy" };
  const info = { name: "test", version: "1" };
  const client = isOld
    ? new OldClient(info, { capabilities })
    : new Client(info, { capabilities, versionNegotiation });
  const seen = { stderr: "", errors: [], changes: 0 };
  client.onerror = (error) => seen.errors.push(error);
  transport.stderr.on("data", (chunk) => {
    seen.stderr += chunk;
  });
  if (elicit) {
    const method = isOld ? ElicitRequestSchema : "elicitation/create";
    client.setRequestHandler(method, ({ params }) => elicit(params));
  }
  client.setNotificationHandler(
    isOld ? ToolListChangedNotificationSchema : "notifications/tools/list_changed",
    () => void seen.changes++,
  );
  await client.connect(transport);
  // With the list, the client checks each result against its tool's schema.
  const { tools } = await client.listTools();

  async function call(name, values = {}, options = undefined) {
    const request = { name, arguments: values };
    const result = await (isOld
      ? client.callTool(request, undefined, options)
      : client.callTool(request, options));
    return { ...result, text: result.content.map(({ text }) => text).join("\n") };
  }
  return { client, tools, call, seen, close: () => client.close() };
}
