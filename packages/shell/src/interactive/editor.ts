import type { Editor } from "@ttykit/readline";
import { parseLine } from "../parse/line";
import { parseWords } from "../parse/parser";
import type { Parse } from "../parse/types";
import { isPrivate } from "../run/recording";
import { inputOf, type Runtime, screenOf } from "../run/runtime";
import { continuing } from "./assistance";

export async function editorOf(runtime: Runtime): Promise<Editor> {
  const { createEditor } = await import("@ttykit/readline");
  const { name, editor, history } = runtime.definition;
  const filter = (line: string) =>
    !holdsPrivate(line, runtime) && history?.filter?.(line) !== false;
  const { commands, isComplete } = continuing(runtime);
  runtime.editor ??= createEditor({
    application: name,
    isComplete,
    ...editor,
    commands: { ...commands, ...editor?.commands },
    input: inputOf(runtime),
    output: screenOf(runtime),
    history: { ...history, filter },
  });
  return runtime.editor;
}

/** The commands of a line, each parsed in the mode that those before it would leave. */
function* parsesOf(text: string, { syntax, grammar }: Runtime): Generator<Parse> {
  let { mode } = grammar;
  for (const { words } of parseLine(text, syntax).steps) {
    try {
      const parse = parseWords(words, { ...grammar, mode }, { line: text });
      if (parse.leaf.node.definition.mode || parse.levels.length === 1) mode = parse.levels;
      yield parse;
    } catch {
      // Computing the commands failed, which running the line is about to report.
    }
  }
}

const holdsPrivate = (text: string, runtime: Runtime) =>
  [...parsesOf(text, runtime)].some(isPrivate);

/** Only a loaded command can say that its line is private. A failure is reported when it is run. */
export function loadCommandsOf(text: string, runtime: Runtime): Promise<void> | undefined {
  const unloaded = [...parsesOf(text, runtime)].find((parse) => parse.unloaded)?.unloaded;
  return unloaded?.load().then(
    () => loadCommandsOf(text, runtime),
    () => {},
  );
}
