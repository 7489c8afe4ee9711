import type { ParameterSlot } from "../define/parameters";
import type { LineRules } from "./grammar";
import { parseLine } from "./line";
import type { ParseResult } from "./parse-result";
import { parseWords } from "./parser";

/** Whether a command must stay out of history and recordings. */
export function isPrivate({ path, problems }: ParseResult): boolean {
  const isSecret = (slot: ParameterSlot) => slot.settings.secret;
  return path.some(({ node, given }) => {
    // In a mistyped command, the secret could be any word.
    const slots = problems.length ? [...node.args, ...node.options] : given.map(({ slot }) => slot);
    return node.hiddenFrom("history") || slots.some(isSecret);
  });
}

/** The commands of a line, each parsed in the mode that those before it would leave. */
function* parsesOf(text: string, { syntax, grammar }: LineRules): Generator<ParseResult> {
  let { mode } = grammar;
  for (const { words } of parseLine(text, syntax).steps) {
    try {
      const parse = parseWords(words, { ...grammar, mode }, { line: text });
      if (parse.leaf.node.definition.mode || parse.path.length === 1) mode = parse.path;
      yield parse;
    } catch {
      // Computing the commands failed, which running the line is about to report.
    }
  }
}

/** Whether any command of a line is private. */
export const holdsPrivate = (text: string, rules: LineRules) =>
  [...parsesOf(text, rules)].some(isPrivate);

/** Only a loaded command can say that its line is private. A failure is reported when it is run. */
export function loadCommandsOf(text: string, rules: LineRules): Promise<void> | undefined {
  const unloaded = [...parsesOf(text, rules)].find((parse) => parse.unloaded)?.unloaded;
  return unloaded?.load().then(
    () => loadCommandsOf(text, rules),
    () => {},
  );
}
