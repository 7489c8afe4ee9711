import type { Command, Commands } from "../state";
import { completing } from "./completing";
import { argumentCommands, control } from "./control";
import { dumps } from "./dumps";
import { editing } from "./editing";
import { recall } from "./history";
import { killing } from "./killing";
import { marks, movement } from "./movement";
import { searching } from "./search";
import { shellWords } from "./shell-words";
import { vertical } from "./vertical";
import { viEditing, viOperators } from "./vi-editing";
import { viMacros } from "./vi-macros";
import { viModes } from "./vi-modes";
import { viMotions } from "./vi-motions";
import { viNumbers } from "./vi-numbers";
import { viObjects } from "./vi-objects";
import { viRefusals, viSearches } from "./vi-search";

const AFTER_OPERATOR = [
  movement,
  vertical,
  viMotions,
  viObjects,
  viOperators,
  viSearches,
  viRefusals,
  argumentCommands,
];
const OTHERS = [
  editing,
  killing,
  marks,
  recall,
  searching,
  control,
  completing,
  shellWords,
  dumps,
  viModes,
  viEditing,
  viMacros,
  viNumbers,
];

/** GNU readline's other names for a command. Its byte commands take whole characters here. */
const ALIASES: Readonly<Record<string, string>> = {
  "backward-byte": "backward-char",
  "forward-byte": "forward-char",
  "history-and-alias-expand-line": "history-expand-line",
  "vi-back-to-indent": "vi-first-print",
  "vi-bword": "vi-backward-word",
  "vi-bWord": "vi-backward-bigword",
  "vi-eWord": "vi-end-bigword",
  "vi-fword": "vi-forward-word",
  "vi-fWord": "vi-forward-bigword",
};

function lookUp(tables: readonly Commands[], given: string): Command | undefined {
  const name = Object.hasOwn(ALIASES, given) ? (ALIASES[given] as string) : given;
  return tables.find((table) => Object.hasOwn(table, name))?.[name];
}

export function builtIn(name: string): Command | undefined {
  return lookUp(OTHERS, name) ?? lookUp(AFTER_OPERATOR, name);
}

export function mayFollowOperator(name: string): boolean {
  return lookUp(AFTER_OPERATOR, name) !== undefined;
}

export function buildsArgument(name: string): boolean {
  return Object.hasOwn(argumentCommands, name);
}

export function builtInNames(): string[] {
  return [...OTHERS, ...AFTER_OPERATOR, ALIASES].flatMap((table) => Object.keys(table));
}
