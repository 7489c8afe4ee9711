import { arg, command } from "@ttykit/shell";

export default command({
  name: "upper",
  summary: "Print the words in capitals",
  args: { words: arg.string({ many: true }) },
  run: ({ args, out }) => out.print(args.words.join(" ").toUpperCase()),
});
