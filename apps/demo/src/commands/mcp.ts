import { option } from "@ttykit/shell";
import { command } from "../state";

const PROGRAM_TOOLS = ["spawn", "send", "expect", "wait", "screen", "jobs", "close"];

export const mcp = command({
  name: "mcp",
  category: "Basics",
  summary: "Serve the harmless commands to an AI agent, as MCP tools",
  description: "An MCP client starts this command, and talks to it on its standard streams.",
  options: {
    allowPrograms: option.flag({
      summary: "Also let the agent start any program, type into it and read its screen",
    }),
  },
  async run(context) {
    const { serveMcp } = await import("@ttykit/mcp");
    const programs = context.options.allowPrograms ? PROGRAM_TOOLS : [];
    await serveMcp(context, {
      tools: ({ name, readOnly, category }) =>
        category === "Other programs" ? programs.includes(name) : readOnly === true,
    });
  },
});
