import { builtin } from "@ttykit/common";
import { type QuestionText, questionError } from "../question/active-question";
import type { KindContext } from "../question/types";
import { excerpt } from "../theme/layout";
import type { Awaitable } from "../validation/types";
import { type Choice, type ChoiceSource, type Item, toItems } from "./choice";
import { listChoices } from "./listing";
import { type Pickable, pickOne, safeNumbers } from "./pick";

/** What select and multiselect share. */
export interface ListOptions<Entry> {
  /** The choices in the order shown, or a function that loads them. */
  choices: readonly Entry[] | ChoiceSource<Entry>;
  /**
   * Whether typing filters the list. `true` keeps the choices that hold each word, or failing that
   * its letters. "fuzzy" always goes by letters, best match first. With "source", each query goes to
   * `choices`. Default: `true`.
   */
  filter?: boolean | "fuzzy" | "source";
  /** The most rows of choices in view. Default: 10. */
  pageSize?: number;
}

/**
 * The choices of a select or a multiselect, and the ways of finding one. It hides whether they came
 * from an array or a source, so that the widget, a typed line and `answers` all reach the same
 * items.
 */
export interface ChoiceSet<Value> {
  readonly items: readonly Item<Value>[];
  /** Given when the source does the filtering. */
  readonly search?: (query: string, signal: AbortSignal) => Promise<readonly Item<Value>[]>;
  pickable(): Pickable<Item<Value>>;
  listing(columns: number): string[];
  find(value: unknown): Item<Value> | undefined;
  label(value: Value): string;
  /** Why a value cannot be the answer, if it cannot. */
  refusal(value: Value): string | undefined;
  /** By marker or name; failing that, by name among what the source finds for it. */
  pick(line: string): Promise<{ item: Item<Value> } | { error: string }>;
  /** An entry of `answers`: a value, or else what could be typed. */
  adopt(given: unknown): Promise<{ item: Item<Value> } | { error: string }>;
}

interface ChoiceRequirements {
  /** How many choices must be enabled for the question to have an answer. */
  least: number;
  defaults: readonly unknown[];
}

/** Hands the choices to `use`: at once for a plain array, so that no loading frame is drawn. */
export function withChoiceSet<Value, Made>(
  options: ListOptions<Choice> & QuestionText,
  context: Omit<KindContext<unknown>, "validate">,
  needs: ChoiceRequirements,
  use: (choiceSet: ChoiceSet<Value>) => Made,
): Awaitable<Made> {
  const { choices, filter, pageSize = 1 } = options;
  if (!(pageSize >= 1)) throw new RangeError("pageSize must be 1 or more");
  const source = typeof choices === "function" ? choices : undefined;
  if (filter === "source" && !source) throw new TypeError('filter: "source" needs a function');

  function open(entries: readonly Choice[]): Made {
    const items = toItems<Value>(entries);
    const choiceSet = createChoiceSet(items, filter === "source" ? source : undefined, context);
    if (!choiceSet.search && items.filter((item) => !item.disabled).length < needs.least) {
      throw questionError("NO_CHOICES", options);
    }
    // What a source gives can change, so there a stale default is only refused if it is used.
    const problem = source
      ? undefined
      : needs.defaults.map((value) => choiceSet.refusal(value as Value)).find(Boolean);
    if (problem) throw new TypeError(`Bad default: ${problem}`);
    return use(choiceSet);
  }

  if (!source) return open(choices as readonly Choice[]);
  return Promise.resolve(source({ query: "", signal: context.signal })).then(open);
}

function createChoiceSet<Value>(
  items: readonly Item<Value>[],
  source: ChoiceSource<Choice> | undefined,
  context: Omit<KindContext<unknown>, "validate">,
): ChoiceSet<Value> {
  const { messages } = context;
  let byValue: Map<unknown, Item<Value>> | undefined;
  let pickable: Pickable<Item<Value>> | undefined;
  let lookups = 0;

  function index(): Map<unknown, Item<Value>> {
    byValue ??= new Map(items.toReversed().map((item) => [item.value, item]));
    return byValue;
  }

  const recognize = createRecognizer(source ? items : []);

  async function search(query: string, signal: AbortSignal) {
    const found = toItems<Value>((await source?.({ query, signal })) ?? []).map(recognize);
    for (const item of found) index().set(item.value, item);
    return found;
  }

  const choiceSet: ChoiceSet<Value> = {
    items,
    search: source && search,
    pickable() {
      pickable ??= { items, markers: safeNumbers(items), messages };
      return pickable;
    },
    listing: (columns) => listChoices(context, items, choiceSet.pickable().markers, { columns }),
    // An index of a long list costs more than the few searches that one answer needs.
    find: (value) =>
      byValue || lookups++ > FEW_LOOKUPS
        ? index().get(value)
        : items.find((item) => item.value === value),
    label: (value) => choiceSet.find(value)?.label ?? String(value),
    refusal(value) {
      const item = choiceSet.find(value);
      if (item) return item.disabled ? messages.unavailable(excerpt(item.label)) : undefined;
      return source ? undefined : messages.notChoice(excerpt(String(value)));
    },
    async pick(line) {
      const picked = pickOne(choiceSet.pickable(), line);
      const query = line.trim();
      if (!source || query === "" || ("item" in picked && /^\d+$/.test(query))) return picked;
      const found = new Set([...items, ...(await search(query, context.signal))]);
      return pickOne({ items: [...found], markers: undefined, messages }, query);
    },
    async adopt(given) {
      const item = choiceSet.find(given) ?? items.find(({ value }) => sameText(value, given));
      return item ? { item } : choiceSet.pick(String(given));
    },
  };
  return choiceSet;
}

const FEW_LOOKUPS = 16;

/** A source makes new objects each time. This gives back the first that was equal, still selected. */
function createRecognizer<Value>(first: readonly Item<Value>[]) {
  const byLabel = new Map<string, Item<Value>[]>();
  function recognize(item: Item<Value>): Item<Value> {
    const { isDeepStrictEqual } = builtin("node:util");
    const namesakes = byLabel.get(item.label) ?? [];
    const known = namesakes.find(({ value }) => isDeepStrictEqual(value, item.value));
    if (!known) byLabel.set(item.label, [...namesakes, item]);
    return known ?? item;
  }
  for (const item of first) recognize(item);
  return recognize;
}

/** A flag or an environment variable can only give a number or a boolean as text. */
export function sameText(value: unknown, given: unknown): boolean {
  return Object(value) !== value && Object(given) !== given && String(value) === String(given);
}
