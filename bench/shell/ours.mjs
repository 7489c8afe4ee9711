import { arg, command, createShell, option } from "@ttykit/shell";

/** The same program is in commander.mjs and stricli.mjs. Each handler passes its values to `report`. */
export function build(report, extras = []) {
  const copy = command({
    name: "copy",
    summary: "Copy a file",
    args: { source: arg.string(), target: arg.string() },
    options: {
      force: option.flag({ short: "f", summary: "Overwrite" }),
      depth: option.integer({ summary: "How deep", default: 1 }),
    },
    run: ({ args, options }) => report(args.source, args.target, options.force, options.depth),
  });
  const file = command({ name: "file", summary: "Work on files", commands: [copy] });
  const others = extras.map((name) => command({ name, summary: name, run: () => report(name) }));
  return createShell({ name: "app", version: "1.0.0", commands: [...others, file] });
}
