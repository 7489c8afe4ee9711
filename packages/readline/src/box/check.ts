import {
  checkChoice,
  checkInteger,
  checkOptions,
  checkString,
  type OptionRules,
} from "@ttykit/common";
import type { BoxOptions, Trigger } from "../box-options";

const TRIGGER_RULES: OptionRules<Trigger> = {
  prefix: true,
  at: true,
  source: true,
  filter: ["boolean"],
};

/** Checks what is inside the options. Their own types have been checked already. */
export function checkBoxOptions({ triggers = [], foldPastes, abbreviations }: BoxOptions): void {
  if (!Array.isArray(triggers)) throw new TypeError("The option triggers must be an array");
  for (const trigger of triggers) {
    checkOptions("A trigger", trigger, TRIGGER_RULES);
    checkString("prefix of a trigger", trigger?.prefix);
    const { prefix, at = "anywhere", source } = trigger;
    if (!/^\S+$/.test(prefix))
      throw new TypeError("The prefix of a trigger must be text with no space");
    checkChoice(`at of the trigger ${prefix}`, at, ["start", "anywhere"]);
    if (typeof source !== "function" && !Array.isArray(source)) {
      throw new TypeError(`The source of the trigger ${prefix} must be an array or a function`);
    }
  }
  if (typeof foldPastes === "object" && foldPastes !== null) {
    checkOptions("foldPastes", foldPastes, { lines: true, characters: true });
    for (const name of ["lines", "characters"] as const) {
      const most = foldPastes[name];
      if (most !== undefined && most !== Infinity)
        checkInteger(`foldPastes ${name}`, most, 0, Infinity);
    }
  }
  for (const [word, text] of Object.entries(abbreviations ?? {})) {
    checkString(`abbreviation ${word}`, text);
    if (!/^\S+$/.test(word)) throw new TypeError(`The abbreviation "${word}" must be one word`);
  }
}
