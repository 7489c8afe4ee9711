import { requote, type Token, tokenize } from "@ttykit/shellwords";
import { createFuzzyFilter, previousBoundary } from "@ttykit/text";
import { replace } from "../buffer/draft";
import type { Candidate, Completions } from "../completer-types";
import { foldName, shellRule } from "../completers/shell-word";
import type { CompletionSlot, Offer } from "../menu-state";
import type { State } from "../state";

export const labelOf = ({ label, value }: Candidate) => label ?? value;

export function readOffer(completions: Completions, length: number): Offer {
  const { start, end, quoting, message, fuzzy } = completions;
  const whole = Number.isInteger(start) && Number.isInteger(end);
  if (!whole || start < 0 || start > end || end > length) {
    throw new RangeError(`The range from ${start} to ${end} is not inside the line`);
  }
  const byValue = new Map<string, Candidate>();
  for (const given of completions.candidates) {
    const candidate = typeof given === "string" ? { value: given } : given;
    if (typeof candidate?.value !== "string") throw new TypeError("A candidate must have a value");
    // No shell word can hold a NUL.
    if (quoting === "shell" && candidate.value.includes("\0")) continue;
    if (!byValue.has(candidate.value)) byValue.set(candidate.value, candidate);
  }
  const slot = { start, end, shell: quoting === "shell" };
  return { slot, candidates: [...byValue.values()], message, fuzzy };
}

/** The candidates that hold the letters of a query, best first. */
export function rank(candidates: readonly Candidate[], query: string): Candidate[] {
  const filter = createFuzzyFilter(candidates, { text: ({ value }) => value });
  return filter(query).matches.map(({ item }) => item);
}

/** Applies `skip-completed-text`: the text after the cursor that a sole match repeats goes, or stays. */
export function skippingCompleted(offer: Offer, state: State, skips: boolean | undefined): Offer {
  const { text, cursor } = state;
  const { slot, candidates } = offer;
  if (skips === undefined || slot.start > cursor || slot.end < cursor) return offer;
  if (!skips) {
    const midWord = /\S/.test(text.at(cursor));
    const unspaced = midWord
      ? candidates.map((candidate) => ({ ...candidate, suffix: "" }))
      : candidates;
    return { ...offer, slot: { ...slot, end: cursor }, candidates: unspaced };
  }
  const rest =
    candidates.length === 1 && slot.end === cursor
      ? candidates[0]?.value.slice(typedIn(state, slot).value.length)
      : undefined;
  if (!rest) return offer;
  const repeated = commonPrefix(
    [{ value: rest }, { value: text.slice(cursor, cursor + rest.length) }],
    false,
  );
  return { ...offer, slot: { ...slot, end: cursor + repeated.length } };
}

/** What the user has typed in the slot, and its value once unquoted. */
export function typedIn(state: State, slot: CompletionSlot): Pick<Token, "raw" | "value" | "open"> {
  const raw = state.text.slice(slot.start, slot.end);
  const [token] = slot.shell ? tokenize(raw, { whitespace: "", ...shellRule() }) : [];
  return token ?? { raw, value: raw };
}

/** Puts a value in the slot. An unfinished one leaves its quote open, where that breaks nothing. */
export function writeValue(
  state: State,
  slot: CompletionSlot,
  value: string,
  finished: boolean,
): State {
  if (!slot.shell) return replace(state, slot.start, slot.end, value);
  const typed = typedIn(state, slot);
  const close = finished || (slot.end < state.text.length && !typed.open);
  return replace(state, slot.start, slot.end, requote(value, typed, { close, ...shellRule() }));
}

/** Puts a candidate in the slot with its suffix, or steps over the suffix if that is there. */
export function choose(
  state: State,
  slot: CompletionSlot,
  { value, suffix = " " }: Candidate,
): State {
  const written = writeValue(state, slot, value, suffix !== "");
  const { text, cursor, undo } = written;
  const end = cursor + suffix.length;
  if (text.slice(cursor, end) === suffix) return { ...written, cursor: end };
  const suffixed = replace(written, cursor, cursor, suffix);
  return undo === state.undo ? suffixed : { ...suffixed, undo };
}

export function commonPrefix(
  candidates: readonly Candidate[],
  ignoreCase: boolean,
  mapCase = false,
): string {
  const same = (a: string, b: string) =>
    a === b || foldName(a, ignoreCase, mapCase) === foldName(b, ignoreCase, mapCase);
  const first = candidates[0]?.value ?? "";
  let length = first.length;
  for (const { value } of candidates) {
    while (length > 0 && !same(value.slice(0, length), first.slice(0, length))) {
      length = previousBoundary(first, length);
    }
  }
  return first.slice(0, length);
}
