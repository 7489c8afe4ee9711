import { command, createShell } from "@ttykit/shell";

// Only what help and a Tab cannot do without: 1,000 checked definitions, and one pass over them.
const commands = Array.from({ length: 1000 }, (_, index) =>
  command({
    name: `task-${index}`,
    summary: `Do task number ${index}`,
    load: () => import(`./task-${index}.mjs`),
  }),
);
createShell({ name: "app", version: "1.0.0", commands });
const rows = commands.map(({ name, summary }) => `  ${name.padEnd(10)}  ${summary}\n`);
process.getBuiltinModule("node:fs").writeSync(1, rows.join(""));
