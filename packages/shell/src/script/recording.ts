import { builtin } from "@ttykit/common";
import { quote } from "@ttykit/shellwords";
import { takesValue } from "../define/parameters";
import { fileError } from "../errors";
import type { LineRules } from "../parse/grammar";
import type { CommandSource, Syntax } from "../parse/line";
import type { GivenValue, ParsedCommand, ParseResult, Word } from "../parse/parse-result";
import { isPrivate } from "../parse/privacy";
import { expandHome } from "../parse/values";
import type { ScriptRecorder } from "../types/shell";

/** A function for each open recording, which appends a line to its file. */
export type Recorders = Set<(text: string) => void>;

/** A command that has succeeded, with any answers among its words. */
export interface RecordedCommand {
  words: readonly Word[];
  source?: CommandSource;
  parse?: ParseResult;
}

export function startRecording(
  file: string,
  append: boolean,
  rules: LineRules,
  recorders: Recorders,
): ScriptRecorder {
  const path = builtin("node:path").resolve(expandHome(file));
  const write = (text: string, flag: "a" | "w") => {
    try {
      builtin("node:fs").writeFileSync(path, text, { flag });
    } catch (error) {
      close();
      throw fileError("write", file, error);
    }
  };
  const recorder = (text: string) => write(`${text}\n`, "a");
  const close = () => void recorders.delete(recorder);
  const modes = rules.grammar.mode.slice(1).flatMap(wordsOf);
  const opening = append || modes.length ? `${joinWords(["/", ...modes], rules.syntax)}\n` : "";
  write(append ? `\n${opening}` : opening, append ? "a" : "w");
  recorders.add(recorder);
  return { close, [Symbol.dispose]: close };
}

function wordsOf({ node, given }: ParsedCommand): string[] {
  const spell = ({ slot, text }: GivenValue) => {
    if (slot.kind === "argument") return text;
    return takesValue(slot) || text !== "true" ? `${slot.title}=${text}` : slot.title;
  };
  return [node.name, ...given.map(spell)];
}

function joinWords(words: readonly string[], syntax: Syntax): string {
  return words.map((word) => quoteWord(word, syntax)).join(syntax.tokenizer.whitespace[0]);
}

/** As `quote`, which knows nothing of an app's own delimiters and punctuation. */
function quoteWord(word: string, { tokenizer: { whitespace, operators } }: Syntax): string {
  const splits = [...whitespace, ...operators].some((text) => word.includes(text));
  return splits && quote(word) === word ? `'${word}'` : quote(word);
}

/** Call it before a command runs: one that starts or ends a recording is not part of it. */
export function recordLater(recorders: Recorders, syntax: Syntax) {
  if (recorders.size === 0) return undefined;
  const before = [...recorders];
  return (command: RecordedCommand): void => {
    if (command.parse && isPrivate(command.parse)) return;
    const text = lineOf(command, syntax);
    for (const recorder of before) if (recorders.has(recorder)) recorder(text);
  };
}

/** As it was typed. Only a command with answers in it, or one given as words, is written anew. */
function lineOf({ words, source, parse }: RecordedCommand, syntax: Syntax): string {
  const step = source?.step;
  let text = source?.line.slice(step?.start, step?.end) ?? "";
  if (words !== step?.words) {
    const own = words.slice(0, words.length - (parse?.next?.length ?? 0));
    text = own
      .map(({ raw, value }) => raw ?? quoteWord(value, syntax))
      .join(syntax.tokenizer.whitespace[0]);
    const { file, append } = step?.redirect ?? {};
    if (file) text += syntax.tokenizer.whitespace[0] + (append ? ">>" : ">") + file.raw;
    if (step?.system !== undefined) text += `|${step.system}`;
  }
  return text;
}
