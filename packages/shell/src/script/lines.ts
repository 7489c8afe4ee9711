import { builtin, errorCode } from "@ttykit/common";
import { type Input, linesRead, readPlainLine } from "@ttykit/terminal";
import { fileError, ShellError } from "../errors";
import { LINE_LIMIT } from "../limits";
import type { ScriptSource } from "../types/shell";

/** The most bytes that a line within the limit can take, in any encoding. */
const LINE_BYTES = LINE_LIMIT * 3;

/** The lines of a script, from a string, a file or a stream. */
export interface ScriptLines {
  /** What errors call the script. A string of one line needs no name. */
  name?: string;
  /** How many lines have been read, also as the answers to questions. */
  count(): number;
  next(): string | null | Promise<string | null>;
  close?(): void;
}

export function openScript(source: ScriptSource, signal: AbortSignal): ScriptLines {
  if (typeof source === "string") return stringLines(source);
  if ("input" in source) return streamLines(source.input, source.name ?? "input", signal);
  const input = builtin("node:fs").createReadStream(source.file);
  // A failure while a command runs is found by the next read.
  input.on("error", () => {});
  return { ...streamLines(input, source.file, signal), close: () => input.destroy() };
}

function stringLines(script: string): ScriptLines {
  const text = script.replace(/^\ufeff/, "");
  const pattern = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  let count = 0;
  return {
    name: /[\r\n]/.test(text.trimEnd()) ? "script" : undefined,
    count: () => count,
    next() {
      if (pattern.lastIndex >= text.length) return null;
      count++;
      return pattern.exec(text)?.[1] ?? null;
    },
  };
}

function streamLines(input: Input, name: string, signal: AbortSignal): ScriptLines {
  const before = linesRead(input);
  return {
    name,
    count: () => linesRead(input) - before,
    async next() {
      try {
        if (input.errored) throw input.errored;
        return await readPlainLine({ input, signal, limit: LINE_BYTES });
      } catch (cause) {
        if (errorCode(cause) !== "LINE_TOO_LONG") throw fileError("read", name, cause);
        const message = `The line is longer than ${LINE_LIMIT} characters`;
        throw new ShellError("LIMIT_EXCEEDED", message);
      }
    },
  };
}
