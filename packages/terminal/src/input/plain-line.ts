import { checkOptions } from "@ttykit/common";
import { previousBoundary } from "@ttykit/text";
import { TerminalError } from "../errors";
import { DEFAULT_LIMIT } from "../keys/decoder";
import { streamRules } from "../options";
import { lineStreams } from "../shared-state";
import type { Input } from "../streams";
import { LineSplitter } from "./line-splitter";
import { readKeys } from "./read-key";
import { attach } from "./reader-stack";

/** The options of `readPlainLine`. */
export interface ReadPlainLineOptions {
  /** Where the line comes from. Default `process.stdin`. */
  input?: Input;
  /** Aborting it rejects the read with the signal's reason. */
  signal?: AbortSignal;
  /** The longest line, in bytes. Default 64 MB. */
  limit?: number;
  /** With `false`, a terminal does not show what is typed. Default true. */
  echo?: boolean;
}

const RULES = streamRules<ReadPlainLineOptions>({
  input: true,
  signal: true,
  limit: true,
  echo: true,
});

/** How many lines `readPlainLine` has taken from a file or a pipe, whoever called it. */
export function linesRead(input: Input): number {
  return lineStreams().get(input)?.count ?? 0;
}

const tooLong = (limit: number) =>
  new TerminalError("LINE_TOO_LONG", `The line is longer than the limit of ${limit} bytes`);

/**
 * Reads one line of any stream, without its ending, or `null` at the end of input. It writes
 * nothing, and leaves the rest of the input in the stream.
 *
 * @example
 * ```ts
 * import { readPlainLine } from "@ttykit/terminal";
 *
 * const name = await readPlainLine();
 * console.log(name === null ? "No input" : `Hello, ${name}`);
 * ```
 */
export function readPlainLine(options: ReadPlainLineOptions = {}): Promise<string | null> {
  checkOptions("readPlainLine", options, RULES);
  const { input = process.stdin, signal, limit = DEFAULT_LIMIT, echo = true } = options;
  if (!echo && input.isTTY) return readUnseenLine(input, limit, signal);

  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const stream = lineStreams().get(input) ?? { count: 0 };
    lineStreams().set(input, stream);
    const splitter = new LineSplitter(stream, limit, input.isTTY === true);
    const detach = attach(input, {
      onData(bytes) {
        const split = splitter.write(bytes);
        if (!split) return;
        stop(split.rest);
        stream.count++;
        if (split.kind === "line") resolve(split.text);
        else reject(tooLong(limit));
      },
      onEnd(error) {
        stop();
        if (error) return reject(error);
        const last = splitter.end();
        if (last !== undefined) stream.count++;
        resolve(last ?? null);
      },
    });
    signal?.addEventListener("abort", onAbort);

    function onAbort(): void {
      stop(splitter.unused());
      reject(signal?.reason);
    }

    function stop(unused?: Buffer): void {
      signal?.removeEventListener("abort", onAbort);
      detach(unused);
    }
  });
}

/** Node can turn echo off only with raw mode, so the driver's erase and kill keys are done here. */
async function readUnseenLine(
  input: Input,
  limit: number,
  signal?: AbortSignal,
): Promise<string | null> {
  let line = "";
  for await (const { name, text } of readKeys({ input, signal })) {
    if (name === "enter" || name === "ctrl+j") {
      if (Buffer.byteLength(line) > limit) throw tooLong(limit);
      return line;
    }
    if (name === "ctrl+d" && line === "") return null;
    if (name === "ctrl+u") line = "";
    else if (name === "backspace" || name === "ctrl+h") {
      line = line.slice(0, previousBoundary(line, line.length));
    } else if (line.length <= limit) line += name === "tab" ? "\t" : text;
  }
  return line === "" ? null : line;
}
