import { encodeKey } from "@ttykit/terminal";
import { table } from "@ttykit/text";
import { type Item, remark, shownLabel, toItem, type ValueOf } from "../choices/choice";
import { sameText } from "../choices/choice-set";
import { pickOne } from "../choices/pick";
import { checkQuestion, type KindRules } from "../question/options";
import { askQuestion } from "../question/question";
import type { Behavior, KindContext, QuestionOptions, Reading } from "../question/types";
import { excerpt, packRows } from "../theme/layout";
import type { Look } from "../theme/theme";
import { anyKey } from "./any-key";

/** A string is its own value and label, and its first letter is its key. */
export type KeyChoice<Value = unknown> =
  | (Value & string)
  | {
      /** The answer that this choice gives. */
      value: Value;
      /** What is shown. Default: the value, as a string. */
      label?: string;
      /** Characters, or names such as "escape". Default: the label's first letter. */
      keys?: readonly string[];
      /** For the help table. Default: none. */
      description?: string;
      /** The colours and links in `label` and `description` are kept. Default: `false`. */
      styled?: boolean;
      /** Called, and awaited, when this is the answer. */
      run?(): unknown;
    };

/** The options of `key`. */
export interface KeyOptions<Entry extends KeyChoice, Checked = ValueOf<Entry>, Result = Checked>
  extends QuestionOptions<ValueOf<Entry>, Checked, Result> {
  /** At least one choice. No two may share a key. */
  choices: readonly Entry[];
  /** Tell `a` from `A`. Otherwise the default's key is shown as a capital. Default: `false`. */
  caseSensitive?: boolean;
  /** The keys that show the help table. Default: `?`. An empty list offers none. */
  helpKeys?: readonly string[];
}

interface Binding<Value> extends Item<Value> {
  keys: readonly string[];
  run?: (() => unknown) | undefined;
}

interface Keymap<Value> {
  bindings: readonly Binding<Value>[];
  helpKeys: readonly string[];
  lookUp(key: string): Binding<Value> | "help" | undefined;
  /** A binding's first key, as it is offered. */
  shown(binding: Binding<Value>): string;
}

const KEY_RULES: KindRules<KeyOptions<KeyChoice>> = {
  choices: true,
  caseSensitive: true,
  helpKeys: true,
};

/**
 * Asks for any one key, and gives its name, such as `a`, `enter` or `ctrl+left`.
 *
 * @example
 * ```ts
 * import { key } from "@ttykit/prompt";
 *
 * await key({ message: "Insert the next disk" });
 * ```
 */
export function key<Checked = string, Result = Checked>(
  options: QuestionOptions<string, Checked, Result> & {
    /** Left out, for any key. */
    choices?: undefined;
  },
): Promise<NoInfer<Result>>;
/**
 * Asks for one key of a few, which answers at once.
 *
 * @example
 * ```ts
 * import { key } from "@ttykit/prompt";
 *
 * const action = await key({ message: "Apply it?", choices: ["yes", "no", "quit"] });
 * console.log(action);
 * ```
 */
export function key<const Entry extends KeyChoice, Checked = ValueOf<Entry>, Result = Checked>(
  options: KeyOptions<Entry, Checked, Result>,
): Promise<NoInfer<Result>>;
export async function key(options: object): Promise<unknown> {
  const given = options as KeyOptions<KeyChoice, unknown>;
  return given?.choices === undefined ? anyKey(given as never) : chosenKey(given);
}

function chosenKey(options: KeyOptions<KeyChoice, unknown>): Promise<unknown> {
  checkQuestion("key", options, KEY_RULES);
  const keymap = createKeymap<unknown>(options);
  return askQuestion<unknown>({
    ...options,
    kind: (context) => behavior(keymap, options.default, context),
  });
}

/** Enter takes the default, and the others act on every question. */
const RESERVED = ["enter", "ctrl+j", "ctrl+c", "ctrl+d", "ctrl+z", "ctrl+l"];

const isCharacter = (name: string) => [...name].length === 1;

function createKeymap<Value>(
  options: Pick<KeyOptions<KeyChoice>, "choices" | "caseSensitive" | "helpKeys" | "default">,
): Keymap<Value> {
  const { choices, caseSensitive = false, helpKeys = ["?"] } = options;
  if (!Array.isArray(choices) || choices.length === 0) {
    throw new TypeError("choices must be an array of at least one choice");
  }
  const fold = (name: string) => (caseSensitive || !isCharacter(name) ? name : name.toLowerCase());
  const targets = new Map<string, Binding<Value> | "help">();
  const nameOf = (target: Binding<Value> | "help") =>
    target === "help" ? target : `"${target.label}"`;

  function bind(names: readonly string[], target: Binding<Value> | "help"): void {
    for (const name of names) {
      if (name === " " || !isCharacter(name)) encodeKey(name);
      if (RESERVED.includes(name)) throw new TypeError(`The key ${name} cannot be a choice`);
      const rival = targets.get(fold(name));
      if (rival && rival !== target) {
        throw new TypeError(
          `The key ${name} is given to both ${nameOf(rival)} and ${nameOf(target)}`,
        );
      }
      targets.set(fold(name), target);
    }
  }

  const bindings = choices.map((choice: KeyChoice): Binding<Value> => {
    const item = toItem<Value>(choice);
    const own = typeof choice === "string" ? undefined : choice;
    const keys = own?.keys ?? [...item.label.toLowerCase()].slice(0, 1);
    if (keys.length === 0) throw new TypeError(`The choice "${item.label}" has no key`);
    const binding = { ...item, keys, run: own?.run };
    bind(keys, binding);
    return binding;
  });
  bind(helpKeys, "help");
  const fallback = bindings.find(({ value }) => value === options.default);
  if (options.default !== undefined && !fallback) {
    throw new TypeError("Bad default: it is not the value of any choice");
  }

  return {
    bindings,
    helpKeys,
    lookUp: (name) => targets.get(fold(name)),
    shown(binding) {
      const name = fold(binding.keys[0] ?? "");
      const capital = binding === fallback && !caseSensitive && isCharacter(name);
      return capital ? name.toUpperCase() : name;
    },
  };
}

function behavior<Value>(
  keymap: Keymap<Value>,
  fallback: Value | undefined,
  context: KindContext<Value>,
): Behavior<Value> {
  const { messages, attended } = context;
  const { bindings, helpKeys } = keymap;
  const bindingOf = (value: Value) => bindings.find((binding) => binding.value === value);
  let helping = false;

  function press(name: string): Reading<Value> | undefined {
    const target = keymap.lookUp(name);
    if (target !== "help") return target && { value: target.value };
    helping = !helping;
    return attended ? { again: true } : undefined;
  }

  function parse(line: string): Reading<Value> {
    const pressed = press(line.trim());
    if (pressed) return pressed;
    // One character is a key, and not the start of a label that has some other key.
    if (isCharacter(line.trim())) return { error: messages.notChoice(excerpt(line.trim())) };
    const picked = pickOne({ items: bindings, markers: undefined, messages }, line);
    return "item" in picked ? { value: picked.item.value } : picked;
  }

  return {
    parse,
    adopt(given) {
      const known = bindings.find(({ value }) => value === given || sameText(value, given));
      return known ? { value: known.value } : parse(String(given));
    },
    format: (value) => bindingOf(value)?.label ?? "",
    hint: () => [...bindings.map(keymap.shown), ...helpKeys.slice(0, 1)].join(","),
    listing: (columns) => (helping ? helpTable(context, keymap, columns) : []),
    onAnswer: (value) => bindingOf(value)?.run?.(),
    widget: () => ({
      onKey({ name, text }) {
        if (name === "enter") return fallback === undefined ? parse("") : { value: fallback };
        const refusal = text === "" ? undefined : { error: messages.notChoice(excerpt(text)) };
        return press(name) ?? refusal;
      },
      view: ({ columns }) => ({
        lines: helping
          ? helpTable(context, keymap, columns)
          : offer(context, keymap, fallback, columns),
      }),
    }),
  };
}

function offer<Value>(look: Look, keymap: Keymap<Value>, fallback: unknown, columns: number) {
  const { paint, messages } = look;
  const items = keymap.bindings.map((binding) => {
    const label = shownLabel(look, binding);
    const isDefault = fallback !== undefined && binding.value === fallback;
    return `${paint("accent", keymap.shown(binding))} ${isDefault ? label : paint("muted", label)}`;
  });
  const help = keymap.helpKeys
    .slice(0, 1)
    .map((name) => `${paint("accent", name)} ${paint("muted", messages.helpHint)}`);
  return packRows(look, [...items, ...help], columns);
}

function helpTable<Value>(look: Look, keymap: Keymap<Value>, columns: number) {
  const { paint, messages } = look;
  const help = { keys: keymap.helpKeys, label: messages.helpHint, value: undefined };
  const rows = [...keymap.bindings, help].map((binding) =>
    [
      paint("accent", binding.keys.join(", ")),
      shownLabel(look, binding),
      paint("muted", remark(look, binding)),
    ].map((text) => ({ text, styled: true })),
  );
  const layout = {
    style: "none",
    separator: "none",
    markInvisible: false,
    overflow: true,
  } as const;
  return table({ ...layout, rows, maxWidth: columns, color: true }).split("\n");
}
