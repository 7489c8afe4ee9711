import { arg, option } from "@ttykit/shell";
import { command } from "../state";

export const interpreter = option.enum(["sh", "bash", "zsh", "fish", "python3", "node"], {
  short: "i",
  default: "sh",
  summary: "What runs the code",
});

export const evaluate = command({
  name: "eval",
  category: "Other programs",
  summary: "Run pieces of code in one interpreter, until one fails",
  examples: ["eval n=6 'echo $((n*7))'", "eval -i python3 'import math' math.pi"],
  args: { pieces: arg.string({ many: true, label: "CODE" }) },
  options: { interpreter },
  async run({ args, options, out, signal, setStatus }) {
    const { createRepl } = await import("@ttykit/expect");
    await using repl = await createRepl(options.interpreter);
    for (const code of args.pieces) {
      const { output, status } = await repl.exec(code, { signal });
      if (output) out.print(output);
      if (status) return setStatus(status);
    }
  },
});
