// Groups that are entered like directories. Try `math`, `add 1 2`, `hex`, `add f 1`, `..` and `/`.
import { arg, command, createShell } from "@ttykit/shell";

const sum = (terms: number[]) => terms.reduce((total, term) => total + term, 0);

function parseHex(word: string): number {
  if (!/^[\da-f]+$/i.test(word)) throw new Error("expected hexadecimal digits");
  return Number.parseInt(word, 16);
}

const hex = command({
  name: "hex",
  summary: "Calculate in base 16",
  mode: true,
  commands: [
    command({
      name: "add",
      args: { terms: arg.custom(parseHex, { many: true }) },
      run: ({ args, out }) => out.print(sum(args.terms).toString(16)),
    }),
  ],
});

const add = command({
  name: "add",
  args: { terms: arg.number({ many: true }) },
  run: ({ args, out }) => out.print(sum(args.terms)),
});

const math = command({ name: "math", summary: "Calculate", mode: true, commands: [add, hex] });

await createShell({ name: "calc", commands: [math] }).main();
