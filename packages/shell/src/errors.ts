const STATUSES = {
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

export type ShellErrorCode = keyof typeof STATUSES;

export interface ShellErrorOptions extends ErrorOptions {
  /** The exit status, from 1 to 255. Each code has its own default. */
  status?: number;
  /** The part of the line that is at fault. */
  range?: { start: number; end: number };
}

/** A line that cannot run, or a command that failed. Throw one to choose the exit status. */
export class ShellError extends Error {
  override readonly name = "ShellError";
  readonly code: ShellErrorCode;
  readonly status: number;
  readonly range: { start: number; end: number } | undefined;

  constructor(code: ShellErrorCode, message: string, options: ShellErrorOptions = {}) {
    super(message, options);
    if (!Object.hasOwn(STATUSES, code)) throw new TypeError(`Unknown error code ${quoted(code)}`);
    this.code = code;
    this.status = checkStatus(options.status ?? STATUSES[code], 1);
    this.range = options.range;
  }
}

export function checkStatus(status: number, lowest = 0): number {
  if (Number.isInteger(status) && status >= lowest && status <= 255) return status;
  throw new RangeError(`The status must be an integer from ${lowest} to 255, not ${status}`);
}

export const codeOf = (error: unknown): unknown => (error as { code?: unknown } | null)?.code;

/** Ctrl-C in a question is another package's error, with the same code as ours. */
export function statusOf(error: unknown): number {
  if (error instanceof ShellError) return error.status;
  return codeOf(error) === "INTERRUPTED" ? STATUSES.INTERRUPTED : STATUSES.FAILED;
}

export function messageOf(error: unknown): string {
  const message = (error as { message?: unknown } | null)?.message;
  if (typeof message === "string" && message) return message;
  if (error instanceof Error) return error.name;
  return typeof error === "string" ? error : process.getBuiltinModule("node:util").inspect(error);
}

/** "no such file or directory", without the code, call and path that Node puts around it. */
export function systemReason(error: unknown): string {
  return /^E[A-Z]+: ([^,]+)/.exec(messageOf(error))?.[1] ?? messageOf(error);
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
