import { arg } from "@ttykit/shell";
import { table } from "@ttykit/text";
import { command } from "../state";

const interfaces = () => process.getBuiltinModule("node:os").networkInterfaces();

/** An argument that comes before a subcommand: `interface lo show`. */
export const networkInterface = command({
  name: "interface",
  category: "This machine",
  summary: "Look at a network interface",
  args: { name: arg.enum(() => Object.keys(interfaces()), { summary: "An interface that is up" }) },
  defaultCommand: "show",
  // The `command` given here knows the parent's arguments, and their types.
  commands: ({ command }) => [
    command({
      name: "show",
      summary: "List its addresses",
      run({ args, out }) {
        const rows = (interfaces()[args.name] ?? []).map(({ family, cidr, mac }) => [
          family,
          cidr,
          mac,
        ]);
        out.print(
          table({
            header: ["family", "address", "hardware address"],
            rows,
            output: out,
            overflow: true,
          }),
        );
      },
    }),
  ],
});
