import { builtin, expandHome } from "@ttykit/common";
import { quote } from "@ttykit/shellwords";
import { takesValue } from "../define/value-types";
import { fileError } from "../errors";
import type { LineRules } from "../parse/grammar";
import type { CommandSource, Syntax } from "../parse/line";
import type { GivenValue, ParsedCommand, ParseResult, Word } from "../parse/parse-result";
import { isPrivate } from "../parse/privacy";
import type { ScriptRecorder } from "../types/shell";

/** A function for each open recording, which appends a line to its file. */
export type Recorders = Set<(text: string) => void>;

/** A command that has succeeded, with any answers among its words. */
export interface RecordedCommand {
  words: readonly Word[];
  source?: CommandSource;
  parse?: ParseResult;
  /** The text of the language, which has no words. */
  statement?: string;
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
  const { grammar, syntax } = rules;
  const opening = append || grammar.mode.length > 1 ? `${lineInto(grammar.mode, syntax)}\n` : "";
  write(append ? `\n${opening}` : opening, append ? "a" : "w");
  recorders.add(recorder);
  return { close, [Symbol.dispose]: close };
}

/**
 * The line that enters a mode from anywhere, with no secret in it. It stops after a group whose
 * argument is left out, so that replaying fails there and takes no other word for that argument.
 */
function lineInto(mode: readonly ParsedCommand[], syntax: Syntax): string {
  const words = ["/"];
  for (const { node, given } of mode.slice(1)) {
    if (node.hiddenFrom("history")) break;
    const shown = given.filter(({ slot }) => !slot.settings.secret);
    words.push(node.name, ...shown.map(spell));
    if (node.args.some(({ settings }) => settings.secret)) break;
  }
  return (syntax.prefix ?? "") + joinWords(words, syntax);
}

function spell({ slot, text }: GivenValue): string {
  if (slot.kind === "argument") return text;
  return takesValue(slot) || text !== "true" ? `${slot.title}=${text}` : slot.title;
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
export function recordLater(recorders: Recorders, { syntax, grammar }: LineRules) {
  const before = [...recorders];
  const { mode } = grammar;
  const textOf = (command: RecordedCommand) => {
    if (!command.parse || !isPrivate(command.parse, mode)) {
      return command.statement ?? (syntax.prefix ?? "") + lineOf(command, syntax);
    }
    // The commands that follow must not be replayed in the wrong mode.
    return grammar.mode === mode ? undefined : lineInto(grammar.mode, syntax);
  };
  return (command: RecordedCommand): void => {
    const text = textOf(command);
    if (text === undefined) return;
    for (const recorder of before) if (recorders.has(recorder)) recorder(text);
  };
}

/** As it was typed. Only a command with answers in it, one of a chain, or one given as words is written anew. */
function lineOf({ words, source, parse }: RecordedCommand, syntax: Syntax): string {
  const step = source?.step;
  let text = source?.line.slice(step?.start, step?.end) ?? "";
  if (words !== step?.words || parse?.next) {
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
