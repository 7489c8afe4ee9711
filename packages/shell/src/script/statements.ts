import { LINE_LIMIT } from "../limits";
import type { LineRules } from "../parse/grammar";
import { commandsIn, statementGoesOn } from "../parse/language";
import { type ParsedLine, parseLine, type Syntax } from "../parse/line";
import type { ScriptLines } from "./lines";

/** What a script hands to the runner at a time. */
export interface Statement {
  text: string;
  /** Absent for the text of a language. */
  line?: ParsedLine;
  /** Whether it has only blanks and comments. */
  isEmpty: boolean;
  warning?: string;
}

const HIDDEN_BLANK = "A space follows the last backslash, so the line does not go on";

function endsInHiddenBlank(text: string, { tokens }: ParsedLine): boolean {
  const last = tokens.at(-1);
  return last?.kind === "word" && /^\\[ \t]+$/.test(text.slice(last.start));
}

/** A line with its continuation lines, or undefined at the end of the script. */
export async function readStatement(
  lines: ScriptLines,
  rules: LineRules,
): Promise<Statement | undefined> {
  const first = await lines.next();
  if (first === null) return undefined;
  // A script that can be run by its name starts so, whatever its language.
  if (lines.count() === 1 && /^#! ?\//.test(first)) return { text: first, isEmpty: true };
  // Ctrl-Z is how DOS ended a file.
  if (first === "\x1a") return { text: first, isEmpty: true };
  const commands = commandsIn(first, rules.syntax);
  if (commands === undefined) return readLanguage(first, lines, rules);
  const { text, line } = await readCommands(commands, lines, rules.syntax);
  const isEmpty = line.steps.length === 0 && !line.problem;
  const typed = commands === first ? text : first + text.slice(first.length);
  return {
    text: typed,
    line,
    isEmpty,
    warning: endsInHiddenBlank(text, line) ? HIDDEN_BLANK : undefined,
  };
}

async function readLanguage(first: string, lines: ScriptLines, rules: LineRules) {
  let text = first;
  while (text.length <= LINE_LIMIT && statementGoesOn(text, rules)) {
    const more = await lines.next();
    if (more === null) break;
    text += `\n${more}`;
  }
  return { text, isEmpty: text.trim() === "" };
}

/** The whole is parsed again only when it seems to end. */
async function readCommands(first: string, lines: ScriptLines, syntax: Syntax) {
  let text = first;
  let line = parseLine(text, syntax);
  for (let state = unfinished(text, line); state !== undefined; ) {
    const more = await lines.next();
    if (more === null) return { text, line: parseLine(text, syntax) };
    text += `\n${more}`;
    const tail: string = state + more;
    state = text.length > LINE_LIMIT ? undefined : unfinished(tail, parseLine(tail, syntax));
    if (state !== undefined) continue;
    line = parseLine(text, syntax);
    state = unfinished(text, line);
  }
  return { text, line };
}

/**
 * On Windows a backslash alone is a word: the root folder. At the end of a script's line it is a
 * continuation there too, or a script from another system would hand that folder to its command.
 */
function unfinished(text: string, { unfinished, tokens }: ParsedLine): string | undefined {
  const last = tokens.at(-1);
  return unfinished ?? (last?.raw === "\\" && last.end === text.length ? "x " : undefined);
}
