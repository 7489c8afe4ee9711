import { quote } from "@ttykit/shellwords";
import { type Slot, takesValue } from "../define/parameters";
import { fileError } from "../errors";
import type { Syntax } from "../parse/line";
import type { Given, Level, Parse } from "../parse/types";
import { expandHome } from "../parse/values";
import type { ScriptRecorder } from "../shell-types";
import type { Request } from "./dispatch";
import type { Runtime } from "./runtime";

/** Whether a command must stay out of history and recordings. */
export function isPrivate({ levels, problems }: Parse): boolean {
  const isSecret = (slot: Slot) => slot.settings.secret;
  return levels.some(({ node, given }) => {
    // In a mistyped command, the secret could be any word.
    const slots = problems.length ? [...node.args, ...node.options] : given.map(({ slot }) => slot);
    return node.hiddenFrom("history") || slots.some(isSecret);
  });
}

export function startRecording(runtime: Runtime, file: string, append: boolean): ScriptRecorder {
  const path = process.getBuiltinModule("node:path").resolve(expandHome(file));
  const write = (text: string, flag: "a" | "w") => {
    try {
      process.getBuiltinModule("node:fs").writeFileSync(path, text, { flag });
    } catch (error) {
      close();
      throw fileError("write", file, error);
    }
  };
  const recorder = (text: string) => write(`${text}\n`, "a");
  const close = () => void runtime.recorders.delete(recorder);
  const modes = runtime.grammar.mode.slice(1).flatMap(wordsOf);
  const opening = append || modes.length ? `${joinWords(["/", ...modes], runtime.syntax)}\n` : "";
  write(append ? `\n${opening}` : opening, append ? "a" : "w");
  runtime.recorders.add(recorder);
  return { close, [Symbol.dispose]: close };
}

function wordsOf({ node, given }: Level): string[] {
  const spell = ({ slot, text }: Given) => {
    if (slot.kind === "argument") return text;
    return takesValue(slot) || text !== "true" ? `${slot.title}=${text}` : slot.title;
  };
  return [node.name, ...given.map(spell)];
}

function joinWords(words: readonly string[], syntax: Syntax): string {
  return words.map((word) => quoteWord(word, syntax)).join(syntax.whitespace[0]);
}

/** As `quote`, which knows nothing of an app's own delimiters and punctuation. */
function quoteWord(word: string, { whitespace, operators }: Syntax): string {
  const splits = [...whitespace, ...operators].some((text) => word.includes(text));
  return splits && quote(word) === word ? `'${word}'` : quote(word);
}

/** As it was typed. Only a command with answers in it, or one given as words, is written anew. */
export function recordCommand(
  { words, source, parse }: Request,
  syntax: Syntax,
  recorders: readonly ((text: string) => void)[],
): void {
  if (parse && isPrivate(parse)) return;
  const step = source?.step;
  let text = source?.line.slice(step?.start, step?.end) ?? "";
  if (words !== step?.words) {
    const own = words.slice(0, words.length - (parse?.next?.length ?? 0));
    text = own.map(({ raw, value }) => raw ?? quoteWord(value, syntax)).join(syntax.whitespace[0]);
    const { file, append } = step?.redirect ?? {};
    if (file) text += syntax.whitespace[0] + (append ? ">>" : ">") + file.raw;
    if (step?.system !== undefined) text += `|${step.system}`;
  }
  for (const recorder of recorders) recorder(text);
}
