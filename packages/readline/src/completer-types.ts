/** What a completer is asked. */
export interface CompletionRequest {
  /** The whole text being edited. */
  line: string;
  /** The cursor's offset in `line`, in UTF-16 units. */
  cursor: number;
  /** Aborted when the answer is no longer wanted: the line has changed, or the read has ended. */
  signal: AbortSignal;
  /**
   * Whether the user has asked, in their inputrc, for matching that ignores case. Default false.
   */
  ignoreCase?: boolean;
}

/** One possible completion. */
export interface Candidate {
  /** The text that replaces the range. */
  value: string;
  /** What the menu shows. Default: the value. */
  label?: string;
  /** Shown beside the label. Default: none. */
  description?: string;
  /** Written after a sole or chosen match. Default: a space. `""` also leaves a quote open. */
  suffix?: string;
}

/** A completer's answer: the range to replace, and what may replace it. */
export interface Completions {
  /** The offset where the range starts, in UTF-16 units. */
  start: number;
  /** The offset just after the range, in UTF-16 units. */
  end: number;
  /** In the order to show them. A string stands for a candidate with that value. */
  candidates: readonly (string | Candidate)[];
  /**
   * Shown under the text, for instance to say what is expected when nothing can be offered.
   * Default: none.
   */
  message?: string;
  /**
   * With `"shell"` the range is a raw shell word, the values are unquoted, and the editor writes
   * them back in the quoting that the user began. Default: `"none"`.
   */
  quoting?: "shell" | "none";
  /**
   * With `true` the editor does the matching: it keeps the candidates that hold the letters typed in
   * the range, ranks them, and marks those letters. Default false.
   */
  fuzzy?: boolean;
}

/** Says how the text at the cursor can be completed; `undefined` when it cannot. */
export type Completer = (
  request: CompletionRequest,
) => Completions | undefined | Promise<Completions | undefined>;
