import { buildApplication, buildCommand, buildRouteMap, numberParser, run } from "@stricli/core";

const word = (brief) => ({ brief, parse: String });
const copy = buildCommand({
  func: (flags, source, target) => console.log(source, target, flags.force, flags.depth),
  parameters: {
    flags: {
      force: { kind: "boolean", brief: "Overwrite" },
      depth: { kind: "parsed", parse: numberParser, brief: "How deep", default: "1" },
    },
    aliases: { f: "force" },
    positional: { kind: "tuple", parameters: [word("source"), word("target")] },
  },
  docs: { brief: "Copy a file" },
});
const app = buildApplication(buildRouteMap({ routes: { copy }, docs: { brief: "app" } }), {
  name: "app",
  versionInfo: { currentVersion: "1.0.0" },
});
await run(app, process.argv.slice(2), { process });
