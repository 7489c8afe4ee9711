import { arg, command, createShell, option } from "@ttykit/shell";
import { split } from "@ttykit/shellwords";
import type { Streams } from "@ttykit/terminal";
import { createStyler, table } from "@ttykit/text";

const JOBS = {
  shellwords: "Split a line into words, and quote words back",
  text: "Measure, wrap, style and tabulate text",
  terminal: "Keys in, frames out, always restored",
  readline: "Edit a line, with history and completion",
  prompt: "Ask a question, and get a typed answer",
  shell: "Turn definitions into a shell and a CLI",
};

const packages = command({
  name: "packages",
  summary: "Show the packages that run in this page, as a table",
  run({ out }) {
    const rows = Object.entries(JOBS).map(([text, job]) => [
      { text, format: "cyan" as const },
      job,
    ]);
    out.print(table({ header: ["Package", "Job"], rows, output: out }));
  },
});

const greet = command({
  name: "greet",
  summary: "Greet somebody, in colour",
  args: { name: arg.string({ default: "world", summary: "Whom to greet" }) },
  options: {
    color: option.enum(["green", "magenta", "yellow"], { short: "c", default: "green" }),
    times: option.integer({ short: "n", min: 1, max: 10, default: 1 }),
  },
  run({ args, options, out }) {
    const style = createStyler(out);
    for (let i = 0; i < options.times; i++) out.print(style(options.color, `Hello, ${args.name}!`));
  },
});

const order = command({
  name: "order",
  summary: "Fill in a form; Esc goes back a question",
  async run({ prompt, out }) {
    const { name, drink, milk } = await prompt.form(async (ask) => ({
      name: await ask.text({ message: "Your name", default: "Ada" }),
      drink: await ask.select({ message: "Drink", choices: ["tea", "coffee", "cocoa"] }),
      milk: await ask.confirm({ message: "With milk?" }),
    }));
    out.print(`One ${drink} ${milk ? "with" : "without"} milk for ${name}.`);
  },
});

const brew = command({
  name: "brew",
  summary: "Wait behind a spinner; Ctrl-C stops it",
  args: { seconds: arg.number({ min: 0, max: 600, default: 2 }) },
  async run({ args, prompt, signal }) {
    await prompt.spinner({
      message: "Brewing",
      done: "Ready",
      run: () =>
        new Promise((resolve, reject) => {
          setTimeout(resolve, args.seconds * 1000);
          signal.addEventListener("abort", () => reject(signal.reason));
        }),
    });
  },
});

const words = command({
  name: "words",
  summary: "Split a line as a POSIX shell would",
  async run({ prompt, out }) {
    const line = await prompt.text({ message: "Line", default: `cp "my file" it\\'s` });
    out.print(JSON.stringify(split(line)));
  },
});

export function createTour(streams: Streams) {
  return createShell({
    name: "ttykit",
    commands: [packages, greet, order, brew, words],
    hooks: {
      start({ out }) {
        const style = createStyler(out);
        const names = ["help", "packages", "greet", "order", "brew"].map((name) =>
          style("cyan", name),
        );
        out.print(`Click here, and try ${names.join(", ")}.`);
        out.print(style("dim", "Tab completes, Up recalls, and Ctrl-R searches the history."));
      },
    },
    ...streams,
  });
}
