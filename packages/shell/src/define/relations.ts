import { quoted } from "../errors";
import { didYouMean, optionName } from "./names";
import type { ParameterSlot } from "./parameters";

interface OptionHolder {
  readonly options: readonly ParameterSlot[];
}

export const isRelated = ({ settings, group }: ParameterSlot) =>
  (settings.conflicts ?? settings.requires ?? settings.implies ?? group) !== undefined;

const find = (holder: OptionHolder, name: string) =>
  holder.options.find(({ names }) => names.includes(optionName(name)));

function unknown(slot: ParameterSlot, name: string, advice: string): TypeError {
  return new TypeError(`${slot.title} refers to ${quoted(name)}, which is no option${advice}`);
}

/**
 * Refuses a misspelt key in `conflicts`, `requires` or `implies`. A name that is like none of the command's
 * own may be a parent's, so it has to wait for `relatedOption`.
 */
export function checkRelations(holder: OptionHolder): void {
  for (const slot of holder.options) {
    const { conflicts = [], requires = [], implies = {} } = slot.settings;
    for (const name of [conflicts, requires, Object.keys(implies)].flat()) {
      const other = find(holder, name);
      if (other === slot) throw new TypeError(`${slot.title} refers to itself`);
      if (other || name.startsWith("-")) continue;
      const keys = holder.options.filter((each) => each !== slot).map(({ key }) => key);
      const advice = didYouMean(name, keys);
      if (advice) throw unknown(slot, name, advice);
    }
  }
}

/** The option that a slot names, and the index of its holder. The slot's own holder is the last. */
export function relatedOption(slot: ParameterSlot, name: string, path: readonly OptionHolder[]) {
  const depth = path.findLastIndex((holder) => find(holder, name));
  const other = path[depth] && find(path[depth], name);
  if (!other) throw unknown(slot, name, " of its command or of a parent");
  return { other, depth };
}
