import type { Choice, Item, ValueOf } from "../choices/choice";
import { type ChoiceSet, type ListOptions, withChoiceSet } from "../choices/choice-set";
import { current } from "../choices/list";
import { listWidget } from "../choices/list-widget";
import { checkQuestion, type KindRules } from "../question/options";
import { askQuestion } from "../question/question";
import type { Behavior, KindContext, QuestionOptions, Reading } from "../question/types";

/** The options of `select`. */
export interface SelectOptions<Entry extends Choice, Checked = ValueOf<Entry>, Result = Checked>
  extends QuestionOptions<ValueOf<Entry>, Checked, Result>,
    ListOptions<Entry> {}

const SELECT_RULES: KindRules<SelectOptions<Choice>> = {
  choices: true,
  filter: true,
  pageSize: true,
};

/**
 * Asks for one of a list.
 *
 * @example
 * ```ts
 * import { select } from "@ttykit/prompt";
 *
 * const language = await select({ message: "Language", choices: ["ts", "js"] });
 * console.log(language); // "ts" | "js"
 * ```
 */
export function select<const Entry extends Choice, Checked = ValueOf<Entry>, Result = Checked>(
  options: SelectOptions<Entry, Checked, Result>,
): Promise<NoInfer<Result>> {
  checkQuestion("select", options, SELECT_RULES);
  type Value = ValueOf<Entry>;
  const needs = { least: 1, defaults: options.default === undefined ? [] : [options.default] };
  return askQuestion<Value, Checked, Result>({
    ...options,
    kind: (context) =>
      withChoiceSet(options, context, needs, (choiceSet: ChoiceSet<Value>) =>
        behavior(choiceSet, options, context),
      ),
  });
}

function behavior<Value>(
  choiceSet: ChoiceSet<Value>,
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
    parse: (line) => choiceSet.pick(line).then(read),
    adopt: (given) => choiceSet.adopt(given).then(read),
    format: (value) => (picked && wasPicked(value) ? picked.label : choiceSet.label(value)),
    check: (value) =>
      wasPicked(value) && !picked?.disabled ? undefined : choiceSet.refusal(value),
    listing: choiceSet.listing,
    widget: listWidget(choiceSet, options, context, {
      keys: ["enter"],
      start: context.previous === undefined ? options.default : context.previous,
      onKey(_name, list) {
        const item = current(list);
        return read(item ? { item } : { error: context.messages.required });
      },
    }),
  };
}
