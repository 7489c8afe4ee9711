import { checkOptions, type OptionRules } from "@ttykit/common";
import { allowMethods } from "../check-options";
import { outOfRange, wrongType, wrongValue } from "./errors";

/** The matches, and the end of the line that they are matches for. */
export type CompleterResult = [string[], string];

/** Gets the line up to the cursor. */
export type Completer = (line: string) => CompleterResult | Promise<CompleterResult>;

/** A completer that answers through a callback. It is known by having two parameters. */
export type AsyncCompleter = (
  line: string,
  callback: (error?: Error | null, result?: CompleterResult) => void,
) => void;

/** Either kind. Both members have the same parameters, so that those need no annotation. */
export type AnyCompleter =
  ((...parameters: Parameters<AsyncCompleter>) => ReturnType<Completer>) | AsyncCompleter;

/** A key, as `keypress` events give it and `write` takes it. */
export interface Key {
  /** The characters that the terminal sent. */
  sequence?: string | undefined;
  /** Such as `"return"` or `"u"`. */
  name?: string | undefined;
  /** Whether Ctrl is down. Default false. */
  ctrl?: boolean | undefined;
  /** Whether Alt is down. Default false. */
  meta?: boolean | undefined;
  /** Whether Shift is down. Default false. */
  shift?: boolean | undefined;
}

/** The options of `node:readline` and `node:readline/promises`. */
export interface ReadLineOptions {
  /** The stream to read. */
  input: NodeJS.ReadableStream;
  /** Where prompts and the edit are written. Default: nowhere. */
  output?: NodeJS.WritableStream | undefined;
  /** Asked on Tab. Default: none. */
  completer?: AnyCompleter | undefined;
  /** Whether to treat the streams as a terminal. Default: whether `output` is one. */
  terminal?: boolean | undefined;
  /** Earlier lines, newest first. Default: none. */
  history?: string[] | undefined;
  /** The most lines that the history keeps. Default 30. */
  historySize?: number | undefined;
  /** Whether a line replaces an older one like it. Default false. */
  removeHistoryDuplicates?: boolean | undefined;
  /** What `prompt()` shows. Default `"> "`. */
  prompt?: string | undefined;
  /** Aborting closes the interface. Default: none. */
  signal?: AbortSignal | undefined;
  /** How long after a CR an LF is part of the same line end, in milliseconds. Default and least 100. */
  crlfDelay?: number | undefined;
  /** How long a lone Esc waits to become a sequence, in milliseconds. Default 500. */
  escapeCodeTimeout?: number | undefined;
  /** The cells from one tab stop to the next. Default 8. */
  tabSize?: number | undefined;
  /** Whether `console.log` and other writes to the terminal appear above the line. Default true. */
  captureOutput?: boolean | undefined;
}

/** The members of an interface that its parts read at each use, since a program may set them. */
export interface Settings {
  readonly input: NodeJS.ReadableStream;
  readonly output: NodeJS.WritableStream | undefined;
  readonly completer: AnyCompleter | undefined;
  readonly history: string[];
  readonly historySize: number;
  readonly removeHistoryDuplicates: boolean;
  readonly crlfDelay: number;
  readonly tabSize: number;
  readonly columns: number;
  getPrompt(): string;
  _writeToOutput(text: string): void;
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
  captureOutput: ["boolean"],
};

export function checkInterfaceOptions(options: ReadLineOptions): void {
  const { input, completer, history = [], signal } = options;
  const { historySize = 0, tabSize = 1, escapeCodeTimeout = 0 } = options;
  if (typeof tabSize !== "number") throw wrongType("tabSize", "a number");
  if (!Number.isInteger(tabSize)) throw outOfRange("tabSize", "an integer", tabSize);
  if (tabSize < 1 || tabSize >= 2 ** 32)
    throw outOfRange("tabSize", `>= 1 && < ${2 ** 32}`, tabSize);
  if (!Number.isFinite(escapeCodeTimeout)) throw wrongValue("escapeCodeTimeout", "a finite number");
  checkSignal(signal);
  if (completer !== undefined && typeof completer !== "function") {
    throw wrongValue("completer", "a function");
  }
  if (!Array.isArray(history)) throw wrongType("history", "an array");
  if (typeof historySize !== "number") throw wrongType("historySize", "a number");
  if (!(historySize >= 0)) throw outOfRange("historySize", ">= 0", historySize);
  if (typeof input?.on !== "function") throw wrongType("input", "a readable stream");
  checkOptions("createInterface", options, allowMethods(RULES));
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (!signal || (typeof signal === "object" && "aborted" in signal)) return;
  throw wrongType("signal", "an AbortSignal");
}
