import type { Command, Commands } from "../state";
import { argumentCommands, control } from "./control";
import { editing } from "./editing";
import { recall } from "./history";
import { killing } from "./killing";
import { marks, movement } from "./movement";
import { searching } from "./search";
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
  viModes,
  viEditing,
  viMacros,
  viNumbers,
];

function lookUp(tables: readonly Commands[], name: string): Command | undefined {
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
  return [...OTHERS, ...AFTER_OPERATOR].flatMap((table) => Object.keys(table));
}
