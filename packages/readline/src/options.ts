import type { CursorShape, Key, Streams } from "@ttykit/terminal";
import type { Format } from "@ttykit/text";
import type { BoxOptions, Styles } from "./box-options";
import type { Completer } from "./completer-types";
import type { HistoryOptions } from "./history/history";

/** Which family of keys edits the line. */
export type EditingMode = "emacs" | "vi";

/** What keys mean at this moment. */
export type KeyMode = "emacs" | "vi-insert" | "vi-normal" | "vi-replace" | "vi-visual";

/**
 * The edit, as hooks see it: a read-only view of the text and the cursor, from which a prompt or a
 * hint is computed.
 */
export interface EditState {
  /** The whole text. It is joined only when read, so a hook that ignores it costs nothing. */
  readonly text: string;
  /** The cursor's offset in `text`, in UTF-16 units. */
  readonly cursor: number;
  /** What keys mean at this moment. */
  readonly mode: KeyMode;
  /** Why the text was refused, until the next edit. */
  readonly error: string | undefined;
}

/** Text that may be styled, or a function that is asked for it at each drawing. */
export type Prompt = string | ((state: EditState) => string);

/** A styled range of the text. Where two overlap, the later one wins. */
export interface Highlight {
  /** The offset where the range starts, in UTF-16 units. */
  start: number;
  /** The offset just after the range, in UTF-16 units. */
  end: number;
  /** A style, such as `"red"`, or several. */
  format: Format | readonly Format[];
}

/** How a read finished: by Enter, Ctrl-C, the end of input, or its signal. */
export type Outcome = "accepted" | "interrupted" | "ended" | "aborted";

/** What a custom command can see and do. The state's fields follow each change. */
export interface CommandContext extends EditState {
  /** The key that ran the command. */
  readonly key: Key;
  /** The numeric argument; 1 when there is none. */
  readonly count: number;
  /** Inserts text at the cursor. */
  insert(text: string): void;
  /** Replaces a range of UTF-16 offsets, and leaves the cursor after the new text. */
  replace(start: number, end: number, text: string): void;
  /** Puts the cursor at an offset, in UTF-16 units. One outside the text is a `RangeError`. */
  moveTo(offset: number): void;
  /**
   * Runs a built-in command, such as `"accept-line"`. `count` is its numeric argument; default
   * none.
   */
  run(command: string, count?: number): void;
  /** Writes a line above the edit. */
  print(text: string): void;
  /** Gives the terminal, in its normal mode, to other work such as a child process. */
  lend<T>(work: () => T | Promise<T>): Promise<T>;
}

/** Keys wait while an asynchronous command runs. An error rejects the read. */
export type CustomCommand = (context: CommandContext) => void | Promise<void>;

/** From a key or chord, such as `"ctrl+x ctrl+t"`, to a command or its name. */
export type Bindings = Readonly<Record<string, string | CustomCommand>>;

/** The options of one read. Given to `createEditor`, they are defaults for every read. */
export interface ReadOptions extends BoxOptions {
  /** Aborting rejects the read with the signal's reason. Default: none. */
  signal?: AbortSignal;
  /** Editable text to start with. Default `""`. */
  initial?: string;
  /** Shown dimmed while the text is empty. Default: none. */
  placeholder?: string;
  /** Shown at the right edge of the first line, while there is room. Default: none. */
  rightPrompt?: Prompt;
  /** Starts each line after the first. Default: spaces as wide as the prompt. */
  continuationPrompt?: Prompt;
  /**
   * Starts each row of the menu, and each message of the editor's own. It may be styled. Default
   * `""`.
   */
  margin?: string;
  /**
   * Replaces the marker, such as `(cmd) `, that shows vi's mode before the prompt. Default: the
   * inputrc's.
   */
  modeIndicator?: Prompt;
  /**
   * Asked on Enter. While it answers `false`, Enter starts a new line. Default: Enter always
   * accepts.
   */
  isComplete?(text: string): boolean;
  /** Asked on Tab for the ways to complete the text at the cursor. Default: none. */
  complete?: Completer;
  /** Several matches open a menu (the default), or are listed as GNU readline lists them. */
  completionStyle?: "menu" | "list";
  /**
   * Offers the rest of a line: from history when `true`, or the whole line that a function gives.
   * Default false.
   */
  suggest?: boolean | ((text: string) => string | undefined);
  /**
   * Shown for each character; `""` shows nothing. The answer is kept nowhere. Default: the text is
   * shown.
   */
  mask?: string;
  /** Asked at each drawing for the ranges of the text to style. Default: none. */
  highlight?(text: string): readonly Highlight[];
  /**
   * A styled line, or lines, to show under the text. It takes over showing `state.error`. Default:
   * none.
   */
  hint?(state: EditState): string | undefined;
  /**
   * Asked on Enter. A message refuses the text and keeps the edit open. Default: any text is
   * accepted.
   */
  validate?(text: string): string | undefined | Promise<string | undefined>;
  /** The lines to leave on screen in place of the edit. Default: the prompt and the text. */
  transcript?(text: string, outcome: Outcome): readonly string[];
  /** `false` keeps the line out of history. Default true. */
  remember?: boolean;
  /** Apply in every mode, except that vi's normal mode keeps its printable keys. Default: none. */
  bindings?: Bindings;
  /** Apply in vi's normal and visual modes only. Default: none. */
  viBindings?: Bindings;
  /** Styled rows above the prompt, which go when the read ends. Default: none. */
  header?: Prompt;
  /** Styled rows right under the text, above any menu or hint. Default: none. */
  footer?: Prompt;
  /** The most rows of text that are shown at once. More scroll. Default: as many as fit. */
  maxHeight?: number;
  /** The styles of the menu, the suggestion and the selection. Default: see `Styles`. */
  styles?: Styles;
  /**
   * The cursor's shape in each mode. `true` is a bar in vi's insert mode, an underline in its replace
   * mode and a block in its others. Default: the user's own shape.
   */
  cursorShapes?: boolean | Readonly<Partial<Record<KeyMode, CursorShape>>>;
  /**
   * Marks the prompt and the output that follows it (OSC 133), so that a terminal can jump between
   * prompts. `editor.reportStatus` adds how each command ended. Default false.
   */
  promptMarks?: boolean;
  /** The longest text, in UTF-16 units. Default: 64 × 1024 × 1024. */
  limit?: number;
  /**
   * Whether what the program writes to the terminal during the edit, as with `console.log`, appears
   * above it. With `false` the streams are left alone. Default true.
   */
  captureOutput?: boolean;
}

/** The options of `createEditor`: its streams, history and keys, and the defaults for its reads. */
export interface EditorOptions extends ReadOptions, Streams {
  /** For `for await`, and for a `readLine` that is given none. Default: `"> "`. */
  prompt?: Prompt;
  /** Which lines are kept, and where. Default: the last 10,000, in memory. */
  history?: HistoryOptions;
  /** Emacs or vi keys. Default: the inputrc's `editing-mode`, or else `"emacs"`. */
  mode?: EditingMode;
  /** The file to read in place of `$INPUTRC` or `~/.inputrc`; `false` reads none. */
  inputrc?: string | false;
  /** The name that an inputrc's `$if` can test for. Default: none. */
  application?: string;
  /**
   * Commands that bindings and the inputrc can name. One with a built-in name replaces it. Default:
   * none.
   */
  commands?: Readonly<Record<string, CustomCommand>>;
  /** Where the inputrc and the external editor are looked up. Default: `process.env`. */
  env?: Readonly<Record<string, string | undefined>>;
}
