import { columnize, pad } from "@ttykit/text";
import type { Candidate } from "../completer-types";
import { cells, display } from "../display";
import { bell, emit, type ReadContext, type State } from "../state";
import { labelOf, MENU_GAP } from "./menu";

/** Lists candidates above the line as GNU readline does, asking first when there are many. */
export function list(state: State, candidates: readonly Candidate[], context: ReadContext): State {
  const show = (from: State) => emit(from, { kind: "list", lines: lines(candidates, context) });
  const { queryItems } = context.settings;
  if (queryItems <= 0 || candidates.length < queryItems) return show(state);
  const ask = (from: State): State => ({
    ...from,
    notice: `Display all ${candidates.length} possibilities? (y or n)`,
    awaiting: {
      take(next, key) {
        if (/^[yY ]$/.test(key.text)) return show(next);
        return key.text === "" || /^[nN]$/.test(key.text) ? next : ask(bell(next));
      },
    },
  });
  return ask(state);
}

function lines(candidates: readonly Candidate[], { settings, size }: ReadContext): string[] {
  const labels = candidates.map((candidate) => display(labelOf(candidate)));
  if (!candidates.some((candidate) => candidate.description)) {
    const order = settings.listAcross ? "across" : "down";
    return columnize(labels, { maxWidth: size.columns, order, gap: MENU_GAP });
  }
  const column = labels.reduce((most, label) => Math.max(most, cells(label)), 0) + MENU_GAP;
  return labels.map((label, index) =>
    (pad(label, column) + display(candidates[index]?.description ?? "")).trimEnd(),
  );
}
