import { ShellError } from "../errors";
import { NESTING_LIMIT } from "../limits";
import type { Writer } from "../types/context";
import type { AnswerWatch } from "./answers";
import type { Cancellation } from "./cancellation";
import type { CallingProgram } from "./program";
import type { Session } from "./session";

/**
 * What one line runs with: its output, its cancellation, and where it came from. Redirecting a
 * command, or running a line inside it, makes a copy with a part replaced, so neither disturbs the
 * session or the line around it.
 */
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
  /** Values and errors are printed as JSON. */
  json?: boolean;
  /** Set while the command runs for a program, and not for a person. */
  program?: CallingProgram;
  /** Set in a script whose questions are answered by a pipe or a file. */
  answers?: AnswerWatch;
  /** Set while `out` may lead to a pager. It resolves once the terminal is free for other use. */
  settle?(): Promise<void>;
  /** The line from the prompt, which errors point into. */
  typed?: TypedLine;
}

export interface TypedLine {
  text: string;
  /** Where it starts, for as long as it is just above the cursor. */
  column?: number;
}

export function createJob(session: Session, origin: Job["origin"]): Job {
  const { out, cancellation, json } = session;
  return { session, out, cancellation, json, origin, depth: 0 };
}

/** The job of a line or a script that a command runs. */
export function nestedJob({
  session,
  out,
  cancellation,
  depth,
  location,
  inputIsScript,
  answers,
  settle,
  json,
  program: outer,
}: Job): Job {
  if (depth >= NESTING_LIMIT) {
    const message = `Scripts and commands are nested more than ${NESTING_LIMIT} deep`;
    // Going on would let a script that names itself twice run for ever.
    cancellation.abort(new ShellError("LIMIT_EXCEEDED", message));
    throw cancellation.reason;
  }
  const program = outer && { prompts: outer.prompts, input: outer.input };
  return {
    session,
    out,
    cancellation,
    location,
    inputIsScript,
    answers,
    settle,
    json,
    program,
    origin: "call",
    depth: depth + 1,
  };
}
