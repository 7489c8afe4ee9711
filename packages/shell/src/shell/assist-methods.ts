import { checkOptions, type OptionRules } from "@ttykit/common";
import { highlightText, hintInText } from "../assist/language";
import type { Catalog } from "../help/pages";
import { loadCompletion, loadHelp, loadPrograms } from "../load-deferred";
import type { LineRules } from "../parse/grammar";
import type { Shell } from "../types/shell";

const COMPLETE_OPTIONS: OptionRules<NonNullable<Parameters<Shell["complete"]>[2]>> = {
  signal: true,
};

/** The methods that tell about commands and run none. */
export function assistMethods(
  rules: LineRules,
  catalog: Catalog,
): Pick<Shell, "commands" | "command" | "complete" | "highlight" | "hint" | "describe" | "manual"> {
  return {
    commands: async (group) => (await loadPrograms()).commandsAt(catalog, group),
    command: async (path) => (await loadPrograms()).commandAt(catalog, path),
    async complete(line, cursor = line.length, options = {}) {
      checkOptions("shell.complete", options, COMPLETE_OPTIONS);
      const { signal = new AbortController().signal } = options;
      return (await loadCompletion()).completeText(rules, { line, cursor, signal });
    },
    highlight: (line, cursor) => highlightText(rules, line, cursor),
    hint(line, cursor = line.length) {
      const hint = hintInText(rules, line, cursor);
      return hint && `${hint.usage.map(({ text }) => text).join(" ")}  ${hint.about}`.trim();
    },
    async describe(options = {}) {
      checkOptions("shell.describe", options, { hidden: true });
      return (await loadPrograms()).describeCommand([catalog.root], catalog, options.hidden);
    },
    manual: async (format) => (await loadHelp()).manual(catalog, format),
  };
}
