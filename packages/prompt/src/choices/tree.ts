import { excerpt } from "../theme/layout";
import { type Choice, type Item, toItem, withStyles } from "./choice";
import { checkFields } from "./fields";
import { type Pickable, pickMany, pickOne } from "./pick";

/** A choice, or a submenu of more. */
export type MenuChoice<Value = unknown> =
  | Choice<Value>
  | {
      /** The submenu's name. */
      label: string;
      /** What the submenu holds. */
      choices: readonly MenuChoice<Value>[];
      /** A few words after the label. Default: none. */
      description?: string;
      /** Shown, but cannot be chosen. A string says why. Default: `false`. */
      disabled?: boolean | string;
      /** A heading, shown above each run of choices that share it. Default: none. */
      group?: string;
      /** The colours and links in its texts are kept. Default: `false`. */
      styled?: boolean;
    };

/** A submenu has children, and no value. */
export interface Branch extends Item<unknown> {
  children?: readonly Branch[];
}

const MAX_DEPTH = 32;

export function toTree(choices: readonly MenuChoice[], depth = 1): Branch[] {
  if (!Array.isArray(choices)) throw new TypeError("choices must be an array");
  if (depth > MAX_DEPTH) throw new RangeError(`Menus nest at most ${MAX_DEPTH} deep`);
  return choices.map((choice: MenuChoice) => {
    if (typeof choice !== "object" || choice === null || !("choices" in choice)) {
      return toItem(choice);
    }
    checkFields(choice);
    const { choices: inner, styled, ...rest } = choice;
    const children = toTree(inner, depth + 1);
    const empty = children.every((child) => child.disabled);
    const branch = { ...rest, value: undefined, children, disabled: rest.disabled || empty };
    return styled ? withStyles(branch) : branch;
  });
}

/** Every choice that can be reached, with the labels that lead to it. */
export function leaves(tree: readonly Branch[], path: readonly string[] = []) {
  return tree.flatMap((branch): { item: Branch; path: string[] }[] => {
    if (branch.disabled) return [];
    const here = [...path, branch.label];
    return branch.children ? leaves(branch.children, here) : [{ item: branch, path: here }];
  });
}

/** Where a line leads: through any submenus, to choices. With no choices, it stops in the last. */
export type Walk = { through: Branch[]; items?: Branch[] } | { error: string };

/** Reads a line such as "2", "1,3-5" or "fruit/2", from one level of a menu. */
export function walk(level: Pickable<Branch>, line: string, multiple: boolean): Walk {
  const picked = multiple ? pickMany(level, line) : pickOne(level, line);
  if ("error" in picked) return descend(level, line, multiple) ?? picked;
  const items = "item" in picked ? [picked.item] : picked.items;
  const submenu = items.find((item) => item.children);
  if (!submenu) return { through: [], items };
  if (items.length === 1) return { through: [submenu] };
  return { error: level.messages.incomplete(excerpt(submenu.label), level.markers?.at(0) ?? "") };
}

function descend(level: Pickable<Branch>, line: string, multiple: boolean): Walk | undefined {
  const slash = line.indexOf("/");
  const picked = slash > 0 ? pickOne(level, line.slice(0, slash)) : undefined;
  if (!picked || "error" in picked || !picked.item.children) return undefined;
  const rest = line.slice(slash + 1);
  if (rest.trim() === "") return { through: [picked.item] };
  const below = walk({ ...level, items: picked.item.children }, rest, multiple);
  return "error" in below ? below : { ...below, through: [picked.item, ...below.through] };
}
