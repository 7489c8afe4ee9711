import type { Grammar } from "../parse/grammar";
import type { ParsedCommand, Word } from "../parse/parse-result";
import { parseWords } from "../parse/parser";
import { readAll, valuesOf } from "../parse/values";

/** What a session was started with. */
export interface Launch {
  words: readonly Word[];
  grammar: Grammar;
}

/**
 * The values of the program's own options, for the `start` hook. One that is wrong has its default
 * here, and is reported when the command runs.
 */
export async function globalOptions({ words, grammar }: Launch): Promise<unknown> {
  let root = grammar.mode[0] as ParsedCommand;
  if (root.node.options.length === 0) return {};
  const read = async (config: Grammar["config"]) => {
    root = parseWords(words, grammar).path[0] ?? root;
    return readAll([root], grammar.state, config);
  };
  // The app's functions may need what the hook is about to set up.
  const readings = await read(grammar.config)
    .catch(() => read(undefined))
    .catch(() => ({ supplies: new Map(), warnings: [] }));
  return valuesOf(root, readings).options;
}
