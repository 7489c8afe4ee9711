import { browse } from "../choices/browser";
import { type Catalog, type ListOptions, withCatalog } from "../choices/catalog";
import type { Choice, Item, ValueOf } from "../choices/choice";
import { current } from "../choices/list";
import { question } from "../question/question";
import type { Behavior, KindContext, QuestionOptions, Reading } from "../question/types";

export interface SelectOptions<Entry extends Choice, Checked = ValueOf<Entry>, Result = Checked>
  extends QuestionOptions<ValueOf<Entry>, Checked, Result>,
    ListOptions<Entry> {}

/** Asks for one of a list. */
export function select<const Entry extends Choice, Checked = ValueOf<Entry>, Result = Checked>(
  options: SelectOptions<Entry, Checked, Result>,
): Promise<NoInfer<Result>> {
  type Value = ValueOf<Entry>;
  const needs = { least: 1, defaults: options.default === undefined ? [] : [options.default] };
  return question<Value, Checked, Result>({
    ...options,
    kind: (context) =>
      withCatalog(options, context, needs, (catalog: Catalog<Value>) =>
        behavior(catalog, options, context),
      ),
  });
}

function behavior<Value>(
  catalog: Catalog<Value>,
  options: ListOptions<Choice> & { default?: unknown },
  context: KindContext<Value>,
): Behavior<Value> {
  // Two choices may share a value, and the one that was picked gives the label.
  let picked: Item<Value> | undefined;
  const read = (result: { item: Item<Value> } | { error: string }): Reading<Value> => {
    if ("error" in result) return result;
    picked = result.item;
    return { value: picked.value };
  };
  const wasPicked = (value: Value) => picked !== undefined && Object.is(picked.value, value);
  return {
    parse: (line) => catalog.pick(line).then(read),
    adopt: (given) => catalog.adopt(given).then(read),
    format: (value) => (picked && wasPicked(value) ? picked.label : catalog.label(value)),
    check: (value) => (wasPicked(value) && !picked?.disabled ? undefined : catalog.refusal(value)),
    listing: catalog.listing,
    widget: browse(catalog, options, context, {
      keys: ["enter"],
      start: context.previous === undefined ? options.default : context.previous,
      onKey(_name, list) {
        const item = current(list);
        return read(item ? { item } : { error: context.messages.required });
      },
    }),
  };
}
