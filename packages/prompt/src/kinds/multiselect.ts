import { browse, type Chooser } from "../choices/browser";
import { type Catalog, type ListOptions, withCatalog } from "../choices/catalog";
import type { Choice, Item, ValueOf } from "../choices/choice";
import { type CountOptions, checkCountOptions, countProblem } from "../choices/count";
import { current } from "../choices/list";
import { pickMany } from "../choices/pick";
import { question } from "../question/question";
import type { Behavior, KindContext, QuestionOptions, Reading } from "../question/types";

export interface MultiselectOptions<
  Entry extends Choice,
  Checked = ValueOf<Entry>[],
  Result = Checked,
> extends Omit<QuestionOptions<ValueOf<Entry>[], Checked, Result>, "default">,
    ListOptions<Entry>,
    CountOptions {
  /** Selected at the start, and stands for an empty line. */
  default?: readonly NoInfer<ValueOf<Entry>>[];
}

/** Asks for any number of a list. The values come in the list's order. */
export async function multiselect<
  const Entry extends Choice,
  Checked = ValueOf<Entry>[],
  Result = Checked,
>(options: MultiselectOptions<Entry, Checked, Result>): Promise<NoInfer<Result>> {
  type Value = ValueOf<Entry>;
  checkCountOptions(options);
  const needs = { least: options.min ?? 0, defaults: options.default ?? [] };
  return question<Value[], Checked, Result>({
    ...options,
    default: options.default && [...options.default],
    kind: (context) =>
      withCatalog(options, context, needs, (catalog: Catalog<Value>) =>
        behavior(catalog, options, context),
      ),
  });
}

type Options<Value> = ListOptions<Choice> & CountOptions & { default?: readonly Value[] };

function behavior<Value>(
  catalog: Catalog<Value>,
  options: Options<Value>,
  context: KindContext<Value[]>,
): Behavior<Value[]> {
  const { messages } = context;

  async function adoptAll(givens: readonly unknown[], find: Catalog<Value>["adopt"]) {
    const items = new Set<Item<Value>>();
    for (const given of givens) {
      const picked = await find(given);
      if ("error" in picked) return picked;
      items.add(picked.item);
    }
    return inOrder(catalog, items);
  }

  function parse(line: string) {
    const picked = pickMany(catalog.pickable(), line);
    if ("items" in picked) return inOrder(catalog, new Set(picked.items));
    const names = line.split(",").filter((name) => name.trim() !== "");
    return catalog.search ? adoptAll(names, (name) => catalog.pick(String(name))) : picked;
  }

  function adopt(given: unknown) {
    if (Array.isArray(given)) return adoptAll(given, catalog.adopt);
    return typeof given === "string" ? parse(given) : adoptAll([given], catalog.adopt);
  }

  return {
    parse,
    adopt,
    format: (values) => values.map(catalog.label).join(", ") || messages.none,
    check: (values) =>
      values.map(catalog.refusal).find(Boolean) ?? countProblem(values.length, options, messages),
    hint: () => messages.severalHint,
    listing: catalog.listing,
    widget: browse(catalog, options, context, checklist(catalog, options, context)),
  };
}

/** Choices that only a search found come last, in the order chosen. */
function inOrder<Value>(catalog: Catalog<Value>, items: Set<Item<Value>>): Reading<Value[]> {
  const ordered = new Set([...catalog.items.filter((item) => items.has(item)), ...items]);
  return { value: Array.from(ordered, (item) => item.value) };
}

function checklist<Value>(
  catalog: Catalog<Value>,
  options: Options<Value>,
  { messages, previous }: KindContext<Value[]>,
): Chooser<Value, Value[]> {
  const selected = new Set<Item<Value>>();
  for (const value of previous ?? options.default ?? []) {
    const item = catalog.find(value);
    if (item && !item.disabled) selected.add(item);
  }

  /** Selects all of these, or clears them if they are all selected already. */
  function toggle(items: readonly Item<Value>[]): Reading<Value[]> | undefined {
    const missing = items.filter((item) => !selected.has(item));
    if (missing.length === 0) for (const item of items) selected.delete(item);
    const error = countProblem(selected.size + missing.length, { max: options.max }, messages);
    if (error && missing.length > 0) return { error };
    for (const item of missing) selected.add(item);
    return undefined;
  }

  return {
    keys: ["enter", "space", "ctrl+a"],
    selected,
    hints: [messages.toggleHint],
    onKey(name, list) {
      if (name === "enter") return inOrder(catalog, selected);
      if (name === "ctrl+a") return toggle(list.items.filter((item) => !item.disabled));
      const item = current(list);
      return item && toggle([item]);
    },
  };
}
