import type { Input, Output } from "@ttykit/terminal";
import { mergeThemes, overlay, type Theme } from "./theme/theme";

/**
 * What every function takes: where to read and draw, how to look, and what to do when nobody
 * answers. They are apart from a question's own options so that `createPrompter` can bind them once
 * for a whole program.
 */
export interface PromptSettings {
  /** Where answers are read. Default: stdin. */
  input?: Input;
  /** Where questions are drawn. Default: stdout if it is a terminal, and otherwise stderr. */
  output?: Output;
  /** Use the controlling terminal, so that stdin can carry data. Default: `false`. */
  tty?: boolean;
  /**
   * While something is live, what the program writes to stdout and stderr goes above it. Default:
   * `true`.
   */
  captureOutput?: boolean;
  /** Changes to the symbols, colours and wording. Default: none. */
  theme?: Theme;
  /** An abort rejects with the signal's reason. Default: none. */
  signal?: AbortSignal;
  /**
   * Milliseconds until a question takes its default, or fails for want of one. Default: `Infinity`.
   */
  timeout?: number;
  /**
   * On Ctrl-C, end the process as SIGINT would, in place of rejecting with `InterruptError`.
   * Default: `false`.
   */
  exitOnInterrupt?: boolean;
  /**
   * Esc leaves a question, which rejects with the code `CANCELLED`. Going back, and clearing a
   * filter, come first. Default: `false`.
   */
  cancelOnEscape?: boolean;
  /**
   * Answers by question name, as values or as they would be typed. Those questions are not asked.
   * Default: none.
   */
  answers?: Readonly<Record<string, unknown>>;
  /** Never read input: take the given answer, or the default, or fail at once. Default: `false`. */
  unattended?: boolean;
  /** Told of each question once it is answered. Secrets are left out. Default: none. */
  transcript?: (entry: TranscriptEntry) => void;
}

/** One answered question, as `transcript` is told of it. */
export interface TranscriptEntry {
  /** The question's `name`, if it has one. */
  name: string | undefined;
  /** The question, unstyled and on one line. */
  message: string;
  /** As it was shown. */
  answer: string;
}

// Node holds the sources of a combined signal weakly, and a collected timeout signal never fires.
const sources = new WeakMap<AbortSignal, readonly AbortSignal[]>();

/** A signal that aborts when either does. */
export function eitherSignal(signal: AbortSignal, other: AbortSignal | undefined): AbortSignal {
  if (!other || other === signal) return signal;
  const combined = AbortSignal.any([signal, other]);
  sources.set(combined, [signal, other]);
  return combined;
}

/** Options win over defaults, except that themes are layered and both signals count. */
export function withDefaults<Options extends PromptSettings>(
  defaults: PromptSettings,
  options?: Options,
) {
  const merged = overlay(defaults, options);
  if (defaults.theme && options?.theme) merged.theme = mergeThemes(defaults.theme, options.theme);
  if (defaults.signal) merged.signal = eitherSignal(defaults.signal, options?.signal);
  return merged as Options;
}
