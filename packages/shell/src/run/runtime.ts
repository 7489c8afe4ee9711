import type { Editor } from "@ttykit/readline";
import type { Input, Output } from "@ttykit/terminal";
import type { Node } from "../define/command";
import type { CommandSet } from "../define/command-set";
import { codeOf, fileError, ShellError } from "../errors";
import type { Syntax } from "../parse/line";
import type { Grammar, Level } from "../parse/types";
import type { Hooks, Shell, ShellDefinition } from "../shell-types";
import { Cancellation } from "./cancellation";
import type { Writer } from "./context-types";
import { StreamWriter } from "./writer";

/** What one shell is and remembers. */
export interface Runtime {
  shell: Shell;
  definition: ShellDefinition;
  hooks: Hooks;
  root: Node;
  commands: CommandSet;
  /** Its `mode` changes as the user moves about. */
  grammar: Grammar;
  /** Holds the options that only `main` accepts. */
  launcher: Node;
  syntax: Syntax;
  recorders: Set<(text: string) => void>;
  editor?: Editor;
}

/** One call of `main`, `interact`, `execute` or `runScript`. */
export interface Session {
  runtime: Runtime;
  out: Writer;
  err: Writer;
  cancellation: Cancellation;
  interactive: boolean;
  exitStatus?: number;
  /** Ends a read that `exit` was called during. */
  onExit?: () => void;
  /** How many borrowers have the terminal. */
  loans: number;
  /** Starts catching SIGINT, if this session is to and does not yet. */
  catchInterrupts?: () => void;
  /** How many aborted commands are still running. */
  abandoned: number;
}

/** What a line runs with. */
export interface Job {
  session: Session;
  out: Writer;
  cancellation: Cancellation;
  origin: "prompt" | "argv" | "script" | "call";
  /** How many commands are waiting for this line. */
  depth: number;
  /** Whether a script goes on after a failure that no `||` deals with. */
  keepGoing?: boolean;
  /** Where in a script the command is. */
  location?: { name: string; line: number };
  /** The input stream holds the script, so it is not for programs to read. */
  inputIsScript?: boolean;
  /** The line from the prompt, which errors point into. */
  typed?: TypedLine;
}

export interface TypedLine {
  text: string;
  /** Where it starts, for as long as it is just above the cursor. */
  column?: number;
}

export const inputOf = ({ definition }: Runtime): Input => definition.input ?? process.stdin;
export const outputOf = ({ definition }: Runtime): Output => definition.output ?? process.stdout;

/** Where lines are edited. With `app > log` that is stderr, so that the prompt can be seen. */
export function screenOf(runtime: Runtime): Output {
  const output = outputOf(runtime);
  const redirected = output === process.stdout && !output.isTTY && inputOf(runtime).isTTY;
  return redirected && process.stderr.isTTY ? process.stderr : output;
}

function errorOutputOf({ definition: { output, errorOutput } }: Runtime): Output {
  if (errorOutput) return errorOutput;
  return output?.isTTY && output !== process.stdout ? output : process.stderr;
}

export function createSession(
  runtime: Runtime,
  streams: { output?: Output; errorOutput?: Output } = {},
): Session {
  const cancellation = new Cancellation();
  const onFailure = (error: Error) => cancellation.abort(writeError("the output", error));
  return {
    runtime,
    out: new StreamWriter(() => streams.output ?? outputOf(runtime), onFailure),
    err: new StreamWriter(() => streams.errorOutput ?? errorOutputOf(runtime)),
    cancellation,
    interactive: false,
    loans: 0,
    abandoned: 0,
  };
}

export function createJob(session: Session, origin: Job["origin"]): Job {
  return { session, out: session.out, cancellation: session.cancellation, origin, depth: 0 };
}

/** A reader that has gone, as `head` does, is no fault worth a message. */
export function writeError(target: string, cause: unknown): ShellError {
  const gone = ["EPIPE", "ECONNRESET", "ERR_STREAM_DESTROYED"].includes(String(codeOf(cause)));
  if (!gone) return fileError("write", target, cause);
  return new ShellError("OUTPUT_CLOSED", "Nothing reads the output", { cause });
}

/** A copy that no longer points into the line that it was parsed from. */
export function detach({ node, given }: Level): Level {
  return {
    node,
    given: given.map((each) => ({ ...each, word: { value: each.word.value, raw: each.word.raw } })),
  };
}
