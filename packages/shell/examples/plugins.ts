// Each file in plugins/ is a command, and is imported only when it is needed.
import { createShell, findPlugins } from "@ttykit/shell";

const commands = findPlugins(new URL("plugins", import.meta.url));
await createShell({ name: "tools", commands }).main();
