import { matchName } from "../match-name";
import { excerpt } from "../theme/layout";
import type { Messages } from "../theme/messages";
import type { Item } from "./choice";

/** The numbers or letters by which choices are typed. */
export interface Markers {
  at(index: number): string;
  indexOf(marker: string): number | undefined;
}

export function numbered(first: number): Markers {
  return {
    at: (index) => String(first + index),
    indexOf: (marker) => (/^\d+$/.test(marker) ? Number(marker) - first : undefined),
  };
}

const LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** As a spreadsheet's columns go: a to z, then aa. */
export const LETTERED: Markers = {
  at(index) {
    let marker = "";
    for (let rest = index + 1; rest > 0; rest = Math.floor((rest - 1) / LETTERS.length)) {
      marker = LETTERS.charAt((rest - 1) % LETTERS.length) + marker;
    }
    return marker;
  },
  indexOf(marker) {
    if (!/^[a-z]{1,6}$/i.test(marker)) return undefined;
    const digits = Array.from(marker.toLowerCase(), (letter) => LETTERS.indexOf(letter) + 1);
    return digits.reduce((total, digit) => total * LETTERS.length + digit) - 1;
  },
};

/** Numbers from 1; but none where a choice is itself a number, which could be taken for another's. */
export function safeNumbers(items: readonly Item<unknown>[]): Markers | undefined {
  const markers = numbered(1);
  const clashes = items.some((item, own) => {
    const index = markers.indexOf(item.label) ?? own;
    return index !== own && items[index] !== undefined;
  });
  return clashes ? undefined : markers;
}

/** A list to pick from by typing. */
export interface Pickable<Entry> {
  items: readonly Entry[];
  markers: Markers | undefined;
  messages: Messages;
}

type Picked<Entry> = { items: Entry[] } | { error: string };

const AMBIGUITIES_NAMED = 4;

/** One choice, by its marker, its label, its value, or the start of its label. */
export function pickOne<Entry extends Item<unknown>>(
  list: Pickable<Entry>,
  line: string,
): { item: Entry } | { error: string } {
  const { messages } = list;
  const answer = line.trim();
  if (answer === "") return { error: messages.required };
  const matches = candidates(list, answer);
  const enabled = matches.filter((match) => !match.disabled);
  const [item] = enabled;
  if (item && enabled.length === 1) return { item };
  if (item) {
    const names = enabled.slice(0, AMBIGUITIES_NAMED).map(({ label }) => excerpt(label));
    if (enabled.length > names.length) names.push(messages.more(enabled.length - names.length));
    return { error: messages.ambiguous(excerpt(answer), names) };
  }
  if (matches[0]) return { error: messages.unavailable(excerpt(matches[0].label)) };
  return { error: messages.notChoice(excerpt(answer)) };
}

function candidates<Entry extends Item<unknown>>(list: Pickable<Entry>, answer: string): Entry[] {
  const { items, markers } = list;
  const index = markers?.indexOf(answer);
  const marked = index === undefined ? undefined : items[index];
  if (marked) return [marked];
  const labelled = matchName(items, labelOf, answer, { ignoreCase: true });
  if (labelled.length > 0) return labelled;
  // Digits that are no marker are a slip, and must not pass for a value or the start of a label.
  if (markers && /^\d+$/.test(answer)) return [];
  const valued = items.filter(({ value }) => value === answer);
  if (valued.length > 0 || /^\d+$/.test(answer)) return valued;
  return matchName(items, labelOf, answer, { ignoreCase: true, prefix: true });
}

const labelOf = (item: Item<unknown>) => item.label.trim();

/** Stands for no choice at all, where an empty line would take the default. */
export const NOTHING = "-";

/** Choices and ranges of markers, between commas or spaces. Each comes once, in the order typed. */
export function pickMany<Entry extends Item<unknown>>(
  list: Pickable<Entry>,
  line: string,
): Picked<Entry> {
  const answer = line.trim();
  const whole = list.items.filter((item) => labelOf(item) === answer);
  if (whole.length === 1 && answer.includes(",")) return pickPart(list, answer);
  if (answer === NOTHING && whole.length === 0) return { items: [] };
  return gather(answer.split(","), (part) => {
    const picked = pickPart(list, part);
    if ("items" in picked || !/\s/.test(part)) return picked;
    const words = gather(part.split(/\s+/), (word) => pickPart(list, word));
    // A mistyped name of several words is best reported whole.
    return "items" in words ? words : picked;
  });
}

function gather<Entry>(parts: string[], pick: (part: string) => Picked<Entry>): Picked<Entry> {
  const found = new Set<Entry>();
  for (const part of new Set(parts.map((text) => text.trim()))) {
    if (part === "") continue;
    const picked = pick(part);
    if ("error" in picked) return picked;
    for (const item of picked.items) found.add(item);
  }
  return { items: [...found] };
}

function pickPart<Entry extends Item<unknown>>(list: Pickable<Entry>, part: string): Picked<Entry> {
  const range = pickRange(list, part);
  if (range && !list.items.some((item) => labelOf(item) === part)) return { items: range };
  const picked = pickOne(list, part);
  return "item" in picked ? { items: [picked.item] } : picked;
}

/** A range passes over disabled choices. One that runs backwards or off the list is no range. */
function pickRange<Entry extends Item<unknown>>({ items, markers }: Pickable<Entry>, part: string) {
  const ends = part.split("-", 3).map((marker) => markers?.indexOf(marker.trim()));
  const [first, last] = ends;
  if (ends.length !== 2 || first === undefined || last === undefined) return undefined;
  if (first < 0 || first > last || last >= items.length) return undefined;
  return items.slice(first, last + 1).filter((item) => !item.disabled);
}
