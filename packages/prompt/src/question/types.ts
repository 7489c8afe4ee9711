import type { Completer, HistoryOptions } from "@ttykit/readline";
import type { Key, Size } from "@ttykit/terminal";
import type { PromptSettings } from "../settings";
import type { Look } from "../theme/theme";
import type { Awaitable, Validator } from "../validation/types";

/** What every question takes. An answer is a `Value`, `Checked` once valid, and then a `Result`. */
export interface QuestionOptions<Value, Checked = Value, Result = Checked> extends PromptSettings {
  /** The question. It may hold colours, links and several lines. */
  message: string;
  /** The question's key in `answers`. Errors give it too. Default: none. */
  name?: string;
  /** Stands for an empty answer, and is validated and transformed like any other. Default: none. */
  default?: NoInfer<Value>;
  /** Shown when an answer is refused. Default: none. */
  help?: string;
  /** Clear the screen first. Default: `false`. */
  clear?: boolean;
  /** A check, a Standard Schema, or a list of them. Default: every answer passes. */
  validate?: Validator<NoInfer<Value>, Checked>;
  /** Turns the valid answer into the result. Default: the answer is the result. */
  transform?: (value: NoInfer<Checked>) => Awaitable<Result>;
}

/**
 * A kind of question, such as text or a list. It says only how one answer is read and shown, and
 * gets the line editor, plain mode, validation, timeouts, `answers` and forms from `question`. It
 * is called each time that a question is asked, and may take time to load.
 */
export type Kind<Value> = (context: KindContext<Value>) => Awaitable<Behavior<Value>>;

/** What a kind is told of the question that is being asked. */
export interface KindContext<Value> extends Look {
  /** Aborts when the question is over. */
  signal: AbortSignal;
  /** A person is typing, so the question can take more than one line. */
  attended: boolean;
  /** The earlier answer, when a form comes back to this question. */
  previous: Value | undefined;
  /** What the question's own validation says against a value. */
  validate(value: Value): Promise<string | undefined>;
}

/** A value, a reason to refuse, or a step on the way (a submenu, help) that asks again. */
export type Reading<Value> =
  | {
      /** The answer, which has still to pass validation. */
      value: Value;
    }
  | {
      /** Why the input is refused. */
      error: string;
    }
  | {
      /** Ask again, with no complaint. */
      again: true;
    };

/**
 * How one question reads and shows its answer. A kind makes one for each question, so it may keep
 * state, such as the submenu that is open. `parse` and `format` alone make a working kind.
 */
export interface Behavior<Value> {
  /** Reads one line. An empty line comes here only when there is no default. */
  parse(line: string): Awaitable<Reading<Value>>;
  /** The value as it is shown and recorded. */
  format(value: Value): string;
  /** Reads an entry of `answers`. Default: `parse(String(given))`. */
  adopt?(given: unknown): Awaitable<Reading<Value>>;
  /** The kind's own limits, which hold for every value, wherever it came from. */
  check?(value: Value): string | undefined;
  /** A few words beside the message while a line is read, such as "y/n". */
  hint?(): string | undefined;
  /** Rows to show while a line is read, such as numbered choices. */
  listing?(columns: number): readonly string[];
  /** Set while part of the way to an answer, as in a submenu: Esc calls it, and no default applies. */
  readonly back?: (() => void) | undefined;
  /** Called with the accepted value, once the terminal is free again. */
  onAnswer?(value: Value): Awaitable<unknown>;
  /** The answer is never shown, recorded or quoted. Default: `false`. */
  secret?: boolean;
  /** How the line editor reads the line. */
  line?: LineOptions;
  /** On a terminal, takes keys in place of the line editor. */
  widget?(controls: WidgetControls): Widget<Value>;
}

/** How the line editor reads an answer. A plain question has no editor, and ignores these. */
export interface LineOptions {
  /** Text that is already typed, and can be edited. Default: none. */
  initial?: string;
  /** Shown while nothing is typed. Default: the default answer. */
  placeholder?: string;
  /** Finds what Tab offers. Default: Tab does nothing. */
  complete?: Completer;
  /**
   * Earlier answers for Up: a file, or an array, oldest first, to which the answer is added.
   * Default: none.
   */
  history?: HistoryOptions | string[];
  /**
   * `true`: Enter starts a line, and an empty line finishes. "editor": Enter opens `$EDITOR`.
   * Default: `false`.
   */
  multiline?: boolean | "editor";
  /**
   * Shown for each character. "" shows nothing. Default: the theme's for a secret, and otherwise
   * the text itself.
   */
  mask?: string;
}

/** What a widget can do between keys. */
export interface WidgetControls {
  /** Draws again, after a change that no key made. */
  refresh(): void;
  /** Ends the question with this error. */
  fail(error: unknown): void;
}

/**
 * The body of a question that is answered key by key, such as a list. It keeps its own state and
 * draws it as lines. The frame around it, errors, Ctrl-C and going back are handled for it.
 */
export interface Widget<Value> {
  /** Returns a reading to offer an answer or refuse the key. Later keys wait for a promise. */
  onKey(key: Key): Awaitable<Reading<Value> | undefined>;
  /** `size` is the room that is left inside the question's frame. */
  view(size: Size): WidgetView;
  /** Key hints for the foot of the frame. */
  hints?(): readonly string[];
  /** Every key is an answer, so none is awaited as the rest of a word. Default: `false`. */
  readonly anyKey?: boolean;
}

/** What a widget shows. */
export interface WidgetView {
  /** Drawn as they are, so `sanitize` any text that is not trusted. */
  lines: readonly string[];
  /** Where the cursor is. Default: hidden. */
  cursor?: {
    /** An index into `lines`. */
    line: number;
    /** UTF-16 units from the start of that line. */
    offset: number;
  };
}
