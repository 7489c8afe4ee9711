// A shell with no terminal, as a test would use it, and the option parser alone.
import { arg, command, createShell, option, parseOptions } from "@ttykit/shell";

const double = command({
  name: "double",
  args: { number: arg.number() },
  run: ({ args }) => args.number * 2,
});
const shell = createShell({ name: "app", commands: [double] });

console.log((await shell.execute("double 21")).value);
console.log((await shell.capture("double x")).errorOutput.trim());
console.log((await shell.complete("d")).candidates.map(({ value }) => value));
console.log(parseOptions("-vv 'a b'", { verbose: option.count({ short: "v" }) }));
