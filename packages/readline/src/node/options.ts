import { builtin, checkOptions, type OptionRules } from "@ttykit/common";
import type { Input, Output } from "@ttykit/terminal";
import { allowMethods } from "../check-options";
import type { EditorOptions } from "../index";

/** The matches, and the end of the line that they are matches for. */
export type CompleterResult = [string[], string];

/** Gets the line up to the cursor. */
export type Completer = (line: string) => CompleterResult | Promise<CompleterResult>;

/** The options of `node:readline/promises`. */
export interface ReadLineOptions {
  /** The stream to read. */
  input: NodeJS.ReadableStream;
  /** Where prompts and the edit are written. Default: nowhere. */
  output?: NodeJS.WritableStream;
  /** Asked on Tab. Default: none. */
  completer?: Completer;
  /** Whether to treat the streams as a terminal. Default: whether `output` is one. */
  terminal?: boolean;
  /** Earlier lines, newest first. Default: none. */
  history?: string[];
  /** The most lines that the history keeps. Default 30. */
  historySize?: number;
  /** Whether a line replaces an older one like it. Default false. */
  removeHistoryDuplicates?: boolean;
  /** What `prompt()` shows. Default `"> "`. */
  prompt?: string;
  /** Aborting closes the interface. Default: none. */
  signal?: AbortSignal;
  /** Ignored: CRLF is always one line end. */
  crlfDelay?: number;
  /** Ignored. */
  escapeCodeTimeout?: number;
  /** Ignored. */
  tabSize?: number;
}

const RULES: OptionRules<ReadLineOptions> = {
  input: true,
  output: true,
  completer: true,
  terminal: true,
  history: true,
  historySize: true,
  removeHistoryDuplicates: true,
  prompt: true,
  signal: true,
  crlfDelay: true,
  escapeCodeTimeout: true,
  tabSize: true,
};

export function checkInterfaceOptions(options: ReadLineOptions): void {
  const { input, completer, history = [], historySize = 0 } = options;
  if (typeof input?.on !== "function") throw new TypeError("The input must be a readable stream");
  if (completer !== undefined && typeof completer !== "function") {
    throw new TypeError("The completer must be a function");
  }
  if (!Array.isArray(history)) throw new TypeError("The history must be an array");
  if (typeof historySize !== "number") throw new TypeError("The historySize must be a number");
  if (!(historySize >= 0)) throw new RangeError("The historySize must be 0 or more");
  checkOptions("createInterface", options, allowMethods(RULES));
}

/** For streams that are to be treated as a terminal. */
export function editorOptions(options: ReadLineOptions): EditorOptions {
  const { input, output, completer } = options;
  return {
    input: asTerminal(input as Input),
    output: asTerminal((output as Output | undefined) ?? createSink()),
    history: { autoAdd: false, limit: Infinity },
    complete:
      completer &&
      (async ({ line, cursor }) => {
        const [matches, typed = ""] = await completer(line.slice(0, cursor));
        // An empty match only separates groups in Node's listing.
        const candidates = (matches ?? []).filter(Boolean).map((value) => ({ value, suffix: "" }));
        return { start: Math.max(0, cursor - typed.length), end: cursor, candidates };
      }),
  };
}

function createSink(): Output {
  const { Writable } = builtin("node:stream");
  return new Writable({ write: (_chunk, _encoding, done) => done() });
}

/**
 * A view of a stream that says it is a terminal, whatever `TERM` is. Programs hide a password by
 * passing `terminal: true` with an output that they mute, which plain reading would echo.
 */
function asTerminal<Stream extends Input | Output>(stream: Stream): Stream {
  if (stream.isTTY) return stream;
  return new Proxy(stream, {
    get(target, name) {
      if (name === "isTTY") return true;
      if (name === "env") return { TERM: "xterm", NO_COLOR: process.env.NO_COLOR };
      const value = Reflect.get(target, name);
      return typeof value === "function" ? value.bind(target) : value;
    },
  });
}
