import {
  checkChoice,
  checkDuration,
  checkInteger,
  checkOptions,
  type OptionRules,
} from "@ttykit/common";
import type { Size } from "@ttykit/terminal";

export type { Size };

/** How a program ended. One of the two is set, or neither when a session has no process. */
export interface ExitStatus {
  /** The status that it exited with, or `null` if a signal ended it. */
  readonly exitCode: number | null;
  /** The signal that ended it, or `null`. */
  readonly signal: NodeJS.Signals | null;
}

/** With `"bytes"`, each character of a string stands for one byte, and nothing is converted. */
export type Encoding = "utf-8" | "utf-16le" | "latin1" | "bytes";

/** Where a log, trace or recording goes. A file is emptied first unless `append` is set. */
export type LogTarget =
  | NodeJS.WritableStream
  | ((text: string) => void)
  | {
      /** The path. A new file can be read only by its owner. */
      file: string;
      /** Keep what the file holds. Default `false`. */
      append?: boolean;
    };

/** The bounds of any wait. */
export interface WaitOptions {
  /** Milliseconds. `Infinity` is none, and 0 only looks. Default: the session's. */
  timeout?: number;
  /** Aborting it rejects the call with the signal's reason. */
  signal?: AbortSignal;
}

/** What every session takes, spawned or attached. */
export interface SessionOptions {
  /** The default for each wait, in milliseconds. Default 30,000. */
  timeout?: number;
  /** Aborting it closes the session at once, and rejects whatever is waiting. */
  signal?: AbortSignal;
  /** The width of the terminal, in cells. Default 80. */
  columns?: number;
  /** The height of the terminal, in rows. Default 24. */
  rows?: number;
  /** How text becomes bytes, in both directions. Default `"utf-8"`. */
  encoding?: Encoding;
  /** What ends a line that is sent. Default `"\n"`, or `"\r"` for a Windows console. */
  lineEnding?: string;
  /** Match with escape sequences removed, unless a call says otherwise. Default `false`. */
  strip?: boolean;
  /** Let text and regexes match in either case, on the screen too. Default `false`. */
  ignoreCase?: boolean;
  /** The most unread output to keep, in characters. Default 64 × 2²⁰. */
  limit?: number;
  /** At the limit: stop reading and fail, or drop the oldest. Default `"fail"`; with `screen`, `"drop"`. */
  overflow?: "fail" | "drop";
  /**
   * Emulate a terminal, for `screen` and `waitForScreen`, and answer the program's queries. Default
   * `false`.
   */
  screen?: boolean;
  /** Copy the output here. Default: nowhere. */
  log?: LogTarget;
  /** Write what was sent, received and tried here. Default: nowhere. */
  trace?: LogTarget;
  /** Write an asciicast v2 recording here. Default: nowhere. */
  record?: LogTarget;
}

/** Settings of the terminal driver, applied in the order listed. */
export interface TerminalSettings {
  /**
   * Start from the settings and size of the user's terminal (`true`), or of this descriptor.
   * Default `false`.
   */
  copyTerminal?: boolean | number;
  /** No line editing, signal keys, echo or newline translation. Default `false`. */
  raw?: boolean;
  /** Whether the driver echoes what is sent. Default: unchanged, which on a new terminal is on. */
  echo?: boolean;
  /** The speed of a serial line in bits a second, standard or not. Default: unchanged. */
  speed?: number;
  /** Any `stty` arguments. Default: none. */
  stty?: readonly string[];
}

/** How to start a program, and the session around it. */
export interface SpawnOptions extends SessionOptions, TerminalSettings {
  /** The whole environment. Default: this process's, without what describes its own terminal. */
  env?: Readonly<Record<string, string | undefined>>;
  /** The directory to start in, as a path or a `file:` URL. Default: this process's. */
  cwd?: string | URL;
}

/** The options of `attach`. Only a terminal, by path or descriptor, takes terminal settings. */
export interface AttachOptions extends SessionOptions, TerminalSettings {}

/** How patient `close` is with a program that is still running. */
export interface CloseOptions {
  /** Milliseconds for the program to end by itself before the first signal. Default 250. */
  timeout?: number;
  /** Milliseconds between SIGHUP, SIGTERM and SIGKILL. Default 1,000. */
  grace?: number;
  /** SIGKILL at once. Default `false`. */
  force?: boolean;
}

// Each value is checked where it is used, so these tables only name the options.
export const WAIT_OPTIONS: OptionRules<WaitOptions> = { timeout: true, signal: true };

export const ATTACH_OPTIONS: OptionRules<AttachOptions> = {
  ...WAIT_OPTIONS,
  columns: true,
  rows: true,
  encoding: true,
  lineEnding: true,
  strip: true,
  ignoreCase: true,
  limit: true,
  overflow: true,
  screen: true,
  log: true,
  trace: true,
  record: true,
  copyTerminal: true,
  raw: true,
  echo: true,
  speed: true,
  stty: true,
};

export const SPAWN_OPTIONS: OptionRules<SpawnOptions> = { ...ATTACH_OPTIONS, env: true, cwd: true };

export const CLOSE_OPTIONS: OptionRules<CloseOptions> = { timeout: true, grace: true, force: true };

const DEFAULT_TIMEOUT = 30_000;
const DEFAULT_LIMIT = 64 * 2 ** 20;
// Half of V8's longest string, which leaves room for the read that crosses the limit.
const MAX_LIMIT = 2 ** 28;
const MAX_CELLS = 65_535;
// An emulated screen keeps every cell in memory.
const MAX_SCREEN_CELLS = 2000;

export function checkSize({ columns, rows }: Size, emulated: boolean): Size {
  const most = emulated ? MAX_SCREEN_CELLS : MAX_CELLS;
  return {
    columns: checkInteger("columns", columns, 1, most),
    rows: checkInteger("rows", rows, 1, most),
  };
}

/** Checks a session's options and fills in the defaults. */
export function resolveOptions(options: SessionOptions & TerminalSettings) {
  const { encoding = "utf-8", overflow = options.screen ? "drop" : "fail" } = options;
  return {
    timeout: checkDuration("timeout", options.timeout ?? DEFAULT_TIMEOUT),
    size: checkSize({ columns: options.columns ?? 80, rows: options.rows ?? 24 }, !!options.screen),
    encoding: checkChoice("encoding", encoding, ["utf-8", "utf-16le", "latin1", "bytes"]),
    lineEnding: options.lineEnding ?? "\n",
    strip: options.strip ?? false,
    ignoreCase: options.ignoreCase ?? false,
    startsWithEcho: (options.echo ?? !options.raw) && !options.stty?.includes?.("-echo"),
    limit: checkInteger("limit", options.limit ?? DEFAULT_LIMIT, 1, MAX_LIMIT),
    overflow: checkChoice("overflow", overflow, ["fail", "drop"]),
  };
}

/** A session's options, checked and complete. They never change. */
export type Settings = ReturnType<typeof resolveOptions>;

/** For an argument that is one item or a list of them. */
export function listOf<T>(value: T | readonly T[]): readonly T[] {
  return Array.isArray(value) ? value : [value as T];
}

/** Checks a rule, an escape or a log file. An instance of a class may have fields of its own. */
export function checkLiteral(
  name: string,
  value: object,
  rules: Parameters<typeof checkOptions>[2],
): void {
  if (value?.constructor === Object) checkOptions(name, value, rules);
}

/** The options that a table names, to pass on to a function that would warn of the others. */
export function pickOptions<Options extends object>(options: Options, rules: object): Options {
  const names = Object.keys(rules).filter((name) => name in Object(options)) as (keyof Options)[];
  return Object.fromEntries(names.map((name) => [name, options[name]])) as Options;
}
