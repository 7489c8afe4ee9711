import { buildApplication, buildCommand, buildRouteMap, numberParser, run } from "@stricli/core";

export function build(report, extras = []) {
  const word = (brief) => ({ brief, parse: String });
  const copy = buildCommand({
    func: (flags, source, target) => void report(source, target, flags.force, flags.depth),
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
  const other = (brief) =>
    buildCommand({ func: () => void report(brief), parameters: {}, docs: { brief } });
  const routes = {
    ...Object.fromEntries(extras.map((name) => [name, other(name)])),
    file: buildRouteMap({ routes: { copy }, docs: { brief: "Work on files" } }),
  };
  const app = buildApplication(buildRouteMap({ routes, docs: { brief: "app" } }), {
    name: "app",
    versionInfo: { currentVersion: "1.0.0" },
  });
  return (argv) => run(app, argv, { process });
}
