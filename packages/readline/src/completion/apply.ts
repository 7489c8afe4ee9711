import { requote } from "@ttykit/shellwords";
import { replace } from "../buffer/draft";
import type { Offer } from "../menu-state";
import { bell, type CompletionAction, type ReadContext, type State } from "../state";
import { list } from "./listing";
import { openMenu, select } from "./menu";
import { choose, commonPrefix, rank, typedIn, writeValue } from "./offer";

export interface CompletionAttempt {
  readonly action: CompletionAction;
  /** Whether the key before this one was a completion that could not decide. */
  readonly again: boolean;
  readonly style: "menu" | "list";
}

/** The state once a completer has answered. */
export function applyOffer(
  before: State,
  answer: Offer,
  attempt: CompletionAttempt,
  context: ReadContext,
): State {
  const offer = answer.fuzzy
    ? { ...answer, candidates: rank(answer.candidates, typedIn(before, answer.slot).value) }
    : answer;
  const { slot, candidates, message } = offer;
  const state = { ...before, notice: message };
  const [first] = candidates;
  if (!first) return message ? state : bell(state);
  if (attempt.action === "list") return list(state, candidates, context);
  if (candidates.length === 1) return choose(state, slot, first);
  switch (attempt.action) {
    case "insert-all": {
      const words = candidates.map(({ value }) =>
        slot.shell ? requote(value, { raw: "" }) : value,
      );
      return replace(state, slot.start, slot.end, `${words.join(" ")} `);
    }
    case "first":
    case "last":
      return select(before, openMenu(before, offer), attempt.action === "first" ? 0 : -1);
    case "complete":
      return { ...completePrefix(state, offer, attempt, context), last: { kind: "ambiguous" } };
  }
}

function completePrefix(
  state: State,
  offer: Offer,
  attempt: CompletionAttempt,
  context: ReadContext,
): State {
  const { showIfAmbiguous, showIfUnmodified } = context.settings;
  const prefix = longerPrefix(state, offer);
  const extended = prefix === undefined ? state : writeValue(state, offer.slot, prefix, false);
  if (prefix !== undefined && !showIfAmbiguous) return extended;
  if (attempt.style === "list") {
    const lists = attempt.again || showIfAmbiguous || showIfUnmodified;
    return lists ? list(extended, offer.candidates, context) : bell(extended);
  }
  const slot = { ...offer.slot, end: offer.slot.end + extended.text.length - state.text.length };
  return { ...extended, notice: undefined, menu: openMenu(extended, { ...offer, slot }) };
}

/** What all the candidates start with, if that adds to what is typed and loses none of it. */
function longerPrefix(state: State, { slot, candidates }: Offer): string | undefined {
  const typed = typedIn(state, slot).value;
  // Candidates that match only when case is ignored show that the completer ignores it.
  const ignoreCase = candidates.some(({ value }) => !value.startsWith(typed));
  const prefix = commonPrefix(candidates, ignoreCase);
  const adds = prefix.length > typed.length && prefix.toLowerCase().startsWith(typed.toLowerCase());
  return adds ? prefix : undefined;
}
