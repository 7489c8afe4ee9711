import { checkInteger, checkOptions, type OptionRules } from "@ttykit/common";
import { version } from "../../package.json";
import { applyChanges, MAX_SPEED } from "../attributes/convert";
import { readStruct, writeStruct } from "../attributes/get-set";
import { parseInteger } from "../attributes/notation";
import { isTerminal } from "../system/io";
import { systemTable } from "../system/libc";
import { isPtyMaster } from "../system/own-ptys";
import type { TermiosStruct } from "../system/struct";
import { closeDevice, openDevice } from "../system/syscall";
import type { SystemTable } from "../system/table";
import { getWindowSize, setWindowSize } from "../window-size";
import { HELP } from "./help";
import { parseOptions, type Report } from "./options";
import { allSettings, layOut, unusualSettings } from "./report";
import { formatSaved } from "./saved";
import { parseSettings, type SettingStep } from "./settings";

/** The options of `stty`. */
export interface SttyOptions {
  /** The columns to wrap a listing to. By default those of standard output, `$COLUMNS`, or 80. */
  columns?: number;
  /** Take any whole number for a speed, as a serial port may. The default is `false`: standard ones. */
  anySpeed?: boolean;
}

const OPTIONS: OptionRules<SttyOptions> = { columns: true, anySpeed: ["boolean"] };

/**
 * Does what the command `stty` would do with `fd` as its standard input, and returns what it would
 * print. A bad argument throws `INVALID_ARGUMENT` and changes nothing.
 *
 * @example
 * ```ts
 * import { stty } from "@ttykit/termios";
 *
 * const saved = stty(0, ["-g"]);
 * stty(0, ["-echo", "intr", "^G"]);
 * stty(0, [saved]);
 * ```
 */
export function stty(fd: number, args: readonly string[], options: SttyOptions = {}): string {
  if (!Array.isArray(args) || args.some((arg) => typeof arg !== "string")) {
    throw new TypeError('Expected an array of strings, such as ["-echo"], for the arguments');
  }
  checkOptions("stty", options, OPTIONS);
  const { columns } = options;
  if (columns !== undefined)
    checkInteger("columns", columns, 1, Number.MAX_SAFE_INTEGER, TypeError);
  const { report, file, settings } = parseOptions(args);
  if (report === "help") return HELP;
  if (report === "version") return `ttykit-stty ${version}\n`;

  const table = options.anySpeed ? withSpeedsIn(settings) : systemTable();
  const steps = parseSettings(table, settings);
  const device = file === undefined ? fd : openDevice(file, "read");
  try {
    return steps.length > 0 ? perform(device, steps) : list(device, report, columns);
  } finally {
    if (file !== undefined) closeDevice(device);
  }
}

/** The system's table, with each number among the words as one more speed. */
function withSpeedsIn(words: readonly string[]): SystemTable {
  const table = systemTable();
  const numbers = words.map(Number).filter((n) => Number.isInteger(n) && n > 0 && n <= MAX_SPEED);
  return { ...table, speeds: [...table.speeds, ...numbers] };
}

function list(fd: number, report: Report | undefined, columns: number | undefined): string {
  const table = systemTable();
  const struct = readStruct(fd);
  if (report === "save") return `${formatSaved(table, struct)}\n`;
  const groups = report
    ? allSettings(table, struct, getWindowSize(fd))
    : unusualSettings(table, struct);
  return layOut(groups, columns ?? outputColumns());
}

function outputColumns(): number {
  const columns = isTerminal(1) ? getWindowSize(1).columns : 0;
  return columns || parseInteger(process.env.COLUMNS ?? "", 2 ** 31 - 1) || 80;
}

function perform(fd: number, steps: readonly SettingStep[]): string {
  const before = readStruct(fd);
  const speeds: Speeds = {};
  let struct = before;
  // Output drains only when the master is read, so its holder would wait for itself.
  let when: "now" | "drain" = isPtyMaster(fd) ? "now" : "drain";
  let printed = "";
  for (const step of steps) {
    switch (step.kind) {
      case "change":
        struct = step.apply(struct);
        break;
      case "speed":
        speeds[step.side] = step.speed;
        struct = withSpeeds(struct, speeds);
        break;
      case "resize":
        setWindowSize(fd, step.size);
        break;
      case "print":
        printed += step.what === "size" ? sizeLine(fd) : speedLine(struct);
        break;
      case "when":
        when = step.when;
    }
  }
  if (struct !== before) writeStruct(fd, struct, when);
  return printed;
}

type Speeds = { inputSpeed?: number; outputSpeed?: number };

/** Lines run at one speed both ways, so `ispeed` or `ospeed` alone sets both, as in GNU stty. */
function withSpeeds(struct: TermiosStruct, { inputSpeed = 0, outputSpeed }: Speeds): TermiosStruct {
  return applyChanges(systemTable(), struct, {
    inputSpeed,
    outputSpeed: outputSpeed ?? (inputSpeed || struct.outputSpeed),
  });
}

function sizeLine(fd: number): string {
  const { rows, columns } = getWindowSize(fd);
  return `${rows} ${columns}\n`;
}

function speedLine({ inputSpeed, outputSpeed }: TermiosStruct): string {
  return inputSpeed === outputSpeed ? `${outputSpeed}\n` : `${inputSpeed} ${outputSpeed}\n`;
}
