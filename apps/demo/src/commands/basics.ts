import { setTimeout } from "node:timers/promises";
import { arg, option } from "@ttykit/shell";
import { command } from "../state";

const echo = command({
  name: "echo",
  category: "Basics",
  summary: "Print the words",
  args: { words: arg.string({ many: true, optional: true, summary: "What to print" }) },
  options: { noNewline: option.flag({ short: "n", summary: "Leave out the last newline" }) },
  optionsFirst: true,
  allowUnknownOptions: true,
  run({ args, options, out }) {
    const text = args.words.join(" ");
    if (options.noNewline) out.write(text);
    else out.print(text);
  },
});

const sleep = command({
  name: "sleep",
  category: "Basics",
  summary: "Wait, until the time is up or Ctrl-C",
  args: { seconds: arg.number({ min: 0, max: 86_400, summary: "How long to wait" }) },
  run: ({ args, signal }) => setTimeout(args.seconds * 1000, undefined, { signal }),
});

export const basicCommands = [echo, sleep];
