import type { Hold, Input, Key, Output } from "@ttykit/terminal";
import type { BoxOptions } from "../box-options";
import type { ReadOptions } from "../options";
import type { ReadContext, State } from "../state";
import type { BoxView, Indents } from "../view/frame";

/** The read that a box is part of. */
export interface BoxHost {
  readonly state: State;
  readonly context: ReadContext;
  readonly terminal: Hold;
  readonly input: Input;
  readonly output: Output;
  readonly options: ReadOptions;
  /** The cells that the prompts take in a state. */
  indents(state: State): Indents;
  /** What a key does in an editor with no box. */
  step(state: State, key: Key): State;
  /** Enforces what holds after any change, such as the limit. */
  settle(before: State, after: State): State;
  change(state: State): void;
  wait(work: PromiseLike<unknown>): void;
}

/**
 * What the options of `BoxOptions` add to one read. Few programs use them, so their code is in
 * `box/`, which is bundled apart, and this is all that the rest of the editor knows of it.
 */
export interface Box {
  readonly view: BoxView;
  /** False while the first frame must wait. */
  readonly ready: boolean;
  readonly moveRows: ReadContext["moveRows"];
  /** The state after a key. */
  step(state: State, key: Key): State;
  /** Sees every change of state, and may amend it. */
  follow(before: State, after: State): State;
  close(): void;
}

export type OpenBox = (host: BoxHost) => Box;

export function usesBox(options: BoxOptions): boolean {
  const { multiline, modifiedKeys, foldPastes, triggers, selection, clipboard } = options;
  return (
    Boolean(multiline || modifiedKeys || foldPastes || triggers || selection || clipboard) ||
    Boolean(options.abbreviations || options.streaming) ||
    options.wrap === "words" ||
    options.historySearch === "list"
  );
}
