import type { CustomCommand, ReadOptions } from "@ttykit/readline";
import { type Output, terminalSize } from "@ttykit/terminal";
import { createStyler, sanitize, truncate } from "@ttykit/text";
import { completeText } from "../assist/complete-text";
import { highlightText, hintInText, passageAt } from "../assist/language";
import type { LineRules } from "../parse/grammar";
import { commandsIn, statementGoesOn } from "../parse/language";
import { parseLine } from "../parse/line";

/** A longer line is not parsed at each key. */
const ASSISTED_LENGTH = 10_000;

/** Why the commands at the end of the text are unfinished, if they are. */
function whatIsOpen(text: string, rules: LineRules): string | undefined {
  const commands = commandsIn(passageAt(rules, text, text.length).text, rules.syntax);
  const { unfinished, problem } = parseLine(commands ?? "", rules.syntax);
  return unfinished === undefined ? undefined : problem?.message();
}

function isInStatement(whole: string, rules: LineRules): boolean {
  const { text } = passageAt(rules, whole, whole.length);
  return commandsIn(text, rules.syntax) === undefined && statementGoesOn(text, rules);
}

/**
 * Enter continues an unfinished line. Ctrl-D at its end submits it, as the end of a script would.
 * The commands that Ctrl-D runs are replaced, and not the key, so that an inputrc can rebind it.
 */
export function continuing(rules: LineRules) {
  let ended = false;
  const isOpen = (text: string) =>
    whatIsOpen(text, rules) !== undefined || isInStatement(text, rules);
  // Half a statement may well run, so a stray Ctrl-D in its last line must not submit it.
  const mayEnd = (text: string) =>
    text.endsWith("\n") ? isOpen(text) : whatIsOpen(text, rules) !== undefined;
  const submitOr =
    (usual: string): CustomCommand =>
    ({ key, text, cursor, count, run }) => {
      ended = key.name === "ctrl+d" && cursor === text.length && mayEnd(text);
      run(ended ? "accept-line" : usual, count === 1 ? undefined : count);
    };
  return {
    commands: { "delete-char": submitOr("delete-char"), "vi-eof-maybe": submitOr("vi-eof-maybe") },
    isComplete(text: string): boolean {
      const complete = ended || !isOpen(text);
      ended = false;
      return complete;
    },
  };
}

/** Completion, colours and the hint, as options for the editor. */
export function assistance(rules: LineRules, output: Output): ReadOptions {
  const fit = (line: string) => truncate(line, terminalSize(output).columns - 1);
  const assist = <T>(text: string, work: () => T): T | undefined => {
    try {
      return text.length <= ASSISTED_LENGTH ? work() : undefined;
    } catch {
      // The app's own functions may throw. That is reported if the line is run.
      return undefined;
    }
  };
  return {
    complete: (request) => completeText(rules, request),
    highlight: (text) => assist(text, () => highlightText(rules, text, text.length)) ?? [],
    hint({ text, cursor, error }) {
      const style = createStyler(output);
      if (error !== undefined) return style("red", sanitize(error));
      const open = text.includes("\n") && assist(text, () => whatIsOpen(text, rules));
      if (open) return fit(style("dim", `${open}; Ctrl-C discards the line`));
      const hint = assist(text, () => hintInText(rules, text, cursor));
      if (!hint) return undefined;
      const parts = hint.usage.map(({ text, slot }) =>
        style(slot && slot === hint.slot ? "bold" : "dim", sanitize(text)),
      );
      return fit(`${parts.join(" ")}  ${style("dim", sanitize(hint.about))}`.trim());
    },
  };
}
