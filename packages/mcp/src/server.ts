import {
  type CallToolRequest,
  CLIENT_CAPABILITIES_META_KEY,
  type ClientCapabilities,
  type ElicitRequestFormParams,
  inputRequired,
  type PrimitiveSchemaDefinition,
  ProtocolError,
  ProtocolErrorCode,
  Server,
  type ServerContext,
} from "@modelcontextprotocol/server";
import { nearestName, show } from "@ttykit/common";
import type { CallQuestion, CommandDescription, Shell } from "@ttykit/shell";
import { type Listener, ToolCall } from "./tool-call";
import type { OfferedTool } from "./tools";
import { Transcript } from "./transcript";

export interface ServerParts {
  shell: Pick<Shell, "call">;
  root: CommandDescription;
  instructions: string | undefined;
  limit: number;
  /** The tools as they are now. Commands may come and go with the state. */
  tools(): Promise<ReadonlyMap<string, OfferedTool>>;
  /** The calls that have not ended, whichever server they came through. */
  running: Set<ToolCall>;
}

/** Milliseconds that a call waits for the answer to a question. */
const ANSWER_TIME = 600_000;
const MOST_QUESTIONS = 1000;

export function createServer(parts: ServerParts): Server {
  const { root, instructions } = parts;
  const server = new Server(
    { name: root.name, version: root.version ?? "0.0.0" },
    {
      capabilities: { tools: { listChanged: true } },
      instructions,
      inputRequired: { maxRounds: MOST_QUESTIONS, roundTimeoutMs: ANSWER_TIME },
    },
  );
  const waiting = new WaitingCalls();
  let listed: string | undefined;
  const list = async () => [...(await parts.tools()).values()].map(({ tool }) => tool);

  server.setRequestHandler("tools/list", async () => {
    const tools = await list();
    listed = JSON.stringify(tools);
    return { tools };
  });

  server.setRequestHandler("tools/call", async ({ params }, context) => {
    const { command, tool } = findTool(await parts.tools(), params.name);
    const listener = listenerFor(server, context);
    const ticket = context.mcpReq.requestState<string>();
    const call =
      ticket === undefined
        ? start(parts, command, params, listener)
        : waiting.take(ticket, params.name);
    if (!(call instanceof ToolCall)) return call;
    if (ticket !== undefined) call.answer(context.mcpReq.inputResponses?.answer);

    const step = await call.next(listener);
    if ("question" in step) {
      const inputRequests = { answer: inputRequired.elicit(toForm(step.question)) };
      return inputRequired({ inputRequests, requestState: waiting.add(call, params.name) });
    }
    if (listed !== undefined && listed !== JSON.stringify(await list())) {
      listed = undefined;
      server.sendToolListChanged().catch(() => {});
    }
    return server.projectCallToolResult(step.result, tool.outputSchema);
  });
  return server;
}

function findTool(tools: ReadonlyMap<string, OfferedTool>, name: string): OfferedTool {
  const offered = tools.get(name);
  if (offered) return offered;
  const advice = suggest(name, tools.keys());
  const message = `Unknown tool ${show(name)}${advice ? `; did you mean ${show(advice)}?` : ""}`;
  throw new ProtocolError(ProtocolErrorCode.InvalidParams, message);
}

function suggest(word: string, names: Iterable<string>): string | undefined {
  const nearest = nearestName(word, names);
  return nearest?.likely ? nearest.name : undefined;
}

/** `call` also takes secret and hidden parameters. A client gets only those that it was told of. */
function start(
  { shell, limit, running }: ServerParts,
  { path, parameters }: CommandDescription,
  { arguments: values = {} }: CallToolRequest["params"],
  listener: Listener,
) {
  const names = parameters.map(({ name }) => name);
  const parameter = Object.keys(values).find((name) => !names.includes(name));
  if (parameter !== undefined) {
    const message = `Unknown parameter ${show(parameter)}`;
    const suggestion = suggest(parameter, names);
    const error = { code: "UNKNOWN_OPTION", message, status: 2, path, parameter, suggestion };
    return new Transcript(limit).toResult({ status: 2, error });
  }
  const call = new ToolCall(shell, path, values, limit, listener);
  running.add(call);
  call.ended.then(() => running.delete(call));
  return call;
}

function listenerFor(server: Server, { mcpReq }: ServerContext): Listener {
  // A client of 2026 states its capabilities in each request, and an older one when it connects.
  const envelope = mcpReq.envelope as Record<string, ClientCapabilities | undefined> | undefined;
  const { elicitation } =
    envelope?.[CLIENT_CAPABILITIES_META_KEY] ?? server.getClientCapabilities() ?? {};
  const progressToken = mcpReq._meta?.progressToken;
  return {
    signal: mcpReq.signal,
    // With no mode named, the capability means forms.
    canAsk: elicitation !== undefined && (elicitation.form !== undefined || !elicitation.url),
    onProgress(progress) {
      if (progressToken === undefined) return;
      const params = { ...progress, progressToken };
      mcpReq.notify({ method: "notifications/progress", params }).catch(() => {});
    },
  };
}

function toForm({ message, schema }: CallQuestion): ElicitRequestFormParams {
  const answer = schema as PrimitiveSchemaDefinition;
  const required = "default" in schema ? [] : ["answer"];
  const requestedSchema = { type: "object" as const, properties: { answer }, required };
  return { message, requestedSchema };
}

/** The calls that wait for an answer. The client holds a ticket for each, which works once. */
class WaitingCalls {
  readonly #calls = new Map<string, { call: ToolCall; tool: string; timer: NodeJS.Timeout }>();

  add(call: ToolCall, tool: string): string {
    const ticket = crypto.randomUUID();
    const timer = setTimeout(() => this.take(ticket, tool).cancel(), ANSWER_TIME).unref();
    this.#calls.set(ticket, { call, tool, timer });
    return ticket;
  }

  take(ticket: string, tool: string): ToolCall {
    const entry = this.#calls.get(ticket);
    if (entry?.tool !== tool) {
      const message = "No call is waiting for this answer. It may have waited too long";
      throw new ProtocolError(ProtocolErrorCode.InvalidParams, message);
    }
    this.#calls.delete(ticket);
    clearTimeout(entry.timer);
    return entry.call;
  }
}
