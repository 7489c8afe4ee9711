import type { Size } from "@ttykit/terminal";

export type { Size };

/** How a program ended. One of the two is set, or neither when a session has no process. */
export interface ExitStatus {
  readonly exitCode: number | null;
  readonly signal: NodeJS.Signals | null;
}

/** With `"bytes"`, each character of a string stands for one byte, and nothing is converted. */
export type Encoding = "utf-8" | "utf-16le" | "latin1" | "bytes";

/** Where a log, trace or recording goes. A file is emptied first unless `append` is set. */
export type LogTarget =
  NodeJS.WritableStream | ((text: string) => void) | { file: string; append?: boolean };

/** The bounds of any wait. */
export interface WaitOptions {
  /** Milliseconds. `Infinity` is none, and 0 only looks. Default: the session's. */
  timeout?: number;
  signal?: AbortSignal;
}

/** What every session takes, spawned or attached. */
export interface SessionOptions {
  /** The default for each wait, in milliseconds. Default 30,000. */
  timeout?: number;
  /** Aborting it closes the session at once, and rejects whatever is waiting. */
  signal?: AbortSignal;
  /** Default 80. */
  columns?: number;
  /** Default 24. */
  rows?: number;
  /** Default `"utf-8"`. */
  encoding?: Encoding;
  /** What ends a line that is sent. Default `"\n"`, or `"\r"` for a Windows console. */
  lineEnding?: string;
  /** Match with escape sequences removed, unless a call says otherwise. */
  strip?: boolean;
  /** The most unread output to keep, in characters. Default 64 × 2²⁰. */
  limit?: number;
  /** At the limit: stop reading and fail, or drop the oldest. Default `"fail"`; with `screen`, `"drop"`. */
  overflow?: "fail" | "drop";
  /** Emulate a terminal, for `screen` and `waitForScreen`, and answer the program's queries. */
  screen?: boolean;
  /** Copy the output here. */
  log?: LogTarget;
  /** Write what was sent, received and tried here. */
  trace?: LogTarget;
  /** Write an asciicast v2 recording here. */
  record?: LogTarget;
}

/** Settings of the terminal driver, applied in the order listed. */
export interface TerminalSettings {
  /** Start from the settings and size of the user's terminal (`true`), or of this descriptor. */
  copyTerminal?: boolean | number;
  /** No line editing, signal keys, echo or newline translation. */
  raw?: boolean;
  /** Whether the driver echoes what is sent. */
  echo?: boolean;
  /** Any `stty` arguments. */
  stty?: readonly string[];
}

export interface SpawnOptions extends SessionOptions, TerminalSettings {
  /** The whole environment. Default: this process's, without what describes its own terminal. */
  env?: Readonly<Record<string, string | undefined>>;
  cwd?: string;
}

export interface AttachOptions extends SessionOptions, TerminalSettings {}

export interface CloseOptions {
  /** Milliseconds for the program to end by itself before the first signal. Default 250. */
  timeout?: number;
  /** Milliseconds between SIGHUP, SIGTERM and SIGKILL. Default 1,000. */
  grace?: number;
  /** SIGKILL at once. */
  force?: boolean;
}

export const DEFAULT_TIMEOUT = 30_000;
export const DEFAULT_LIMIT = 64 * 2 ** 20;
// Half of V8's longest string, which leaves room for the read that crosses the limit.
const MAX_LIMIT = 2 ** 28;
const MAX_CELLS = 65_535;
// An emulated screen keeps every cell in memory.
const MAX_SCREEN_CELLS = 2000;

export function checkDuration(name: string, value: number): number {
  if (typeof value === "number" && value >= 0) return value;
  throw new RangeError(`The ${name} must be a number of milliseconds, 0 or more, not ${value}`);
}

function checkCount(name: string, value: number, most: number): number {
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new RangeError(`The ${name} must be a whole number from 1 to ${most}, not ${value}`);
}

function checkChoice<T extends string>(name: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw new TypeError(`The ${name} must be one of ${choices.join(", ")}, not ${value}`);
}

export function checkSize({ columns, rows }: Size, emulated: boolean): Size {
  const most = emulated ? MAX_SCREEN_CELLS : MAX_CELLS;
  return {
    columns: checkCount("columns", columns, most),
    rows: checkCount("rows", rows, most),
  };
}

/** Checks a session's options and fills in the defaults. */
export function resolveOptions(options: SessionOptions) {
  const { encoding = "utf-8", overflow = options.screen ? "drop" : "fail" } = options;
  return {
    timeout: checkDuration("timeout", options.timeout ?? DEFAULT_TIMEOUT),
    size: checkSize({ columns: options.columns ?? 80, rows: options.rows ?? 24 }, !!options.screen),
    encoding: checkChoice("encoding", encoding, ["utf-8", "utf-16le", "latin1", "bytes"]),
    lineEnding: options.lineEnding ?? "\n",
    strip: options.strip ?? false,
    limit: checkCount("limit", options.limit ?? DEFAULT_LIMIT, MAX_LIMIT),
    overflow: checkChoice("overflow", overflow, ["fail", "drop"]),
  };
}

export type Settings = ReturnType<typeof resolveOptions>;
