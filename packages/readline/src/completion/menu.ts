import type { Key, Size } from "@ttykit/terminal";
import { draftOf } from "../buffer/draft";
import type { Candidate } from "../completer-types";
import { foldName } from "../completers/shell-word";
import { cells } from "../display";
import { commandName } from "../keymaps/keymap";
import type { Menu, Offer } from "../menu-state";
import type { ReadContext, State } from "../state";
import { choose, labelOf, rank, typedIn, writeValue } from "./offer";

export const MENU_GAP = 2;
const TALLEST = 10;
// A label may be cut short if it is over twice as wide as this share of them.
const USUAL_SHARE = 0.9;

export function openMenu(
  state: State,
  offer: Offer,
  slot = offer.slot,
  matches = offer.candidates,
): Menu {
  const labelWidths = measureLabels(matches);
  const described = matches.some((match) => match.description);
  const query = offer.fuzzy ? typedIn(state, slot).value : undefined;
  return { offer, slot, matches, labelWidths, described, query, typed: draftOf(state) };
}

function measureLabels(matches: readonly Candidate[]): Menu["labelWidths"] {
  const widths = Uint32Array.from(matches, (match) => cells(labelOf(match))).sort();
  const common = widths[Math.floor((widths.length - 1) * USUAL_SHARE)] ?? 0;
  return { widest: widths.at(-1) ?? 0, usual: widths.findLast((one) => one <= 2 * common) ?? 0 };
}

export const menuHeight = ({ rows }: Size) => Math.max(1, Math.min(TALLEST, rows - 3));

/** How many candidates go in a row, how many rows are shown at once, and the cells for a label. */
export function menuGrid(menu: Menu, size: Size): Size & { labelWidth: number } {
  const { widest, usual } = menu.labelWidths;
  const room = Math.max(size.columns - 1, 1);
  const rows = menuHeight(size);
  if (menu.described)
    return { columns: 1, rows, labelWidth: Math.min(widest, Math.ceil(room * 0.6)) };

  const fitting = (label: number) =>
    Math.max(Math.floor((room + MENU_GAP) / (label + MENU_GAP)), 1);
  // Unusual labels give up only as much as it takes to show every candidate.
  const needed = Math.ceil(menu.matches.length / rows);
  const columns = Math.max(fitting(widest), Math.min(needed, fitting(usual)));
  const labelWidth = Math.min(widest, Math.floor((room + MENU_GAP) / columns) - MENU_GAP);
  return { columns, rows, labelWidth };
}

/** Tries a candidate out in the text. The index wraps round. */
export function select(state: State, menu: Menu, index: number): State {
  const selected = (index + menu.matches.length) % menu.matches.length;
  const candidate = menu.matches[selected];
  if (!candidate) return state;
  const typed = { ...state, ...menu.typed, menu: { ...menu, selected } };
  return writeValue(typed, menu.slot, candidate.value, candidate.suffix !== "");
}

/** Gives a key to the open menu; `undefined` when the key is not one of the menu's. */
export function menuKey(
  state: State,
  menu: Menu,
  key: Key,
  context: ReadContext,
): State | undefined {
  const closed: State = { ...state, ...menu.typed, menu: undefined };
  const command = commandName(context.keymaps, state.mode, key);
  if (command === "abort" || (key.name === "escape" && state.mode === "emacs")) return closed;
  const candidate = menu.selected === undefined ? undefined : menu.matches[menu.selected];
  if (command === "accept-line") return candidate && choose(closed, menu.slot, candidate);
  const { columns, rows } = context.size;
  const distance = distanceFor(key, command, menu, { columns: columns - context.margin, rows });
  if (distance === undefined) return undefined;
  const [only, ...others] = menu.matches.slice(0, 2);
  if (only && others.length === 0) return choose(closed, menu.slot, only);
  return select(state, menu, destination(menu, distance));
}

function distanceFor(key: Key, command: string | undefined, menu: Menu, size: Size) {
  const { columns, rows } = menuGrid(menu, size);
  if (command === "complete" || command === "menu-complete") return 1;
  if (command === "menu-complete-backward") return -1;
  if (key.name === "down" || key.name === "ctrl+n") return columns;
  if (key.name === "up" || key.name === "ctrl+p") return -columns;
  if (key.name === "pagedown") return columns * rows;
  if (key.name === "pageup") return -columns * rows;
  if (menu.selected === undefined) return undefined;
  if (key.name === "right") return 1;
  return key.name === "left" ? -1 : undefined;
}

/** A long step stops at the end of the list, and the next one wraps round. */
function destination({ selected, matches }: Menu, distance: number): number {
  const last = matches.length - 1;
  if (selected === undefined) return distance > 0 ? 0 : last;
  if (selected === (distance > 0 ? last : 0)) return selected + Math.sign(distance);
  return Math.max(0, Math.min(selected + distance, last));
}

/** Narrows the menu if a key only typed or erased at the end of its word, or else leaves it shut. */
export function filterMenu(before: State, after: State, menu: Menu, mapCase?: boolean): State {
  const growth = after.text.length - before.text.length;
  const edited = after.last?.kind === "typed" || growth < 0;
  const atEnd = before.cursor === menu.slot.end && after.cursor === before.cursor + growth;
  const slot = { ...menu.slot, end: menu.slot.end + growth };
  if (menu.selected !== undefined || !edited || !atEnd || slot.end < menu.offer.slot.end) {
    return after;
  }
  const typed = typedIn(after, slot);
  const endsWord = slot.shell && !typed.open && /(?<!\\)\s$/.test(typed.raw);
  // To the fuzzy filter a space only parts two words of the query.
  if (menu.offer.fuzzy && !slot.shell && /\s$/.test(typed.raw)) return after;
  if (endsWord || after.effects.length > 0) return after;
  const wanted = foldName(typed.value, true, mapCase);
  const { candidates } = menu.offer;
  const narrow = () =>
    menu.offer.fuzzy
      ? rank(candidates, typed.value)
      : candidates.filter(({ value }) => foldName(value, true, mapCase).startsWith(wanted));
  const matches = slot.end === menu.offer.slot.end ? candidates : narrow();
  if (matches.length === 0) return after;
  return { ...after, menu: openMenu(after, menu.offer, slot, matches) };
}
