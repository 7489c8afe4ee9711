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
  readOnly: true,
  run: ({ args }) => args.words.join(" "),
  result: {
    jsonSchema: { type: "string" },
    show: (text, { options, out }) => (options.noNewline ? out.write(text) : text),
  },
});

const sleep = command({
  name: "sleep",
  category: "Basics",
  summary: "Wait, until the time is up or Ctrl-C",
  args: { seconds: arg.number({ min: 0, max: 86_400, summary: "How long to wait" }) },
  readOnly: true,
  run: ({ args, signal }) => setTimeout(args.seconds * 1000, undefined, { signal }),
});

export const basicCommands = [echo, sleep];
