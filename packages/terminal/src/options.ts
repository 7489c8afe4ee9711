import type { OptionRules } from "@ttykit/common";

/** The members of what `openTerminal` and `adaptTerminal` return. */
const TERMINAL_MEMBERS = { input: true, output: true, close: true, resize: true };

/**
 * The rules of a function that takes a stream. A program may pass it a whole terminal, or spread
 * one into its options. Those members are inherited, so they pass but no warning suggests them.
 */
export function streamRules<Options>(rules: OptionRules<Options>): OptionRules<Options> {
  return Object.assign(Object.create(TERMINAL_MEMBERS), rules);
}
