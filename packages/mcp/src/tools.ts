import type { Tool } from "@modelcontextprotocol/server";
import { nearestName, show } from "@ttykit/common";
import type { CommandDescription } from "@ttykit/shell";
import type { McpOptions } from "./options";

/** A command that is offered, and what the client is told of it. */
export interface OfferedTool {
  command: CommandDescription;
  tool: Tool;
}

/** A shell's description with and without what is hidden. */
export interface Descriptions {
  visible: CommandDescription;
  all: CommandDescription;
}

// The protocol allows 128, but several models' interfaces take no more than this.
const LONGEST_NAME = 64;

const flatten = (command: CommandDescription): CommandDescription[] => [
  command,
  ...command.commands.flatMap(flatten),
];

const words = (command: CommandDescription) => command.path.join(" ");

const normal = (name: string) =>
  name
    .trim()
    .split(/[\s/]+/)
    .join(" ");

/** The tools by name. `serving` is the path of the command that runs the server, if one does. */
export function chooseTools(
  { visible, all }: Descriptions,
  choice: McpOptions["tools"],
  serving: readonly string[] | undefined,
): Map<string, OfferedTool> {
  const listed = typeof choice === "object" ? choice.map(normal) : undefined;
  const isChosen = (command: CommandDescription) => {
    const name = words(command);
    if (!command.runnable || (name !== "" && name === serving?.join(" "))) return false;
    if (listed?.includes(name)) return true;
    if (command.builtin || command.hidden || command.needsTerminal) return false;
    if (listed) return listed.some((group) => name.startsWith(`${group} `));
    return typeof choice === "function" ? choice(command) : true;
  };
  const shown = new Map(flatten(visible).map((command) => [words(command), command]));
  const tools = new Map<string, OfferedTool>();
  for (const whole of flatten(all).filter(isChosen)) {
    const command = shown.get(words(whole)) ?? whole;
    const tool = toTool(command);
    const rival = tools.get(tool.name)?.command;
    if (rival) {
      const both = `${show(words(rival))} and ${show(words(command))}`;
      throw new TypeError(`The commands ${both} would both be the tool ${show(tool.name)}`);
    }
    tools.set(tool.name, { command, tool });
  }
  return tools;
}

/** A name that leads nowhere is a mistake at the start. Later, commands may come and go. */
export function checkNames(all: CommandDescription, choice: McpOptions["tools"]): void {
  const known = flatten(all).map(words);
  const unknown =
    typeof choice === "object" && choice.find((name) => !known.includes(normal(name)));
  if (typeof unknown !== "string") return;
  const nearest = nearestName(unknown, known);
  const advice = nearest?.likely ? `; did you mean ${show(nearest.name)}?` : "";
  throw new TypeError(`The tool ${show(unknown)} is no command of ${all.name}${advice}`);
}

function toTool(command: CommandDescription): Tool {
  const { path, summary, description, readOnly, destructive, inputSchema } = command;
  const title = words(command) || command.name;
  return {
    name: (path.join("_") || command.name).replace(/[^\w-]/g, "_").slice(0, LONGEST_NAME),
    title,
    description: [summary, description].filter(Boolean).join("\n\n") || title,
    inputSchema: inputSchema as Tool["inputSchema"],
    outputSchema: resultSchema(command),
    annotations: { readOnlyHint: readOnly, destructiveHint: destructive },
  };
}

/** A tool has one result, so a stream becomes an array. */
function resultSchema({ outputSchema, stream }: CommandDescription): Tool["outputSchema"] {
  if (Object.keys(outputSchema).length === 0) return undefined;
  if (!stream) return outputSchema;
  // With an `$id` the schema is a document of its own, so references to its root still hold.
  const { $schema, ...items } = outputSchema;
  const refers = JSON.stringify(items).includes('"$ref":"#');
  return { type: "array", items: refers ? { $id: "urn:ttykit:item", ...items } : items };
}
