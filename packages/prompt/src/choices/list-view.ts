import type { Size } from "@ttykit/terminal";
import { sanitize, slice, strip, truncate, width, wrap } from "@ttykit/text";
import type { WidgetView } from "../question/types";
import { betweenStyles } from "../theme/layout";
import type { Look } from "../theme/theme";
import { type Item, remark, shown, shownLabel } from "./choice";
import type { Range } from "./filter";
import { current, type List, opensGroup, scroll } from "./list";

export interface ListViewState<Value> {
  list: List<Value>;
  query: string;
  /** The letters of a label that the query matched. */
  matched(label: string): readonly Range[];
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
  // One row is kept for the status line.
  const free = size.rows - head.length - 1;
  const active = current(list);
  const heading = active?.group === undefined ? 0 : 1;
  const whole = active ? wrapChoice(look, state, active, size.columns, free - heading) : [];
  const extra = Math.max(0, whole.length - 1);
  const below = longDescription(look, state, { ...size, rows: size.rows - extra });
  const room = free - extra - below.length;
  const { start, end } = scroll(list, state.top, Math.max(1, Math.min(state.pageSize, room)));

  const rows = list.items.slice(start, end).flatMap((item, offset) => {
    const index = start + offset;
    const isActive = index === list.cursor;
    const own =
      isActive && extra > 0
        ? whole
        : [choiceRow(look, state, item, isActive && below.length === 0)];
    if (!opensGroup(list.items, index, start) || room <= 1) return own;
    return [paint("heading", shown(look, item, item.group ?? "")), ...own];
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
  const words = item.disabled || described ? remark(look, item) : "";
  const label = highlight(look, shownLabel(look, item), state);
  const text = item === current(state.list) ? label : look.paint("muted", label);
  return lead(look, state, item) + text + look.paint("muted", words && ` (${words})`);
}

/** What stands before a label. */
function lead<Value>({ paint, symbols }: Look, state: ListViewState<Value>, item: Item<Value>) {
  const active = item === current(state.list);
  if (!state.selected) {
    return `${active ? paint("success", symbols.radioOn) : paint("muted", symbols.radioOff)} `;
  }
  const pointer = active ? paint("accent", symbols.pointer) : " ";
  const box = state.selected.has(item)
    ? paint("success", symbols.checkboxOn)
    : paint(active ? "accent" : "muted", symbols.checkboxOff);
  return `${pointer} ${box} `;
}

/** The active choice on as many rows as it needs. One too long for the screen loses its middle. */
function wrapChoice<Value>(
  look: Look,
  state: ListViewState<Value>,
  item: Item<Value>,
  columns: number,
  most: number,
): string[] {
  const indent = lead(look, state, item);
  const label = highlight(look, shownLabel(look, item), state);
  const indents = { indent, hangingIndent: width(indent) };
  const rows = wrap(label, columns, indents);
  if (rows.length <= most) return rows;
  const room = Math.max(1, columns - width(indent));
  const { ellipsis } = look.symbols;
  // Breaking at spaces would waste cells, and so would a wide character at the end of each row.
  const cells = Math.max(1, most) * (room - 1) + 1;
  let rest = truncate(label, cells, { position: "middle", ellipsis });
  return Array.from({ length: Math.max(1, most) }, (_, index) => {
    const row = slice(rest, 0, room);
    rest = slice(rest, width(row));
    return (index === 0 ? indent : " ".repeat(width(indent))) + row;
  });
}

/** A description that would be cut off beside its label goes under the list. */
function longDescription<Value>(look: Look, state: ListViewState<Value>, size: Size): string[] {
  const item = current(state.list);
  if (!item?.description || size.rows < DESCRIPTION_ROWS * 2) return [];
  if (width(choiceRow(look, state, item, true)) <= size.columns) return [];
  const { ellipsis } = look.symbols;
  const rows = wrap(remark(look, item), size.columns);
  const rest = truncate(rows.splice(DESCRIPTION_ROWS - 1).join(" "), size.columns, { ellipsis });
  return [...rows, rest].filter(Boolean).map((row) => look.paint("muted", row));
}

function highlight<Value>({ paint }: Look, label: string, state: ListViewState<Value>): string {
  if (state.query === "") return label;
  const ranges = state.matched(strip(label));
  let offset = 0;
  return betweenStyles(label, (part) => {
    let marked = "";
    let done = 0;
    for (const range of ranges) {
      const start = Math.max(range.start - offset, done);
      const end = Math.min(range.end - offset, part.length);
      if (start >= end) continue;
      marked += part.slice(done, start) + paint("match", part.slice(start, end));
      done = end;
    }
    offset += part.length;
    return marked + part.slice(done);
  });
}
