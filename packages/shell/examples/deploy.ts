// Many commands, from one definition each: `deploy.ts status`, `deploy.ts status --json`, or a shell.
import { arg, commandFor, createShell, option } from "@ttykit/shell";

const state = { web: 2, queue: 1 };
const command = commandFor<typeof state>();

const status = command({
  name: "status",
  summary: "List the services",
  result: true,
  run: ({ state }) => Object.entries(state).map(([service, replicas]) => ({ service, replicas })),
});

const scale = command({
  name: "scale",
  summary: "Set how many replicas a service has",
  args: { service: arg.enum(["web", "queue"]), replicas: arg.integer({ min: 0, max: 20 }) },
  options: {
    dryRun: option.flag({ short: "n", summary: "Only say what would change" }),
    quiet: option.flag({ short: "q", summary: "Print nothing" }),
  },
  run({ args: { service, replicas }, options, state, out }) {
    if (!options.quiet) out.print(`${service}: from ${state[service]} to ${replicas}`);
    if (!options.dryRun) state[service] = replicas;
  },
});

await createShell({ name: "deploy", state, json: true, commands: [status, scale] }).main();
