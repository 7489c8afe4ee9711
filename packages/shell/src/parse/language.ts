import { quoted } from "../errors";
import type { Language } from "../types/language";
import type { LineRules } from "./grammar";
import { parseLine, type Syntax } from "./line";
import { parseWords } from "./parser";

/**
 * The text as a line of commands, or undefined if it is the language's. Blanks stand in for the
 * prefix, so that offsets in the one hold in the other. With no language, every text is commands.
 */
export function commandsIn(text: string, { prefix, tokenizer }: Syntax): string | undefined {
  if (prefix === undefined) return text;
  const rest = text.trimStart();
  // `.5` is a number in most languages.
  if (!rest.startsWith(prefix) || /^\.\d/.test(rest)) return undefined;
  const length = text.length - rest.length + prefix.length;
  const blank = tokenizer.whitespace.charAt(0);
  return text.slice(0, length).replace(/[^\n]/g, blank) + text.slice(length);
}

export function isWholeStatement(text: string, language: Language, state: unknown): boolean {
  const answer: unknown = language.isComplete ? language.isComplete(text, state) : true;
  if (answer instanceof Promise) {
    answer.catch(() => {});
    throw new TypeError(`The language's ${quoted("isComplete")} cannot be asynchronous`);
  }
  return Boolean(answer);
}

/** Whether a statement needs another line. If the language throws, running it reports that. */
export function statementGoesOn(text: string, { syntax, grammar }: LineRules): boolean {
  if (!syntax.language || text.trim() === "") return false;
  try {
    return !isWholeStatement(text, syntax.language, grammar.state);
  } catch {
    return false;
  }
}

/** A statement or a line of commands, and where it starts in the text that holds it. */
export interface Passage {
  text: string;
  start: number;
}

/**
 * Cuts what was pasted or given to `execute` where it changes between the language and commands.
 * After a statement only a command that exists counts, since `.map(f)` may be more of the statement.
 */
export function passagesOf(text: string, rules: LineRules): Passage[] {
  const { syntax, grammar } = rules;
  if (!syntax.language || !text.includes("\n")) return [{ text, start: 0 }];
  const namesCommand = (line: string) => {
    const commands = commandsIn(line, syntax);
    const [step] = commands === undefined ? [] : parseLine(commands, syntax).steps;
    return step !== undefined && !parseWords(step.words, grammar).unknown;
  };
  const endsBefore = (passage: string, line: string) => {
    const commands = commandsIn(passage, syntax);
    if (commands !== undefined) return parseLine(commands, syntax).unfinished === undefined;
    return namesCommand(line) && !statementGoesOn(passage, rules);
  };

  const passages: Passage[] = [];
  let start = 0;
  for (const line of text.split("\n")) {
    const last = passages.at(-1);
    if (last && !endsBefore(last.text, line)) last.text += `\n${line}`;
    else passages.push({ text: line, start });
    start += line.length + 1;
  }
  return passages;
}

/** The lines of commands in a text, without their prefixes. */
export const commandLinesOf = (text: string, rules: LineRules): string[] =>
  passagesOf(text, rules).flatMap((passage) => commandsIn(passage.text, rules.syntax) ?? []);
