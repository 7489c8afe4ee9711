import { command, createShell } from "@ttykit/shell";

// The modules do not exist, since neither help nor a Tab among the names may load one.
const commands = Array.from({ length: 1000 }, (_, index) =>
  command({
    name: `task-${index}`,
    summary: `Do task number ${index}`,
    load: () => import(`./task-${index}.mjs`),
  }),
);
await createShell({ name: "app", version: "1.0.0", commands }).main();
