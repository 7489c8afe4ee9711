import {
  brand,
  builtin,
  CodedError,
  checkOptions,
  errorCode,
  type OptionRules,
  systemReason,
} from "@ttykit/common";

/**
 * Why a line or a command failed. Wrong usage has status 2, `INTERRUPTED` 130, `OUTPUT_CLOSED` 141,
 * and the rest 1.
 */
export type ShellErrorCode =
  | "SYNTAX"
  | "UNKNOWN_COMMAND"
  | "UNKNOWN_OPTION"
  | "AMBIGUOUS"
  | "INVALID_VALUE"
  | "MISSING_COMMAND"
  | "MISSING_VALUE"
  | "UNEXPECTED_ARGUMENT"
  | "USAGE"
  | "FAILED"
  | "SCRIPT_ABORTED"
  | "LOAD_FAILED"
  | "FILE_FAILED"
  | "LIMIT_EXCEEDED"
  | "INTERRUPTED"
  | "OUTPUT_CLOSED";

const STATUSES: Readonly<Record<ShellErrorCode, number>> = {
  SYNTAX: 2,
  UNKNOWN_COMMAND: 2,
  UNKNOWN_OPTION: 2,
  AMBIGUOUS: 2,
  INVALID_VALUE: 2,
  MISSING_COMMAND: 2,
  MISSING_VALUE: 2,
  UNEXPECTED_ARGUMENT: 2,
  USAGE: 2,
  FAILED: 1,
  SCRIPT_ABORTED: 1,
  LOAD_FAILED: 1,
  FILE_FAILED: 1,
  LIMIT_EXCEEDED: 1,
  INTERRUPTED: 130,
  OUTPUT_CLOSED: 141,
};

/** A part of a line, in UTF-16 units. */
interface LineRange {
  /** The offset of its first character. */
  start: number;
  /** The offset after its last character. */
  end: number;
}

/** What a `ShellError` can carry besides its code and message. */
export interface ShellErrorOptions extends ErrorOptions {
  /** The exit status, from 1 to 255. Each code has its own default. */
  status?: number;
  /** The part of the line that is at fault. Default: none. */
  range?: LineRange;
  /** The key of the argument or option at fault, which `--json` reports. Default: none. */
  parameter?: string;
}

const ERROR_OPTIONS: OptionRules<ShellErrorOptions> = {
  cause: true,
  status: true,
  range: true,
  parameter: true,
};

/**
 * A line that cannot run, or a command that failed. Throw one to choose the exit status.
 * `instanceof` holds for the errors of any installed copy of this package.
 *
 * @example
 * ```ts
 * import { command, ShellError } from "@ttykit/shell";
 *
 * export const deploy = command({
 *   name: "deploy",
 *   run() {
 *     throw new ShellError("FAILED", "The server is busy", { status: 9 });
 *   },
 * });
 * ```
 */
export class ShellError extends CodedError<ShellErrorCode> {
  /** Always `"ShellError"`. */
  override readonly name = "ShellError";
  /** The exit status, from 1 to 255. */
  readonly status: number;
  /** The part of the line that is at fault, if that is known. */
  readonly range: LineRange | undefined;
  /** The key of the argument or option at fault, if that is known. */
  declare readonly parameter?: string;

  static {
    brand(this, "ShellError.1");
  }

  constructor(code: ShellErrorCode, message: string, options: ShellErrorOptions = {}) {
    super(code, message, options);
    checkOptions("ShellError", options, ERROR_OPTIONS);
    if (!Object.hasOwn(STATUSES, code)) throw new TypeError(`Unknown error code ${quoted(code)}`);
    this.status = checkStatus(options.status ?? STATUSES[code], 1);
    this.range = options.range;
    if (options.parameter !== undefined) this.parameter = options.parameter;
  }
}

export function checkStatus(status: number, lowest = 0): number {
  if (Number.isInteger(status) && status >= lowest && status <= 255) return status;
  throw new RangeError(`The status must be an integer from ${lowest} to 255, not ${status}`);
}

/** A plugin's copy of version 0.1 gives its errors no brand, so those are known by their shape. */
function isShellError(error: unknown): error is ShellError {
  if (error instanceof ShellError) return true;
  if (!(error instanceof Error) || error.name !== "ShellError") return false;
  return Object.hasOwn(STATUSES, errorCode(error) ?? "") && "status" in error && "range" in error;
}

/** Ctrl-C in a question is another package's error, with the same code as ours. */
export function statusOf(error: unknown): number {
  if (isShellError(error)) return error.status;
  return errorCode(error) === "INTERRUPTED" ? STATUSES.INTERRUPTED : STATUSES.FAILED;
}

export function messageOf(error: unknown): string {
  const message = (error as { message?: unknown } | null)?.message;
  if (typeof message === "string" && message) return message;
  if (error instanceof Error) return error.name;
  return typeof error === "string" ? error : builtin("node:util").inspect(error);
}

export function fileError(verb: "read" | "write", file: string, cause: unknown): ShellError {
  const message = `Cannot ${verb} ${file}: ${systemReason(cause)}`;
  return new ShellError("FILE_FAILED", message, { cause });
}

const LONGEST_QUOTATION = 60;

export function quoted(word: string): string {
  const text = String(word);
  return `"${text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text}"`;
}

const LONGEST_LIST = 10;

/** "a, b or c" */
export function alternatives(names: readonly string[]): string {
  if (names.length <= 1) return names[0] ?? "nothing";
  if (names.length <= LONGEST_LIST) return `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
  const shown = names.slice(0, LONGEST_LIST - 1);
  return `${shown.join(", ")} or ${names.length - shown.length} more`;
}
