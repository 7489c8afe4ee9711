/** What a completer is asked. */
export interface CompletionRequest {
  /** The whole text being edited. */
  line: string;
  /** The cursor's offset in `line`. */
  cursor: number;
  /** Aborted when the answer is no longer wanted: the line has changed, or the read has ended. */
  signal: AbortSignal;
  /** Whether the user has asked, in their inputrc, for matching that ignores case. */
  ignoreCase?: boolean;
}

/** One possible completion. */
export interface Candidate {
  /** The text that replaces the range. */
  value: string;
  /** What the menu shows. Default: the value. */
  label?: string;
  /** Shown beside the label. */
  description?: string;
  /** Written after a sole or chosen match. Default: a space. `""` also leaves a quote open. */
  suffix?: string;
}

/** A completer's answer: the range to replace, and what may replace it. */
export interface Completions {
  start: number;
  end: number;
  candidates: readonly (string | Candidate)[];
  /** Shown under the text, for instance to say what is expected when nothing can be offered. */
  message?: string;
  /**
   * With `"shell"` the range is a raw shell word, the values are unquoted, and the editor writes
   * them back in the quoting that the user began. Default: `"none"`.
   */
  quoting?: "shell" | "none";
}

/** Says how the text at the cursor can be completed; `undefined` when it cannot. */
export type Completer = (
  request: CompletionRequest,
) => Completions | undefined | Promise<Completions | undefined>;
