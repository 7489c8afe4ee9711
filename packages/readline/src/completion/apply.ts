import { requote } from "@ttykit/shellwords";
import { replace } from "../buffer/draft";
import { foldName, shellRule } from "../completers/shell-word";
import type { Offer } from "../menu-state";
import { bell, type CompletionAction, type ReadContext, type State } from "../state";
import { startCycle, stepCycle } from "./cycle";
import { list } from "./listing";
import { openMenu, select } from "./menu";
import { choose, commonPrefix, rank, typedIn, writeValue } from "./offer";

export interface CompletionAttempt {
  readonly action: CompletionAction;
  /** Whether the key before this one was a completion that could not decide. */
  readonly again: boolean;
  /** How many matches a cycle steps on, or back when negative. */
  readonly count?: number;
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
  if (attempt.action === "list") return list(state, offer, context);
  if (candidates.length === 1) return choose(state, slot, first);
  switch (attempt.action) {
    case "insert-all": {
      const words = candidates.map(({ value }) =>
        slot.shell ? requote(value, { raw: "" }, shellRule()) : value,
      );
      return replace(state, slot.start, slot.end, `${words.join(" ")} `);
    }
    case "cycle":
      return beginCycle(state, offer, attempt.count ?? 1, context);
    case "last":
      return select(before, openMenu(before, offer), -1);
    case "complete":
      return { ...completePrefix(state, offer, attempt, context), last: { kind: "ambiguous" } };
  }
}

function beginCycle(state: State, offer: Offer, count: number, context: ReadContext): State {
  const { showIfAmbiguous, prefixBeforeCycle, queryItems } = context.settings;
  const prefix = longerPrefix(state, offer, context);
  const cycle = startCycle(
    state,
    prefix === undefined ? state : writeValue(state, offer.slot, prefix, false),
    offer,
  );
  const lists = showIfAmbiguous && (queryItems <= 0 || offer.candidates.length < queryItems);
  const listed = lists ? list(state, offer, context) : state;
  if (!prefixBeforeCycle) return stepCycle(listed, cycle, count);
  return { ...listed, ...cycle.stem, last: { kind: "cycle", cycle } };
}

function completePrefix(
  state: State,
  offer: Offer,
  attempt: CompletionAttempt,
  context: ReadContext,
): State {
  const { showIfAmbiguous, showIfUnmodified } = context.settings;
  const prefix = longerPrefix(state, offer, context);
  const extended = prefix === undefined ? state : writeValue(state, offer.slot, prefix, false);
  if (prefix !== undefined && !showIfAmbiguous) return extended;
  if (attempt.style === "list") {
    const lists = attempt.again || showIfAmbiguous || showIfUnmodified;
    return lists ? list(extended, offer, context) : bell(extended);
  }
  const slot = { ...offer.slot, end: offer.slot.end + extended.text.length - state.text.length };
  return { ...extended, notice: undefined, menu: openMenu(extended, { ...offer, slot }) };
}

/** What all the candidates start with, if that adds to what is typed and loses none of it. */
function longerPrefix(
  state: State,
  { slot, candidates }: Offer,
  { settings }: ReadContext,
): string | undefined {
  const typed = typedIn(state, slot).value;
  // Candidates that match only when case is ignored show that the completer ignores it.
  const ignoreCase = candidates.some(({ value }) => !value.startsWith(typed));
  const prefix = commonPrefix(candidates, ignoreCase, settings.mapCase);
  const fold = (text: string) => foldName(text, true, settings.mapCase);
  // An expanded `~` loses nothing either.
  const keeps =
    settings.expandTilde && /^~[\\/]/.test(typed)
      ? fold(prefix).includes(fold(typed.slice(1)))
      : fold(prefix).startsWith(fold(typed));
  return keeps && prefix.length > typed.length ? prefix : undefined;
}
