import type { Draft } from "./buffer/draft";
import type { Candidate } from "./completer-types";

/** The range of the text that is being completed. */
export interface CompletionSlot {
  readonly start: number;
  readonly end: number;
  readonly shell: boolean;
}

/** A completer's answer, checked, with each value once. */
export interface Offer {
  readonly slot: CompletionSlot;
  readonly candidates: readonly Candidate[];
  readonly message: string | undefined;
  readonly fuzzy?: boolean;
  /** Colours a candidate's label, which is already safe to show and cut to fit. */
  paint?(candidate: Candidate, shown: string): string;
}

/** The matches that `menu-complete` is stepping through. */
export interface Cycle {
  readonly offer: Offer;
  readonly typed: Draft;
  /** The text with only what all the matches start with. */
  readonly stem: Draft;
  /** The match on show; one past the last for the stem. */
  readonly index: number;
}

/**
 * An open completion menu. It keeps the whole offer and the text as it was typed, so that typing
 * narrows the list without asking the completer again, and closing it restores the text.
 */
export interface Menu {
  readonly offer: Offer;
  /** The offer's slot, grown by what has been typed since. */
  readonly slot: CompletionSlot;
  /** The candidates that still match. */
  readonly matches: readonly Candidate[];
  /** The cells of the widest label, and of the widest that is not far beyond the rest. */
  readonly labelWidths: { readonly widest: number; readonly usual: number };
  readonly described: boolean;
  /** What has been typed, if it is matched fuzzily. */
  readonly query?: string;
  /** The text without the selected candidate, which is tried out in it. */
  readonly typed: Draft;
  readonly selected?: number;
}
