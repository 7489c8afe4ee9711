import type { Choice, Item, ValueOf } from "../choices/choice";
import { type ChoiceSet, type ListOptions, withChoiceSet } from "../choices/choice-set";
import { type CountOptions, checkCountOptions, countProblem } from "../choices/count";
import { current } from "../choices/list";
import { type ListActions, listWidget } from "../choices/list-widget";
import { pickMany } from "../choices/pick";
import { checkQuestion, type KindRules } from "../question/options";
import { askQuestion } from "../question/question";
import type { Behavior, KindContext, QuestionOptions, Reading } from "../question/types";

/** The options of `multiselect`. */
export interface MultiselectOptions<
  Entry extends Choice,
  Checked = ValueOf<Entry>[],
  Result = Checked,
> extends Omit<QuestionOptions<ValueOf<Entry>[], Checked, Result>, "default">,
    ListOptions<Entry>,
    CountOptions {
  /** Selected at the start, and stands for an empty line. Default: none. */
  default?: readonly NoInfer<ValueOf<Entry>>[];
}

const MULTISELECT_RULES: KindRules<MultiselectOptions<Choice>> = {
  choices: true,
  filter: true,
  pageSize: true,
  min: true,
  max: true,
};

/**
 * Asks for any number of a list. The values come in the list's order.
 *
 * @example
 * ```ts
 * import { multiselect } from "@ttykit/prompt";
 *
 * const tools = await multiselect({ message: "Tools", choices: ["lint", "test"], min: 1 });
 * console.log(tools); // ("lint" | "test")[]
 * ```
 */
export async function multiselect<
  const Entry extends Choice,
  Checked = ValueOf<Entry>[],
  Result = Checked,
>(options: MultiselectOptions<Entry, Checked, Result>): Promise<NoInfer<Result>> {
  checkQuestion("multiselect", options, MULTISELECT_RULES);
  type Value = ValueOf<Entry>;
  checkCountOptions(options);
  const needs = { least: options.min ?? 0, defaults: options.default ?? [] };
  return askQuestion<Value[], Checked, Result>({
    ...options,
    default: options.default && [...options.default],
    kind: (context) =>
      withChoiceSet(options, context, needs, (choiceSet: ChoiceSet<Value>) =>
        behavior(choiceSet, options, context),
      ),
  });
}

type Options<Value> = ListOptions<Choice> & CountOptions & { default?: readonly Value[] };

function behavior<Value>(
  choiceSet: ChoiceSet<Value>,
  options: Options<Value>,
  context: KindContext<Value[]>,
): Behavior<Value[]> {
  const { messages } = context;

  async function adoptAll(givens: readonly unknown[], find: ChoiceSet<Value>["adopt"]) {
    const items = new Set<Item<Value>>();
    for (const given of givens) {
      const picked = await find(given);
      if ("error" in picked) return picked;
      items.add(picked.item);
    }
    return inOrder(choiceSet, items);
  }

  function parse(line: string) {
    const picked = pickMany(choiceSet.pickable(), line);
    if ("items" in picked) return inOrder(choiceSet, new Set(picked.items));
    const names = line.split(",").filter((name) => name.trim() !== "");
    return choiceSet.search ? adoptAll(names, (name) => choiceSet.pick(String(name))) : picked;
  }

  function adopt(given: unknown) {
    if (Array.isArray(given)) return adoptAll(given, choiceSet.adopt);
    return typeof given === "string" ? parse(given) : adoptAll([given], choiceSet.adopt);
  }

  return {
    parse,
    adopt,
    format: (values) => values.map(choiceSet.label).join(", ") || messages.none,
    check: (values) =>
      values.map(choiceSet.refusal).find(Boolean) ?? countProblem(values.length, options, messages),
    hint: () => messages.severalHint,
    listing: choiceSet.listing,
    widget: listWidget(choiceSet, options, context, checklist(choiceSet, options, context)),
  };
}

/** Choices that only a search found come last, in the order chosen. */
function inOrder<Value>(choiceSet: ChoiceSet<Value>, items: Set<Item<Value>>): Reading<Value[]> {
  const ordered = new Set([...choiceSet.items.filter((item) => items.has(item)), ...items]);
  return { value: Array.from(ordered, (item) => item.value) };
}

function checklist<Value>(
  choiceSet: ChoiceSet<Value>,
  options: Options<Value>,
  { messages, previous }: KindContext<Value[]>,
): ListActions<Value, Value[]> {
  const selected = new Set<Item<Value>>();
  for (const value of previous ?? options.default ?? []) {
    const item = choiceSet.find(value);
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
      if (name === "enter") return inOrder(choiceSet, selected);
      if (name === "ctrl+a") return toggle(list.items.filter((item) => !item.disabled));
      const item = current(list);
      return item && toggle([item]);
    },
  };
}
