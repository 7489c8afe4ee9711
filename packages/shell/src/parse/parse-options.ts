import { checkOptions, type OptionRules, warnOnce } from "@ttykit/common";
import { split } from "@ttykit/shellwords";
import { CommandNode } from "../define/command";
import { arg } from "../define/parameters";
import { messageOf, ShellError } from "../errors";
import type { OptionRecord } from "../types/command-definition";
import type { Values } from "../types/parameter";
import { deprecations } from "./deprecations";
import { looksLikeOption, splitAtEquals } from "./options";
import { toError } from "./parse-result";
import { parseWords } from "./parser";
import { findProblem, readAll, valuesOf } from "./values";

interface ParseOptionsSettings {
  /** Options end at the first other word. Default false. */
  optionsFirst?: boolean;
  /** Unknown options stay among the words. Default false. */
  allowUnknownOptions?: boolean;
  /** Whether a unique prefix stands for a long option. Default true. */
  abbreviations?: boolean;
}

const SETTINGS: OptionRules<ParseOptionsSettings> = {
  optionsFirst: true,
  allowUnknownOptions: true,
  abbreviations: true,
};

/** What `parseOptions` found. */
export interface ParsedOptions<Options> {
  /** The value of each option, by key. */
  options: Options;
  /** The words that were not options, in order. */
  words: string[];
}

/**
 * Takes the options out of a line or a list of words. Throws `ShellError` for a wrong one.
 *
 * @example
 * ```ts
 * import { option, parseOptions } from "@ttykit/shell";
 *
 * const { options, words } = parseOptions("-n 3 notes.txt", { n: option.integer() });
 * console.log(options.n, words); // 3 [ 'notes.txt' ]
 * ```
 */
export function parseOptions<Options extends OptionRecord>(
  line: string | readonly string[],
  options: Options,
  settings?: ParseOptionsSettings,
): ParsedOptions<Values<Options>>;
/** With no definitions, `--a` and `-a` are true, `--no-a` is false, and `--a=b` is "b". */
export function parseOptions(
  line: string | readonly string[],
): ParsedOptions<Record<string, string | boolean>>;
export function parseOptions(
  line: string | readonly string[],
  options?: OptionRecord,
  settings: ParseOptionsSettings = {},
): ParsedOptions<Record<string, unknown>> {
  checkOptions("parseOptions", settings, SETTINGS);
  const { abbreviations = true, optionsFirst, allowUnknownOptions } = settings;
  const words = typeof line === "string" ? splitLine(line) : line;
  if (!options) return guessOptions(words);
  const args = { words: arg.string({ many: true, optional: true }) };
  const node = new CommandNode({ name: "", args, options, optionsFirst, allowUnknownOptions });
  const parse = parseWords(
    words.map((value) => ({ value })),
    { mode: [{ node, given: [] }], state: undefined, abbreviations },
  );
  const readings = readAll(parse.path, undefined);
  if (readings instanceof Promise) throw new TypeError("parseOptions needs synchronous types");
  const problem = findProblem(parse, readings, undefined);
  if (problem) throw toError(problem);
  for (const warning of deprecations(readings)) warnOnce(warning, "TTYKIT_DEPRECATED");
  const values = valuesOf(parse.leaf, readings);
  return { options: values.options, words: values.args.words as string[] };
}

function splitLine(line: string): string[] {
  try {
    return split(line, { windows: globalThis.process?.platform === "win32" });
  } catch (cause) {
    throw new ShellError("SYNTAX", messageOf(cause), { cause });
  }
}

function guessOptions(given: readonly string[]): ParsedOptions<Record<string, unknown>> {
  const options: Record<string, unknown> = Object.create(null);
  const words: string[] = [];
  for (const [index, word] of given.entries()) {
    if (word === "--") return { options, words: words.concat(given.slice(index + 1)) };
    if (!looksLikeOption(word, () => [])) {
      words.push(word);
      continue;
    }
    const [name, value] = splitAtEquals(word.replace(/^--?/, ""));
    if (value === undefined && name.startsWith("no-")) options[name.slice(3)] = false;
    else options[name] = value ?? true;
  }
  return { options, words };
}
