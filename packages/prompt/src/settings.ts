import type { Input, Output } from "@ttykit/terminal";
import { mergeThemes, overlay, type Theme } from "./theme/theme";

/** What every function takes, and what a prompter binds. */
export interface PromptSettings {
  /** Default: stdin. */
  input?: Input;
  /** Default: stdout if it is a terminal, and otherwise stderr. */
  output?: Output;
  /** Use the controlling terminal, so that stdin can carry data. */
  tty?: boolean;
  theme?: Theme;
  /** An abort rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Milliseconds until a question takes its default, or fails for want of one. */
  timeout?: number;
  /** On Ctrl-C, end the process as SIGINT would, in place of rejecting with `InterruptError`. */
  exitOnInterrupt?: boolean;
  /** Answers by question name, as values or as they would be typed. Those are not asked. */
  answers?: Readonly<Record<string, unknown>>;
  /** Never read input: take the given answer, or the default, or fail at once. */
  unattended?: boolean;
  /** Told of each question once it is answered. Secrets are left out. */
  transcript?: (entry: TranscriptEntry) => void;
}

export interface TranscriptEntry {
  name: string | undefined;
  message: string;
  /** As it was shown. */
  answer: string;
}

// Node holds the sources of a combined signal weakly, and a collected timeout signal never fires.
const sources = new WeakMap<AbortSignal, readonly AbortSignal[]>();

/** A signal that aborts when either does. */
export function either(signal: AbortSignal, other: AbortSignal | undefined): AbortSignal {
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
  if (defaults.signal) merged.signal = either(defaults.signal, options?.signal);
  return merged as Options;
}
