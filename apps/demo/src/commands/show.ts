import * as os from "node:os";
import { option } from "@ttykit/shell";
import { formatBytes, formatTime } from "../format";
import { command } from "../state";

const clock = command({
  name: "clock",
  summary: "The date and time",
  options: { utc: option.flag({ short: "u", summary: "In UTC, as ISO 8601" }) },
  readOnly: true,
  run: () => new Date(),
  result: {
    show: (now, { options }) =>
      options.utc ? now.toISOString() : formatTime(now, { seconds: true }),
  },
});

const load = command({
  name: "load",
  summary: "How busy this machine is",
  readOnly: true,
  result: true,
  run() {
    return {
      "load (1, 5, 15 min)": os
        .loadavg()
        .map((average) => average.toFixed(2))
        .join(" "),
      processors: os.availableParallelism(),
      memory: `${formatBytes(os.freemem())} free of ${formatBytes(os.totalmem())}`,
      uptime: `${(os.uptime() / 3600).toFixed(1)} hours`,
    };
  },
});

const terminal = command({
  name: "terminal",
  summary: "The terminal that this shell runs on",
  needsTerminal: true,
  result: true,
  async run() {
    // Packages that only some commands need are loaded by those, so that the others start sooner.
    const { isInteractive, terminalSize } = await import("@ttykit/terminal");
    const { getTerminalName } = await import("@ttykit/termios");
    const { columns, rows } = terminalSize();
    return {
      device: process.stdin.isTTY ? getTerminalName(0) : "none",
      type: process.env.TERM ?? "unknown",
      size: `${columns} columns, ${rows} rows`,
      interactive: isInteractive() ? "yes" : "no",
    };
  },
});

export const show = command({
  name: "show",
  category: "This machine",
  summary: "Show the clock, the load or the terminal",
  commands: [clock, load, terminal],
});
