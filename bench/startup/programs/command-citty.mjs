import { defineCommand, runMain } from "citty";

const copy = defineCommand({
  meta: { name: "copy", description: "Copy a file" },
  args: {
    source: { type: "positional" },
    target: { type: "positional" },
    force: { type: "boolean", alias: "f", description: "Overwrite" },
    depth: { type: "string", description: "How deep", default: "1" },
  },
  run: ({ args }) => console.log(args.source, args.target, args.force, Number(args.depth)),
});
await runMain(defineCommand({ meta: { name: "app", version: "1.0.0" }, subCommands: { copy } }));
