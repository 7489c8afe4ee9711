// One definition is a command line, a script runner and an interactive shell.
import { arg, command, createShell, option } from "@ttykit/shell";

const greet = command({
  name: "greet",
  summary: "Say hello",
  args: { name: arg.string({ default: "world" }) },
  options: {
    times: option.integer({ short: "n", min: 1, default: 1, summary: "How often" }),
    loud: option.flag({ short: "l", summary: "Shout" }),
  },
  run({ args, options, out }) {
    const text = `Hello, ${args.name}`;
    for (let i = 0; i < options.times; i++) out.print(options.loud ? text.toUpperCase() : text);
  },
});

await createShell({
  name: "greeter",
  version: "1.0.0",
  commands: [greet],
  askMissing: true,
}).main();
