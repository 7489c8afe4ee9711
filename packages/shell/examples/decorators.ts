// Commands from an object: a decorated method, and one that only has the prefix.
import { arg, type Context, commandMethod, createShell, findCommands } from "@ttykit/shell";

class Counter {
  #count = 0;

  @commandMethod({ summary: "Count up", args: { by: arg.integer({ default: 1 }) } })
  stepUp({ args }: Context<unknown, { by: number }>) {
    this.#count += args.by;
  }

  commandShow({ out }: Context) {
    out.print(this.#count);
  }
}

await createShell({ name: "counter", commands: findCommands(new Counter()) }).main();
