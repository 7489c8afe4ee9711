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
  /** The rest of what the user's inputrc asks of completion. Hand it to `pathCandidates`. Default: none. */
  preferences?: CompletionPreferences;
}

/** What the user's inputrc asks of completion. */
export interface CompletionPreferences {
  /** `completion-ignore-case`. Default false. */
  ignoreCase?: boolean;
  /** `completion-map-case`: where case is ignored, `-` and `_` match each other. Default false. */
  mapCase?: boolean;
  /** `match-hidden-files`: names with a leading dot match before one is typed. Default false. */
  hiddenFiles?: boolean;
  /** `expand-tilde`: a leading `~` is replaced by the home directory. Default false. */
  expandTilde?: boolean;
  /** `mark-directories`: a directory's name gets a slash. Default true. */
  markDirectories?: boolean;
  /** `mark-symlinked-directories`: so does a link to one, before its name is typed in full. Default true. */
  markLinks?: boolean;
  /** `visible-stats` or `colored-stats`: each candidate should have its `fileType`. Default false. */
  fileTypes?: boolean;
}

/** What a path leads to. */
export type FileType =
  | "file"
  | "executable"
  | "directory"
  | "link"
  | "broken-link"
  | "pipe"
  | "socket"
  | "block-device"
  | "character-device";

/** What the editor can complete with no help from the program. */
export type CompletionSource =
  "filename" | "hostname" | "username" | "variable" | "history" | "recent" | "spelling";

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
  /** For a path, what the inputrc's `visible-stats` and `colored-stats` go by. Default: none. */
  fileType?: FileType;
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
