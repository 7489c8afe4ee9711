// Usage: node scripts/workspace.mjs TOOL [ARG...]. Installs the workspace, then runs the tool.
import { install, runTool } from "./tools.mjs";

const [tool, ...args] = process.argv.slice(2);
install();
if (tool) runTool(tool, args);
