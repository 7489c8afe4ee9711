import type { CommandNode } from "../define/command";
import type { ParameterSlot } from "../define/parameters";
import { argumentUsage, describeSlot, optionUsage } from "../define/usage";

export interface Section {
  heading: string;
  rows: [term: string, text: string][];
  /** Lists of commands line up with each other, and the other sections likewise. */
  listsCommands?: boolean;
}

const isShown = ({ settings }: ParameterSlot) => !settings.hidden;

export function argumentSection(heading: string, nodes: readonly CommandNode[], state: unknown) {
  const slots = nodes.flatMap(({ args }) => args).filter(isShown);
  const rows: Section["rows"] = slots.map((it) => [
    argumentUsage(it),
    describeSlot(it, state, true),
  ]);
  return { heading, rows };
}

/** All that hold options which can be typed after a command's name. */
interface OptionHolders {
  node: CommandNode;
  /** From the root down. */
  parents: readonly CommandNode[];
  defaults: readonly CommandNode[];
  builtins: readonly CommandNode[];
}

/** One for each heading. An option is listed with those of its names that reach it. */
export function optionSections(holders: OptionHolders, state: unknown): Section[] {
  const { node, parents, defaults, builtins } = holders;
  const nearestFirst = [node, ...parents.toReversed(), ...defaults, ...builtins];
  const sections = new Map<string, Section["rows"]>([["Options", []]]);
  const list = (holder: CommandNode, usual: string) => {
    const reaches = (name: string) => nearestFirst.find((it) => it.spellings?.has(name)) === holder;
    for (const slot of holder.options.filter(isShown)) {
      const names = slot.names.filter(reaches);
      if (names.length === 0) continue;
      const heading = slot.settings.category?.replace(/:$/, "") ?? usual;
      const rows = sections.get(heading) ?? [];
      rows.push([optionUsage(slot, names), describeSlot(slot, state, true)]);
      sections.set(heading, rows);
    }
  };
  for (const holder of [node, ...builtins]) list(holder, "Options");
  for (const holder of defaults) list(holder, `Options of ${holder.name}, the default`);
  for (const holder of parents) list(holder, "Inherited options");
  return [...sections].map(([heading, rows]) => ({ heading, rows }));
}
