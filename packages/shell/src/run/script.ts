import { type Input, linesRead, readPlainLine } from "@ttykit/terminal";
import { codeOf, fileError, ShellError } from "../errors";
import { LINE_LIMIT } from "../limits";
import { type Line, parseLine, type Syntax } from "../parse/line";
import type { ScriptSource } from "../shell-types";
import type { Result } from "./context-types";
import { fail } from "./dispatch";
import { aborts, runLine, success } from "./line";
import { inputOf, type Job } from "./runtime";

/** How many lines run before signals and timers get a turn, and a slow reader is waited for. */
const LINES_PER_TURN = 256;

/** The most bytes that a line within the limit can take, in any encoding. */
const LINE_BYTES = LINE_LIMIT * 3;

interface Lines {
  /** What errors call the script. A string of one line needs no name. */
  name?: string;
  /** How many lines have been read, also as the answers to questions. */
  count(): number;
  next(): string | null | Promise<string | null>;
  close?(): void;
}

export async function runScript(source: ScriptSource, outer: Job, keepGoing: boolean) {
  const { session, cancellation } = outer;
  const { runtime } = session;
  const link = cancellation.link();
  const lines = open(source, link.signal);
  const job: Job = { ...outer, origin: "script", keepGoing };
  if (typeof source === "object" && "input" in source) {
    job.inputIsScript ||= source.input === inputOf(runtime);
  }
  let result = success();
  let failure: Result | undefined;
  try {
    for (let turn = 1; session.exitStatus === undefined; turn++) {
      if (cancellation.aborted) throw cancellation.reason;
      if (lines.name !== undefined) job.location = { name: lines.name, line: lines.count() + 1 };
      const statement = await readStatement(lines, runtime.syntax);
      if (!statement) break;
      if (statement.line.steps.length === 0 && !statement.line.problem) continue;
      result = await runLine(statement.text, job, statement.line);
      if (result.status !== 0) failure = result;
      if (result.status !== 0 && (!keepGoing || isFatal(result) || cancellation.aborted)) break;
      if (turn % LINES_PER_TURN === 0) await job.out.drain();
    }
  } catch (error) {
    // A file that cannot be opened is the fault of the line that named it.
    failure = await fail(error, codeOf(error) === "FILE_FAILED" ? outer : job);
  } finally {
    link.release();
    lines.close?.();
  }
  return result.exited ? result : (failure ?? result);
}

const isFatal = (result: Result) => aborts(result) || codeOf(result.error) === "LIMIT_EXCEEDED";

/** A line with its continuation lines. The whole is parsed again only when it seems to end. */
async function readStatement(lines: Lines, syntax: Syntax) {
  let text = await lines.next();
  if (text === null) return undefined;
  let line: Line = parseLine(text, syntax);
  for (let state = line.unfinished; state !== undefined; ) {
    const more = await lines.next();
    if (more === null) return { text, line: parseLine(text, syntax) };
    text += `\n${more}`;
    state = text.length > LINE_LIMIT ? undefined : parseLine(state + more, syntax).unfinished;
    if (state !== undefined) continue;
    line = parseLine(text, syntax);
    state = line.unfinished;
  }
  return { text, line };
}

function open(source: ScriptSource, signal: AbortSignal): Lines {
  if (typeof source === "string") return stringLines(source);
  if ("input" in source) return streamLines(source.input, source.name ?? "input", signal);
  const input = process.getBuiltinModule("node:fs").createReadStream(source.file);
  // A failure while a command runs is found by the next read.
  input.on("error", () => {});
  return { ...streamLines(input, source.file, signal), close: () => input.destroy() };
}

function stringLines(script: string): Lines {
  const text = script.replace(/^\ufeff/, "");
  const pattern = /([^\n]*?)\r?(?:\n|$)/y;
  let count = 0;
  return {
    name: text.trimEnd().includes("\n") ? "script" : undefined,
    count: () => count,
    next() {
      if (pattern.lastIndex >= text.length) return null;
      count++;
      return pattern.exec(text)?.[1] ?? null;
    },
  };
}

function streamLines(input: Input, name: string, signal: AbortSignal): Lines {
  let waiting: string[] = [];
  // Adds the lines that end in CR alone, and takes away those read before the script began.
  let correction = -linesRead(input);
  const count = () => linesRead(input) + correction;
  return {
    name,
    count,
    async next() {
      try {
        if (input.errored) throw input.errored;
        if (waiting.length > 0) correction++;
        const line = waiting.pop() ?? (await readPlainLine({ input, signal, limit: LINE_BYTES }));
        if (count() > 1 || !line?.includes("\r")) return line;
        // Where lines end in CR alone, the whole script arrives as its first line.
        waiting = line.split("\r").reverse();
        return waiting.pop() ?? null;
      } catch (cause) {
        if (codeOf(cause) !== "LINE_TOO_LONG") throw fileError("read", name, cause);
        const message = `The line is longer than ${LINE_LIMIT} characters`;
        throw new ShellError("LIMIT_EXCEEDED", message, { cause });
      }
    },
  };
}
