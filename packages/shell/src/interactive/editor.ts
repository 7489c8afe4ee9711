import type { Editor } from "@ttykit/readline";
import { parseLine } from "../parse/line";
import { parseWords } from "../parse/parser";
import { isPrivate } from "../run/recording";
import { inputOf, outputOf, type Runtime } from "../run/runtime";

export async function editorOf(runtime: Runtime): Promise<Editor> {
  const { createEditor } = await import("@ttykit/readline");
  const { name, editor, history } = runtime.definition;
  const filter = (line: string) =>
    !holdsPrivate(line, runtime) && history?.filter?.(line) !== false;
  runtime.editor ??= createEditor({
    application: name,
    ...editor,
    input: inputOf(runtime),
    output: outputOf(runtime),
    history: { ...history, filter },
  });
  return runtime.editor;
}

function holdsPrivate(text: string, { syntax, grammar }: Runtime): boolean {
  const { steps } = parseLine(text, syntax);
  try {
    return steps.some(({ words }) => isPrivate(parseWords(words, grammar, { line: text })));
  } catch {
    // Computing the commands failed, which running the line is about to report.
    return false;
  }
}
