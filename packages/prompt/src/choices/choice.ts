import { sanitize, slice, strip } from "@ttykit/text";
import { betweenStyles } from "../theme/layout";
import type { Look } from "../theme/theme";
import type { Awaitable } from "../validation/types";
import { checkFields } from "./fields";

/** One thing that can be chosen. A string or a number is its own value and label. */
export type Choice<Value = unknown> =
  | (Value & (string | number))
  | {
      /** The answer that this choice gives. */
      value: Value;
      /** What is shown. Default: the value, as a string. */
      label?: string;
      /** A few words after the label. Default: none. */
      description?: string;
      /** Shown, but cannot be chosen. A string says why. Default: `false`. */
      disabled?: boolean | string;
      /** A heading, shown above each run of choices that share it. Default: none. */
      group?: string;
      /**
       * The colours and links in its texts are kept. Otherwise they are shown as text, like any
       * other control character. Default: `false`.
       */
      styled?: boolean;
    };

/** The type of the answer that a choice gives. */
export type ValueOf<Entry> = Leaves<Entry, never>;

// Submenus already seen are left out, since the type of a menu may contain itself.
type Leaves<Entry, Seen> = Entry extends { choices: readonly (infer Inner)[] }
  ? Leaves<Unseen<Inner, Seen | Entry>, Seen | Entry>
  : Entry extends { value: infer Value }
    ? Value
    : Entry;

type Unseen<Entry, Seen> = Entry extends Seen ? never : Entry;

/** Loads choices. `query` is empty, unless the question has `filter: "source"`. */
export type ChoiceSource<Entry> = (request: {
  /** What has been typed, without space around it. */
  query: string;
  /** Aborts when the question is over, or a newer query replaces this one. */
  signal: AbortSignal;
}) => Awaitable<readonly Entry[]>;

/** A choice in one shape. Its texts are as given, and must be sanitized to be shown. */
export interface Item<Value> {
  value: Value;
  label: string;
  description?: string | undefined;
  disabled?: boolean | string | undefined;
  group?: string | undefined;
  /** The label as given, if the choice is `styled`. `label` is then without the styles. */
  styledLabel?: string | undefined;
}

export function toItem<Value>(choice: Choice): Item<Value> {
  if (typeof choice === "string" || typeof choice === "number") {
    return { value: choice as Value, label: String(choice) };
  }
  if (typeof choice !== "object" || choice === null || !("value" in choice)) {
    const isSeparator = typeof choice === "object" && choice !== null && "separator" in choice;
    const advice = isSeparator ? '; in place of a separator, give choices a "group"' : "";
    throw new TypeError(`A choice is a string, a number, or an object with a value${advice}`);
  }
  checkFields(choice);
  const { value, label, description, disabled, group } = choice;
  if (label === undefined && Object(value) === value) {
    throw new TypeError("A choice whose value is an object needs a label");
  }
  const item = {
    value: value as Value,
    label: label ?? String(value),
    description,
    disabled,
    group,
  };
  return choice.styled ? withStyles(item) : item;
}

/** A styled label is matched, typed and reported as its bare text. */
export function withStyles<Entry extends Item<unknown>>(item: Entry): Entry {
  return { ...item, label: strip(item.label), styledLabel: item.label };
}

export function toItems<Value>(choices: readonly Choice[]): Item<Value>[] {
  if (!Array.isArray(choices)) throw new TypeError("choices must be an array");
  return choices.map((choice) => toItem<Value>(choice));
}

/** One of a choice's texts, safe to show. */
export function shown(look: Look, item: Item<unknown>, text: string): string {
  if (item.styledLabel === undefined) return sanitize(text);
  const safe = betweenStyles(text, (part) => sanitize(part));
  // A slice closes whatever style is left open.
  return look.color ? slice(safe, 0) : strip(safe);
}

export function shownLabel(look: Look, item: Item<unknown>): string {
  return shown(look, item, item.styledLabel ?? item.label);
}

/** The words after a label: its description, or why it cannot be chosen. */
export function remark(look: Look, item: Item<unknown>): string {
  const reason = item.disabled === true ? look.messages.disabled : item.disabled;
  return shown(look, item, reason || (item.description ?? ""));
}
