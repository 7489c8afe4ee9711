import { errorCode } from "@ttykit/common";
import type { Input, Output } from "@ttykit/terminal";
import { fileError, ShellError } from "../errors";
import type { ShellDefinition } from "../types/shell-definition";

/** The streams that a program chose. The process's own stand in, and are created only when used. */
export type ShellStreams = Pick<ShellDefinition, "input" | "output" | "errorOutput">;

export const inputOf = (streams: ShellStreams): Input => streams.input ?? process.stdin;

export const outputOf = (streams: ShellStreams): Output => streams.output ?? process.stdout;

/** Where lines are edited. With `app > log` that is stderr, so that the prompt can be seen. */
export function screenOf(streams: ShellStreams): Output {
  const output = outputOf(streams);
  const redirected = output === process.stdout && !output.isTTY && inputOf(streams).isTTY;
  return redirected && process.stderr.isTTY ? process.stderr : output;
}

export function errorOutputOf({ output, errorOutput }: ShellStreams): Output {
  if (errorOutput) return errorOutput;
  return output?.isTTY && output !== process.stdout ? output : process.stderr;
}

/** A reader that has gone, as `head` does, is no fault worth a message. */
export function writeError(target: string, cause: unknown): ShellError {
  const gone = ["EPIPE", "ECONNRESET", "ERR_STREAM_DESTROYED"].includes(String(errorCode(cause)));
  if (!gone) return fileError("write", target, cause);
  return outputClosed(cause);
}

export const outputClosed = (cause?: unknown) =>
  new ShellError("OUTPUT_CLOSED", "Nothing reads the output", { cause });
