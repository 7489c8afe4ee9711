import type { Key, Size } from "@ttykit/terminal";
import { createDraft, type Draft, type Revision } from "./buffer/draft";
import type { CompletionSource } from "./completer-types";
import type { HistoryStore } from "./history/history";
import type { Keymaps } from "./keymaps/keymap";
import type { Cycle, Menu } from "./menu-state";
import type { CustomCommand, EditingMode, KeyMode } from "./options";
import type { Settings } from "./settings";

/**
 * Everything about one read that keys can change. It is an immutable value: a command takes one and
 * returns the next, and the view draws it. So editing is tested with no terminal, and a search is
 * cancelled by going back to the state that it began with.
 */
export interface State extends Draft {
  readonly mode: KeyMode;
  readonly memory: Memory;
  /** What the edge must do now. It empties the list after each key. */
  readonly effects: readonly Effect[];
  /** What the latest command left for the next one to continue. */
  readonly last?: LastCommand;
  /** The keys so far of an unfinished chord. */
  readonly chord?: readonly Key[];
  readonly argument?: Argument;
  /** A command that needs one more key. A `literal` one takes even Ctrl-C. */
  readonly awaiting?: { readonly take: (state: State, key: Key) => State; literal?: boolean };
  readonly overwrite?: boolean;
  /** The history entry on show. None for the new line. */
  readonly entry?: number;
  /** The lines left behind while moving through history, by entry. */
  readonly drafts?: ReadonlyMap<number | undefined, Draft>;
  readonly search?: Search;
  readonly menu?: Menu;
  /** A vi operator that waits for its motion. */
  readonly operator?: {
    readonly name: Operator;
    readonly count: number;
    readonly register?: string;
  };
  /** The vi register that the next command is to use, and the count that came before its name. */
  readonly register?: { readonly name: string; readonly count: number | undefined };
  /** Set while a vi macro plays. Its changes since `base` are undone together, and a bell stops it. */
  readonly playback?: { readonly base: Revision | undefined };
  readonly insertion?: Insertion;
  /** Whether vi's visual mode selects whole lines. */
  readonly selectsLines?: boolean;
  readonly viMarks?: ReadonlyMap<string, number>;
  /** Why the text was refused. Stays until the text changes. */
  readonly error?: string;
  /** Shown under the text until the next key. */
  readonly notice?: string;
}

/**
 * What an editor carries from one read to the next, so that text killed on one line can be yanked
 * on another. It is part of the state because commands change it. A masked read leaves none behind.
 */
export interface Memory {
  /** The kill ring, newest first. */
  readonly kills: readonly string[];
  readonly yankIndex: number;
  /** Whether the newest kill is whole lines, which vi puts back as lines. */
  readonly killedLines?: boolean;
  readonly macro?: readonly Key[];
  readonly recording?: readonly Key[];
  readonly registers?: ReadonlyMap<string, Register>;
  /** The vi registers that the recording is for, and that `@@` plays. */
  readonly recordingInto?: string;
  readonly played?: string;
  readonly textSearch?: { readonly query: string; readonly forward: boolean };
  readonly incrementalQuery?: string;
  readonly lineSearch?: { readonly query: string; readonly direction: Direction };
  readonly find?: { readonly character: string; forward: boolean; till: boolean };
  /** What vi's `.` does: the command, and the text that was typed after it. */
  readonly change?: { readonly run: Command; count: number; register?: string; inserted?: string };
  /** Changes to history entries that outlast their read, by entry. */
  readonly edits?: ReadonlyMap<number, Draft>;
  /** The history entry that the next read starts on. */
  readonly nextEntry?: { readonly index: number; readonly text: string };
}

/** The vi insertion in progress: where it began, and how often it is to be repeated. */
export interface Insertion {
  readonly start: number;
  readonly count: number;
  /** All changes after this one are undone together. */
  readonly base: Revision | undefined;
  /** No command began it, so `.` repeats it as `i`. */
  readonly implied?: boolean;
  /** Each repeat goes on a new line. */
  readonly opensLine?: boolean;
}

/** What a vi register holds. A recording keeps its keys, which its text may not tell apart. */
export interface Register {
  readonly text: string;
  readonly lines?: boolean;
  readonly keys?: readonly Key[];
}

export type Direction = "older" | "newer";
export type Operator =
  | "delete"
  | "change"
  | "yank"
  | "upcase"
  | "downcase"
  | "swap-case"
  | "indent"
  | "outdent"
  | "refuse";
export type CompletionAction = "complete" | "list" | "insert-all" | "cycle" | "last";

export interface Argument {
  readonly digits: string;
  readonly negative: boolean;
  /** The value while there are no digits. */
  readonly implied: number;
}

export type Search = { readonly query: string; readonly direction: Direction } & (
  | { readonly kind: "incremental"; readonly failed: boolean; readonly origin: State }
  | { readonly kind: "line"; readonly symbol: string }
);

export interface Overwritten {
  readonly character: string;
  readonly earlier?: Overwritten;
}

/** What a command leaves for the next one, such as a kill that another kill would add to. */
export type LastCommand =
  | { kind: "typed" | "kill" | "ambiguous" }
  | { kind: "region"; column?: number }
  | { kind: "overwrote"; overwritten?: Overwritten }
  | { kind: "yank"; start: number }
  | { kind: "cycle"; cycle: Cycle }
  | { kind: "put"; start: number; end: number }
  | { kind: "yank-argument"; start: number; entry: number; word: number }
  | { kind: "vertical"; column: number }
  | { kind: "prefix-search"; prefix: string };

/**
 * Something impure that a command wants done, such as ringing the bell or asking a completer. A
 * command only lists it in the state, and `read/` carries it out, which keeps commands pure.
 */
export type Effect =
  | { kind: "bell" | "accept" | "end" | "interrupt" | "suspend" | "clear" | "reload" | "overflow" }
  | { kind: "edit"; accept: boolean }
  | {
      kind: "complete";
      action: CompletionAction;
      again: boolean;
      count?: number;
      /** Default: the program's completer. */
      source?: CompletionSource;
      /** Where to complete. Default: at the cursor. */
      cursor?: number;
    }
  | { kind: "list"; lines: readonly string[]; continues?: boolean }
  | { kind: "replay"; keys: readonly Key[]; times: number }
  | { kind: "custom"; command: CustomCommand; call: CommandCall };

/**
 * What commands may read but not change during one read: the history, the settings, the keymaps and
 * the size of the screen. It is kept apart from `State` because no key alters it.
 */
export interface ReadContext {
  readonly history: Pick<HistoryStore, "length" | "at" | "search" | "expand">;
  readonly settings: Settings;
  readonly keymaps: Keymaps;
  readonly commands: ReadonlyMap<string, CustomCommand>;
  readonly size: Size;
  /** The cells that the margin takes from the menu. */
  readonly margin: number;
  /** The longest text allowed. */
  readonly limit: number;
  readonly home: string | undefined;
  readonly secret: boolean;
  readonly completes: boolean;
  readonly multiline: boolean;
  /** The rest of the line that is on offer after the cursor, or `""`. */
  suggestion(state: State): string;
  /**
   * The place `count` rows of the screen down, or as far as the text goes, near the column `goal`.
   * It is `undefined` where Up and Down move by lines.
   */
  moveRows?(
    state: State,
    count: number,
    goal: number | undefined,
  ): { cursor: number; column: number } | undefined;
}

/** One use of a command. */
export interface CommandCall {
  readonly context: ReadContext;
  /** The key that ran it: the last of `keys`. */
  readonly key: Key;
  readonly keys: readonly Key[];
  readonly count: number;
  /** Whether the user gave the count. */
  readonly explicit: boolean;
  /** The vi register that the user named. */
  readonly register?: string;
  readonly last: LastCommand | undefined;
}

/** What a key does: a pure step from one state to the next. Keymaps refer to it by name. */
export type Command = (state: State, call: CommandCall) => State;
export type Commands = Readonly<Record<string, Command>>;

export const EMPTY_MEMORY: Memory = { kills: [], yankIndex: 0 };

export function createState(text: string, mode: EditingMode, memory: Memory): State {
  return { ...createDraft(text), mode: firstKeyMode(mode), memory, effects: [] };
}

export function firstKeyMode(mode: EditingMode): KeyMode {
  return mode === "vi" ? "vi-insert" : "emacs";
}

/** Whether keys are vi commands, and the cursor rests on a character rather than between two. */
export function isCommandMode({ mode }: State): boolean {
  return mode === "vi-normal" || mode === "vi-visual";
}

export function emit(state: State, effect: Effect): State {
  return { ...state, effects: [...state.effects, effect] };
}

export function bell(state: State): State {
  return emit(state, { kind: "bell" });
}

export function remember(state: State, memory: Partial<Memory>): State {
  return { ...state, memory: { ...state.memory, ...memory } };
}

/** Gives `take` the next key's character. Any other key cancels, along with a pending operator. */
export function awaitCharacter(
  state: State,
  take: (state: State, character: string) => State,
): State {
  const takeKey = (next: State, key: Key) =>
    key.text === "" ? { ...next, operator: undefined } : take(next, key.text);
  return { ...state, awaiting: { take: takeKey } };
}

/** `text` repeated for a count, though no more often than it takes to pass the limit. */
export function repeated(text: string, count: number, { limit }: ReadContext): string {
  if (text === "" || count <= 0) return "";
  return text.repeat(Math.min(count, Math.floor(limit / text.length) + 1));
}
