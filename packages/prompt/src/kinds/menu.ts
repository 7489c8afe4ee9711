import type { ValueOf } from "../choices/choice";
import { sameText } from "../choices/choice-set";
import { type CountOptions, checkCountOptions, countProblem } from "../choices/count";
import { listChoices } from "../choices/listing";
import { LETTERED, NOTHING, numbered } from "../choices/pick";
import { type Branch, leaves, type MenuChoice, toTree, walk } from "../choices/tree";
import { questionError } from "../question/active-question";
import { checkQuestion, type KindRules } from "../question/options";
import { askQuestion } from "../question/question";
import type { Behavior, KindContext, QuestionOptions, Reading } from "../question/types";
import { excerpt } from "../theme/layout";

/** A menu's answer: an array if `multiple`, and otherwise one value, or none if `optional`. */
export type MenuAnswer<Entry, Multiple, Optional> = Multiple extends true
  ? ValueOf<Entry>[]
  : ValueOf<Entry> | (Optional extends true ? undefined : never);

/** The options of `menu`. */
export interface MenuOptions<
  Entry extends MenuChoice,
  Multiple extends boolean = false,
  Optional extends boolean = false,
  Checked = MenuAnswer<Entry, Multiple, Optional>,
  Result = Checked,
> extends QuestionOptions<MenuAnswer<Entry, Multiple, Optional>, Checked, Result>,
    CountOptions {
  /** The choices and submenus, in the order shown. */
  choices: readonly Entry[];
  /** Take several answers, such as `1,3-5`, in the order typed. Default: `false`. */
  multiple?: Multiple;
  /** Take an empty answer, or `-`, for none. Default: `false`. */
  optional?: Optional;
  /** The first marker: a number, or "a" for letters. Default: 1. */
  first?: number | "a";
  /** How markers run through the columns. By default, down; and a short menu has one column. */
  order?: "down" | "across";
  /** At most this many choices side by side. Default: as many as fit. */
  maxColumns?: number;
}

type Options = MenuOptions<MenuChoice, boolean, boolean, unknown, unknown>;

const MENU_RULES: KindRules<MenuOptions<MenuChoice>> = {
  choices: true,
  multiple: true,
  optional: true,
  first: true,
  order: true,
  maxColumns: true,
  min: true,
  max: true,
};

/**
 * Lists choices with numbers or letters, and asks for them to be typed.
 *
 * @example
 * ```ts
 * import { menu } from "@ttykit/prompt";
 *
 * const drink = await menu({
 *   message: "Order",
 *   choices: ["Water", { label: "Tea", choices: ["Assam", "Sencha"] }],
 * });
 * console.log(drink); // "Water" | "Assam" | "Sencha"
 * ```
 */
export async function menu<
  const Entry extends MenuChoice,
  Multiple extends boolean = false,
  Optional extends boolean = false,
  Checked = MenuAnswer<Entry, Multiple, Optional>,
  Result = Checked,
>(options: MenuOptions<Entry, Multiple, Optional, Checked, Result>): Promise<NoInfer<Result>> {
  checkQuestion("menu", options, MENU_RULES);
  const { first = 1 } = options;
  if (first !== "a" && !(Number.isSafeInteger(first) && first >= 0)) {
    throw new RangeError('first must be a whole number, 0 or more, or "a"');
  }
  checkCountOptions(options);
  const erased = options as unknown as Options;
  const tree = toTree(options.choices);
  return askQuestion({
    ...erased,
    kind: (context) => behavior(tree, erased, context),
  }) as Promise<Result>;
}

function behavior(
  tree: Branch[],
  options: Options,
  context: KindContext<unknown>,
): Behavior<unknown> {
  const { messages, symbols, attended } = context;
  const { multiple = false, optional = false, first = 1, order, maxColumns } = options;
  const markers = first === "a" ? LETTERED : numbered(first);
  const reachable = leaves(tree);
  if (reachable.length === 0 && !optional) throw questionError("NO_CHOICES", options);
  const paths = new Map(reachable.map(({ item, path }) => [item.value, path]));
  const limits = { min: options.min ?? (optional ? 0 : 1), max: options.max };
  const trail: Branch[] = [];
  const level = () => trail.at(-1)?.children ?? tree;
  const crumbs = (labels: readonly string[]) => labels.join(` ${symbols.submenu} `);

  const answerOf = (values: unknown[]) => ({ value: multiple ? values : values[0] });
  function valuesOf(answer: unknown): unknown[] {
    if (multiple) return [answer].flat();
    return answer === undefined && !paths.has(answer) ? [] : [answer];
  }
  function unknownChoice(answer: unknown): string | undefined {
    const unknown = valuesOf(answer).filter((value) => !paths.has(value));
    return unknown.length > 0 ? messages.notChoice(excerpt(String(unknown[0]))) : undefined;
  }
  const problem = options.default === undefined ? undefined : unknownChoice(options.default);
  if (problem) throw new TypeError(`Bad default: ${problem}`);

  function parse(line: string): Reading<unknown> {
    if (optional && ["", NOTHING].includes(line.trim())) return answerOf([]);
    const found = walk({ items: level(), markers, messages }, line, multiple);
    if ("error" in found) return found;
    if (found.items) return answerOf(found.items.map((item) => item.value));
    if (!attended) {
      const path = excerpt(found.through.map(labelOf).join("/"));
      return { error: messages.incomplete(path, markers.at(0)) };
    }
    trail.push(...found.through);
    return { again: true };
  }

  function adopt(given: unknown): Reading<unknown> {
    const values: unknown[] = [];
    for (const part of multiple && Array.isArray(given) ? given : [given]) {
      const known = reachable.find(({ item }) => item.value === part || sameText(item.value, part));
      const reading = known ? answerOf([known.item.value]) : parse(String(part));
      if (!("value" in reading)) return reading;
      for (const value of valuesOf(reading.value)) values.push(value);
    }
    return answerOf([...new Set(values)]);
  }

  return {
    parse,
    adopt,
    format: (answer) =>
      valuesOf(answer)
        .map((value) => crumbs(paths.get(value) ?? []))
        .join(", ") || messages.none,
    check: (answer) =>
      unknownChoice(answer) ?? countProblem(valuesOf(answer).length, limits, messages),
    hint: () =>
      [crumbs(trail.map(labelOf)), multiple && messages.severalHint].filter(Boolean).join("; "),
    listing: (columns) => listChoices(context, level(), markers, { columns, order, maxColumns }),
    get back() {
      return trail.length > 0 ? () => void trail.pop() : undefined;
    },
  };
}

const labelOf = (branch: Branch) => branch.label;
