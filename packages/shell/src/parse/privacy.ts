import type { ParameterSlot } from "../define/parameters";
import type { LineRules } from "./grammar";
import { commandLinesOf } from "./language";
import { parseLine } from "./line";
import type { GivenValue, ParsedCommand, ParseResult } from "./parse-result";
import { parseWords } from "./parser";

/** Whether a command must stay out of history and recordings. The secrets of `mode` are not in it. */
export function isPrivate(
  { path, problems }: ParseResult,
  mode: readonly ParsedCommand[],
): boolean {
  const isNew = (each: GivenValue) => !mode.some(({ given }) => given.includes(each));
  const isSecret = (slot: ParameterSlot) => slot.settings.secret;
  return path.some(({ node, given }) => {
    // In a mistyped command, the secret could be any word.
    const slots = problems.length
      ? [...node.args, ...node.options]
      : given.filter(isNew).map(({ slot }) => slot);
    return node.hiddenFrom("history") || slots.some(isSecret);
  });
}

/** The commands of a line, each parsed in the mode that those before it would leave. */
function* parsesOf(text: string, rules: LineRules): Generator<ParseResult> {
  const { syntax, grammar } = rules;
  let { mode } = grammar;
  for (const { words } of commandLinesOf(text, rules).flatMap(
    (line) => parseLine(line, syntax).steps,
  )) {
    try {
      const parse = parseWords(words, { ...grammar, mode });
      if (parse.leaf.node.definition.mode || parse.path.length === 1) mode = parse.path;
      yield parse;
    } catch {
      // Computing the commands failed, which running the line is about to report.
    }
  }
}

/** Whether any command of a line is private. */
export const holdsPrivate = (text: string, rules: LineRules) =>
  [...parsesOf(text, rules)].some((parse) => isPrivate(parse, rules.grammar.mode));

/** Only a loaded command can say that its line is private. A failure is reported when it is run. */
export function loadCommandsOf(text: string, rules: LineRules): Promise<void> | undefined {
  const unloaded = [...parsesOf(text, rules)].find((parse) => parse.unloaded)?.unloaded;
  return unloaded?.load().then(
    () => loadCommandsOf(text, rules),
    () => {},
  );
}
