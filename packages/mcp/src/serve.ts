import type { Context, Shell } from "@ttykit/shell";
import { checkMcpOptions, DEFAULT_LIMIT, type McpOptions } from "./options";
import { type Channel, reserveStdio } from "./stdio/reserve";
import type { ToolCall } from "./tool-call";
import { checkNames, chooseTools } from "./tools";

type Served = Pick<Shell, "call" | "describe">;

/**
 * Serves a shell's commands as MCP tools, until the client closes the connection. Give it a shell,
 * or a handler's context: that command is then no tool itself, and Ctrl-C ends the server.
 *
 * @example
 * ```ts
 * import { serveMcp } from "@ttykit/mcp";
 * import { arg, command, createShell } from "@ttykit/shell";
 *
 * const greet = command({
 *   name: "greet",
 *   args: { who: arg.string() },
 *   run: ({ args, out }) => out.print(`Hello, ${args.who}`),
 * });
 * await serveMcp(createShell({ name: "app", commands: [greet] }), { tools: ["greet"] });
 * ```
 */
export async function serveMcp(
  source: Served | Pick<Context, "shell" | "path" | "signal" | "interactive">,
  options: McpOptions = {},
): Promise<void> {
  checkMcpOptions(options);
  const context = typeof source === "object" && source && "shell" in source ? source : undefined;
  const shell = context?.shell ?? (source as Served);
  if (typeof shell?.call !== "function") {
    throw new TypeError("serveMcp takes what createShell returns, or a handler's context");
  }
  if (context?.interactive && !options.input) {
    throw new Error("An MCP client starts this command. It cannot run at the prompt");
  }
  const signal = AbortSignal.any([options.signal ?? [], context?.signal ?? []].flat());
  const describe = async () => ({
    visible: await shell.describe(),
    all: await shell.describe({ hidden: true }),
  });
  const tools = async () => chooseTools(await describe(), options.tools, context?.path);
  const { all: root } = await describe();
  checkNames(root, options.tools);
  await tools();
  // Loading the SDK creates the process's streams, which importing this package must not do.
  const { StdioServerTransport, serveStdio } = await import("@modelcontextprotocol/server/stdio");
  const { createServer } = await import("./server");
  signal.throwIfAborted();

  const { input, output, limit = DEFAULT_LIMIT } = options;
  const about = [root.summary, root.description].filter(Boolean).join("\n\n");
  const instructions = options.instructions ?? (about || undefined);
  const channel: Channel =
    input && output ? { input, output, close: async () => {} } : reserveStdio();
  const running = new Set<ToolCall>();
  const transport = new StdioServerTransport(channel.input, channel.output);
  const handle = serveStdio(
    () => createServer({ shell, root, instructions, limit, tools, running }),
    {
      transport,
      onerror: (error) => void process.stderr.write(`${root.name}: ${error.message}\n`),
    },
  );

  await new Promise<void>((resolve) => {
    const { onclose } = transport;
    transport.onclose = () => {
      onclose?.();
      resolve();
    };
    signal.addEventListener("abort", () => resolve(), { once: true });
  });
  await handle.close();
  for (const call of running) call.cancel();
  await Promise.all([...running].map(({ ended }) => ended));
  await channel.close();
  signal.throwIfAborted();
}
