import { arg } from "@ttykit/shell";
import { tokenize } from "@ttykit/shellwords";
import { pad, sanitize } from "@ttykit/text";
import { printTable } from "../format";
import { command } from "../state";

const words = command({
  name: "words",
  aliases: ["w"],
  category: "Terminal",
  summary: "Show how a line splits into words",
  examples: [`words a""b 'c d' $'e\\tf' ''`],
  args: { line: arg.rest({ summary: "Taken as typed, quotes and all" }) },
  run({ args, out, shell }) {
    const tokens = tokenize(args.line, { whitespace: shell.delimiters });
    const rows = tokens.map(({ raw, value, start, end }) => [
      `${start}-${end}`,
      raw,
      JSON.stringify(value),
    ]);
    printTable(out, { header: ["range", "as typed", "word"], rows });
  },
});

const keys = command({
  name: "keys",
  category: "Terminal",
  summary: "Show what each key sends",
  needsTerminal: true,
  async run({ out, err, lend, signal }) {
    const { rawMode, readKeys } = await import("@ttykit/terminal");
    await lend(async ({ input }) => {
      // Raw before the invitation, so that the very first key is read as it was sent.
      using _raw = rawMode(input);
      err.print("Press keys. Ctrl-C ends.");
      for await (const { name, raw } of readKeys({ input, signal, signalKeys: false })) {
        const bytes = Buffer.from(raw).toString("hex").replace(/..\B/g, "$& ");
        out.print(`${pad(sanitize(name), 18)} ${pad(sanitize(raw), 10)} ${bytes}`);
        if (name === "ctrl+c") break;
      }
    });
  },
});

const stty = command({
  name: "stty",
  category: "Terminal",
  summary: "Show or change the terminal driver's settings",
  needsTerminal: true,
  examples: ["stty -a", "stty intr ^X", "stty sane"],
  args: {
    settings: arg.string({
      many: true,
      optional: true,
      label: "SETTING",
      summary: "As for the system's stty",
      complete: () => ["-a", "-g", "sane", "raw", "cooked", "echo", "-echo", "size", "speed"],
    }),
  },
  allowUnknownOptions: true,
  async run({ args, out }) {
    const termios = await import("@ttykit/termios");
    // Like GNU's, its listing may run one column past the width that it is given.
    const columns = Math.max((out.columns || 80) - 1, 1);
    out.write(termios.stty(0, args.settings, { columns }));
  },
});

export const terminalCommands = [words, keys, stty];
