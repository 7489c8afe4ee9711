import type { Scene } from "../scene";

export default {
  file: "packages/mcp/docs/mcp.svg",
  title: "An MCP client calls the commands of a shell",
  program: ["packages/mcp/examples/client.ts"],
  columns: 60,
  rows: 11,
  steps: [["", /result: .*\] \}/]],
} satisfies Scene;
