import type { Format } from "@ttykit/text";
import type { Candidate } from "./completer-types";

/** What a trigger's source is asked. */
export interface TriggerRequest {
  /** What has been typed after the trigger. */
  query: string;
  /** Aborted when the answer is no longer wanted: the query has changed, or the menu has closed. */
  signal: AbortSignal;
}

/** Text that opens a menu as soon as it is typed, such as `/` or `@`. */
export interface Trigger {
  /** The text that opens the menu, usually one character. */
  prefix: string;
  /** Whether it must start the whole text, or may start any word. Default `"anywhere"`. */
  at?: "start" | "anywhere";
  /**
   * What may follow the prefix. A function is asked again whenever the query changes. Give the same
   * array while nothing has changed, so that it is indexed only once.
   */
  source:
    | readonly (string | Candidate)[]
    | ((
        request: TriggerRequest,
      ) => readonly (string | Candidate)[] | Promise<readonly (string | Candidate)[]>);
  /** `false` shows all that the source gives, in its order, with no fuzzy matching. Default true. */
  filter?: boolean;
}

/** The styles of the editor's own parts. Where colour is off, the defaults are used. */
export interface Styles {
  /** The labels in a menu. Default: none. */
  menu?: Format | readonly Format[];
  /** The selected label. Default `"inverse"`. */
  selected?: Format | readonly Format[];
  /** The letters of a label that match the query. Default `["bold", "underline"]`. */
  match?: Format | readonly Format[];
  /** The descriptions and counts in a menu. Default `"dim"`. */
  description?: Format | readonly Format[];
  /** The suggestion and the placeholder. Default `"dim"`. */
  suggestion?: Format | readonly Format[];
  /** Selected text. Default `"inverse"`. */
  selection?: Format | readonly Format[];
  /** The token of a folded paste. Default `"dim"`. */
  fold?: Format | readonly Format[];
}

/** The options that make an input box of the editor. Their code loads at the first read with one. */
export interface BoxOptions {
  /** Shift-Enter, Alt-Enter and Ctrl-J add a line, in every mode. Default false. */
  multiline?: boolean;
  /**
   * Asks the terminal to tell apart keys such as Enter and Shift-Enter. Default: as `multiline`.
   */
  modifiedKeys?: boolean;
  /**
   * Where a long line breaks. With `"words"`, Up and Down move by rows of the screen. Default
   * `"anywhere"`.
   */
  wrap?: "words" | "anywhere";
  /**
   * Shows a long paste as one token. The result has the full text. `true` folds one of more than 10
   * lines or 1,000 characters. Default false.
   */
  foldPastes?:
    | boolean
    | {
        /** The most lines of a paste that stays as text. Default 10. */
        lines?: number;
        /** The most UTF-16 units of a paste that stays as text. Default 1,000. */
        characters?: number;
      };
  /** Menus that open while the user types. The first that applies wins. Default: none. */
  triggers?: readonly Trigger[];
  /** With `"list"`, Ctrl-R lists the entries that match fuzzily. Default `"incremental"`. */
  historySearch?: "incremental" | "list";
  /** Shift with an arrow, Home or End selects text, and typing replaces it. Default false. */
  selection?: boolean;
  /** Text that is copied or cut also goes to the system's clipboard (OSC 52). Default false. */
  clipboard?: boolean;
  /** Words that a space replaces with other text. Default: none. */
  abbreviations?: Readonly<Record<string, string>>;
  /**
   * `editor.stream` shows an unfinished line at once, above the edit, and wraps at words. Default
   * false.
   */
  streaming?: boolean;
}
