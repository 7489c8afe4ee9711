import type { Size } from "@ttykit/terminal";
import { sanitize, slice, truncate, width, wrap } from "@ttykit/text";
import type { WidgetView } from "../question/types";
import type { Look } from "../theme/theme";
import { type Item, remark } from "./choice";
import { queryWords } from "./filter";
import { current, type List, opensGroup, scroll } from "./list";

export interface ListViewState<Value> {
  list: List<Value>;
  query: string;
  loading: boolean;
  /** The first item that was in view last time. */
  top: number;
  pageSize: number;
  /** Given for a multiselect. */
  selected?: Pick<ReadonlySet<Item<Value>>, "has" | "size"> | undefined;
}

const DESCRIPTION_ROWS = 3;

export function drawList<Value>(
  look: Look,
  state: ListViewState<Value>,
  size: Size,
): WidgetView & { top: number } {
  const { paint, symbols, messages } = look;
  const { list, query } = state;
  const fit = (line: string) => truncate(line, size.columns, { ellipsis: symbols.ellipsis });
  const head = query === "" ? [] : [queryLine(look, query, size.columns)];
  const below = longDescription(look, state, size);
  // One row is kept for the status line.
  const room = size.rows - head.length - below.length - 1;
  const { start, end } = scroll(list, state.top, Math.max(1, Math.min(state.pageSize, room)));

  const rows = list.items.slice(start, end).flatMap((item, offset) => {
    const index = start + offset;
    const heading = paint("heading", sanitize(item.group ?? ""));
    const row = choiceRow(look, state, item, index === list.cursor && below.length === 0);
    return opensGroup(list.items, index, start) && room > 1 ? [heading, row] : [row];
  });
  const status = [
    state.loading && messages.loading + symbols.ellipsis,
    !state.loading && list.items.length === 0 && messages.noMatches,
    start > 0 && `${symbols.moreAbove} ${messages.more(start)}`,
    end < list.items.length && `${symbols.moreBelow} ${messages.more(list.items.length - end)}`,
  ].filter(Boolean);
  const selected = state.selected?.size;
  if (selected && (status.length > 0 || query !== "")) status.push(messages.selected(selected));
  const foot = status.length > 0 ? [paint("muted", status.join(` ${symbols.separator} `))] : [];

  const lines = [...head, ...[...rows, ...foot].map(fit), ...below];
  const cursor = head[0] === undefined ? undefined : { line: 0, offset: head[0].length };
  return { lines, cursor, top: start };
}

/** The end of a long query stays in view, since that is where it is edited. */
function queryLine({ paint }: Look, query: string, columns: number): string {
  const text = sanitize(query);
  return `${paint("accent", "/")} ${slice(text, Math.max(0, width(text) - columns + 3))}`;
}

function choiceRow<Value>(
  look: Look,
  state: ListViewState<Value>,
  item: Item<Value>,
  described: boolean,
) {
  const { paint, symbols, messages } = look;
  const active = item === current(state.list);
  const words = item.disabled || described ? remark(item, messages.disabled) : "";
  const aside = paint("muted", words && ` (${words})`);
  const label = highlight(look, sanitize(item.label), state.query);
  const text = (active ? label : paint("muted", label)) + aside;
  if (!state.selected) {
    const radio = active ? paint("success", symbols.radioOn) : paint("muted", symbols.radioOff);
    return `${radio} ${text}`;
  }
  const pointer = active ? paint("accent", symbols.pointer) : " ";
  const box = state.selected.has(item)
    ? paint("success", symbols.checkboxOn)
    : paint(active ? "accent" : "muted", symbols.checkboxOff);
  return `${pointer} ${box} ${text}`;
}

/** A description that would be cut off beside its label goes under the list. */
function longDescription<Value>(look: Look, state: ListViewState<Value>, size: Size): string[] {
  const item = current(state.list);
  if (!item?.description || size.rows < DESCRIPTION_ROWS * 2) return [];
  if (width(choiceRow(look, state, item, true)) <= size.columns) return [];
  const { ellipsis } = look.symbols;
  const rows = wrap(sanitize(item.description), size.columns);
  const rest = truncate(rows.splice(DESCRIPTION_ROWS - 1).join(" "), size.columns, { ellipsis });
  return [...rows, rest].filter(Boolean).map((row) => look.paint("muted", row));
}

function highlight({ paint }: Look, label: string, query: string): string {
  const words = queryWords(query).map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  if (words.length === 0) return label;
  return label.replace(new RegExp(words.join("|"), "giu"), (match) => paint("match", match));
}
