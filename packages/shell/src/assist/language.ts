import type { Highlight } from "@ttykit/readline";
import type { LineRules } from "../parse/grammar";
import { commandsIn, type Passage, passagesOf } from "../parse/language";
import { highlight } from "./highlight";
import { type Hint, hintAt } from "./hint";

/** The statement or the line of commands that holds the cursor. */
export function passageAt(rules: LineRules, text: string, cursor: number): Passage {
  return passagesOf(text, rules).findLast(({ start }) => start <= cursor) ?? { text, start: 0 };
}

/** Commands are coloured by the shell, and statements by its language. */
export function highlightText(rules: LineRules, whole: string, cursor?: number): Highlight[] {
  const { syntax, grammar } = rules;
  return passagesOf(whole, rules).flatMap(({ text, start }) => {
    const commands = commandsIn(text, syntax);
    const ranges =
      commands === undefined
        ? (syntax.language?.highlight?.(text, grammar.state) ?? [])
        : highlight(rules, commands, cursor === undefined ? undefined : cursor - start);
    return ranges.map((range) => ({
      ...range,
      start: range.start + start,
      end: range.end + start,
    }));
  });
}

/** Only a command has a hint. */
export function hintInText(rules: LineRules, whole: string, cursor: number): Hint | undefined {
  const { text, start } = passageAt(rules, whole, cursor);
  const commands = commandsIn(text, rules.syntax);
  const hint = commands === undefined ? undefined : hintAt(rules, commands, cursor - start);
  const [first, ...rest] = hint?.usage ?? [];
  const { prefix } = rules.syntax;
  if (!hint || !prefix || !first || first.slot) return hint;
  return { ...hint, usage: [{ ...first, text: prefix + first.text }, ...rest] };
}
