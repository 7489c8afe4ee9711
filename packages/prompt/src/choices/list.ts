import type { Key } from "@ttykit/terminal";
import { previousBoundary } from "@ttykit/text";
import type { Item } from "./choice";

/** The choices on show, and the one that the cursor is on: none if all are disabled. */
export interface List<Value> {
  readonly items: readonly Item<Value>[];
  readonly cursor: number | undefined;
}

type Items = readonly Item<unknown>[];

function seek(items: Items, from: number, step: 1 | -1): number | undefined {
  for (let index = from; index >= 0 && index < items.length; index += step) {
    if (!items[index]?.disabled) return index;
  }
  return undefined;
}

/** The enabled item at `index`, or the next one in that direction, or else in the other. */
function nearest(items: Items, index: number, step: 1 | -1): number | undefined {
  const from = Math.max(0, Math.min(items.length - 1, index));
  return seek(items, from, step) ?? seek(items, from, step === 1 ? -1 : 1);
}

export function openList<Value>(items: readonly Item<Value>[], start = 0): List<Value> {
  return { items, cursor: nearest(items, start, 1) };
}

export function current<Value>({ items, cursor }: List<Value>): Item<Value> | undefined {
  return cursor === undefined ? undefined : items[cursor];
}

/** The list after a key. A step wraps round the ends, and a page stops at them. */
export function move<Value>(list: List<Value>, key: string, page: number): List<Value> {
  const { items, cursor = 0 } = list;
  const last = items.length - 1;
  switch (key) {
    case "down":
    case "tab":
    case "ctrl+n":
      return { items, cursor: seek(items, cursor + 1, 1) ?? seek(items, 0, 1) };
    case "up":
    case "shift+tab":
    case "ctrl+p":
      return { items, cursor: seek(items, cursor - 1, -1) ?? seek(items, last, -1) };
    case "pagedown":
      return { items, cursor: nearest(items, cursor + page, 1) };
    case "pageup":
      return { items, cursor: nearest(items, cursor - page, -1) };
    case "home":
      return { items, cursor: seek(items, 0, 1) };
    case "end":
      return { items, cursor: seek(items, last, -1) };
    default:
      return list;
  }
}

export const QUERY_LIMIT = 1000;

/** The filter after a key, or undefined for a key that does not edit it. */
export function editQuery(query: string, key: Key): string | undefined {
  switch (key.name) {
    case "backspace":
    case "ctrl+h":
      return query.slice(0, previousBoundary(query, query.length));
    case "ctrl+u":
      return "";
    case "ctrl+w":
    case "alt+backspace":
      return query.slice(0, query.trimEnd().lastIndexOf(" ") + 1);
    default: {
      if (key.text === "") return undefined;
      const typed = key.text.slice(0, QUERY_LIMIT).replace(/\s/g, " ");
      return (query + typed).trimStart().slice(0, QUERY_LIMIT);
    }
  }
}

/** The part of the list that is shown. */
export interface Window {
  start: number;
  end: number;
}

/** Whether a group's heading, or the gap after a group, goes above this item. */
export function opensGroup(items: Items, index: number, start: number): boolean {
  const { group } = items[index] ?? {};
  return index === start ? group !== undefined : group !== items[index - 1]?.group;
}

function windowFrom(items: Items, start: number, rows: number): Window {
  let end = start;
  for (let used = 0; end < items.length; end++) {
    used += opensGroup(items, end, start) ? 2 : 1;
    if (used > rows && end > start) break;
  }
  return { start, end };
}

/** Scrolls as little as keeps the cursor and its neighbours in view. The cost is that of a window. */
export function scroll({ items, cursor = 0 }: List<unknown>, top: number, rows: number): Window {
  const context = rows >= 5 ? 1 : 0;
  const needed = Math.min(items.length - 1, cursor + context);
  const highest = Math.min(top, cursor - context, items.length - rows);
  let window = windowFrom(items, Math.max(0, highest, cursor - rows), rows);
  const wanted = Math.min(top, cursor - context);
  // Headings take rows too, so the last page can start lower than the count of items suggests.
  while (window.start < cursor) {
    const couldKeepPlace = window.start < wanted && window.end < items.length;
    if (window.end > needed && !couldKeepPlace) break;
    window = windowFrom(items, window.start + 1, rows);
  }
  return window;
}
