/** `menu-complete` as bash has it: no menu opens, and each press puts the next match in the text. */
import { draftOf } from "../buffer/draft";
import type { Cycle } from "../menu-state";
import { bell, type State } from "../state";
import { choose } from "./offer";

export function stepCycle(state: State, cycle: Cycle, count: number): State {
  const { offer, typed, stem } = cycle;
  // The place after the last match is the word without any.
  const places = offer.candidates.length + 1;
  const index = (((cycle.index + count) % places) + places) % places;
  const candidate = offer.candidates[index];
  const shown = candidate
    ? choose({ ...state, ...typed }, offer.slot, candidate)
    : bell({ ...state, ...stem });
  return { ...shown, last: { kind: "cycle", cycle: { ...cycle, index } } };
}

export function startCycle(typed: State, stem: State, offer: Cycle["offer"]): Cycle {
  return { offer, typed: draftOf(typed), stem: draftOf(stem), index: offer.candidates.length };
}
