import { arg, command, createShell, option } from "@ttykit/shell";

const copy = command({
  name: "copy",
  summary: "Copy a file",
  args: { source: arg.string(), target: arg.string() },
  options: {
    force: option.flag({ short: "f", summary: "Overwrite" }),
    depth: option.integer({ summary: "How deep", default: 1 }),
  },
  run: ({ args, options }) => console.log(args.source, args.target, options.force, options.depth),
});
await createShell({ name: "app", version: "1.0.0", commands: [copy] }).main();
