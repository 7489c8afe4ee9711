// Typed state, a global option, a parent's argument and a wrapper. Try `list todo add milk -v`.
import { arg, commandFor, createShell, option, type Values } from "@ttykit/shell";

type State = Map<string, string[]>;

const options = { verbose: option.flag({ short: "v", summary: "Say what happens" }) };
const command = commandFor<State, Values<typeof options>>();

const list = command({
  name: "list",
  args: { name: arg.enum((lists: State) => [...lists.keys()]) },
  async wrap({ args, options, state, out }, next) {
    const result = await next();
    if (options.verbose) out.print(`${args.name} has ${state.get(args.name)?.length}`);
    return result;
  },
  commands: ({ command }) => [
    command({
      name: "add",
      args: { items: arg.string({ many: true }) },
      run: ({ args, state }) => state.get(args.name)?.push(...args.items),
    }),
    command({
      name: "show",
      run: ({ args, state, out }) => out.print(state.get(args.name)?.join(", ")),
    }),
  ],
});

const state: State = new Map([["todo", []]]);
await createShell({ name: "lists", state, options, commands: [list] }).main();
