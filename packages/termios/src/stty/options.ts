import { show } from "@ttykit/common";
import { TermiosError } from "../errors";

export type Report = "all" | "save" | "help" | "version";

export interface SttyArguments {
  report?: Report;
  file?: string;
  /** The arguments that are not options. */
  settings: string[];
}

const SHORT: Readonly<Record<string, string>> = { a: "all", g: "save", v: "version", F: "file" };
const LONG = ["all", "save", "help", "version", "file"];

export function invalid(message: string): TermiosError {
  return new TermiosError("INVALID_ARGUMENT", message);
}

/** Picks out the options. Anything else that starts with a dash, such as `-echo`, is a setting. */
export function parseOptions(args: readonly string[]): SttyArguments {
  const reports = new Set<Report>();
  const files: string[] = [];
  const settings: string[] = [];
  const rest = args.values();
  for (const arg of rest) {
    const option = readOption(arg);
    if (arg === "--") for (const setting of rest) settings.push(setting);
    else if (!option) settings.push(arg);
    for (const name of option?.names ?? []) {
      if (name !== "file") reports.add(name as Report);
      else files.push(option?.value ?? rest.next().value ?? missingDevice(arg));
    }
  }

  if (reports.has("help")) return { report: "help", settings: [] };
  if (reports.has("version")) return { report: "version", settings: [] };
  if (files.length > 1) throw invalid("Only one device can be given");
  if (reports.size > 1) throw invalid("The options -a and -g cannot be used together");
  const [report] = reports;
  const [setting] = settings.filter((word) => word !== "drain" && word !== "-drain");
  if (report && setting !== undefined) {
    throw invalid(`The options -a and -g only print, and cannot be used with ${show(setting)}`);
  }
  return { report, file: files[0], settings: setting === undefined ? [] : settings };
}

function readOption(arg: string): { names: string[]; value?: string } | undefined {
  const [, prefix, value] = /^--([a-z]+)(?:=(.*))?$/s.exec(arg) ?? [];
  if (prefix) {
    const name = LONG.find((long) => long.startsWith(prefix));
    return name && (value === undefined || name === "file") ? { names: [name], value } : undefined;
  }
  const [, letters, attached] = /^-([agv]*F|[agv]+$)(.+)?$/s.exec(arg) ?? [];
  if (!letters) return undefined;
  return { names: [...new Set(letters)].flatMap((letter) => SHORT[letter] ?? []), value: attached };
}

function missingDevice(option: string): never {
  throw invalid(`Missing device after ${show(option)}`);
}
