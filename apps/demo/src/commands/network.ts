import { networkInterfaces } from "node:os";
import { arg } from "@ttykit/shell";
import { printTable } from "../format";
import { command } from "../state";

const interfaceNames = () => Object.keys(networkInterfaces());

/** An argument that comes before a subcommand: `interface lo show`. */
export const networkInterface = command({
  name: "interface",
  category: "This machine",
  summary: "Look at a network interface",
  args: { name: arg.enum(interfaceNames, { summary: "An interface that is up" }) },
  defaultCommand: "show",
  // The `command` given here knows the parent's arguments, and their types.
  commands: ({ command }) => [
    command({
      name: "show",
      summary: "List its addresses",
      run({ args, out }) {
        const addresses = networkInterfaces()[args.name] ?? [];
        const rows = addresses.map(({ family, cidr, mac }) => [family, cidr, mac]);
        printTable(out, { header: ["family", "address", "hardware address"], rows });
      },
    }),
  ],
});
