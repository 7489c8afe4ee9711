import { columnize, pad, width } from "@ttykit/text";
import { display } from "../display";
import type { Offer } from "../menu-state";
import { bell, emit, type ReadContext, type State } from "../state";
import { MENU_GAP } from "./menu";
import { labelOf } from "./offer";

/** Lists candidates above the line as GNU readline does, asking first when there are many. */
export function list(state: State, offer: Offer, context: ReadContext): State {
  const { candidates } = offer;
  const show = (from: State) => showPages(from, lines(offer, context), context);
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

function showPages(state: State, all: readonly string[], { settings, size }: ReadContext): State {
  // The line being edited and the question take a row each.
  const page = settings.pageListing ? Math.max(1, size.rows - 2) : all.length;
  const show = (from: State, start: number, count: number): State => {
    const end = start + count;
    const shown = emit(from, { kind: "list", lines: all.slice(start, end), continues: start > 0 });
    return end < all.length ? ask(shown, end) : shown;
  };
  const ask = (from: State, start: number): State => ({
    ...from,
    notice: "--More--",
    awaiting: {
      take(next, { name, text }) {
        if (/^[yY ]$/.test(text)) return show(next, start, page);
        if (name === "enter" || name === "ctrl+j") return show(next, start, 1);
        return text === "" || /^[nNqQ]$/.test(text) ? next : ask(bell(next), start);
      },
    },
  });
  return show(state, 0, page);
}

function lines({ candidates, paint }: Offer, { settings, size }: ReadContext): string[] {
  const labels = candidates.map((candidate) => {
    const label = display(labelOf(candidate));
    return paint?.(candidate, label) ?? label;
  });
  if (!candidates.some((candidate) => candidate.description)) {
    const order = settings.listAcross ? "across" : "down";
    const { listWidth = -1 } = settings;
    if (listWidth === 0) return labels;
    const maxWidth = listWidth < 0 ? size.columns : Math.min(listWidth, size.columns);
    return columnize(labels, { maxWidth, order, gap: MENU_GAP });
  }
  const column = labels.reduce((most, label) => Math.max(most, width(label)), 0) + MENU_GAP;
  return labels.map((label, index) =>
    (pad(label, column) + display(candidates[index]?.description ?? "")).trimEnd(),
  );
}
