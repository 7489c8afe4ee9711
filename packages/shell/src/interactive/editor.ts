import type { Editor } from "@ttykit/readline";
import type { LineRules } from "../parse/grammar";
import { holdsPrivate } from "../parse/privacy";
import { inputOf, type ShellStreams, screenOf } from "../session/streams";
import type { ShellDefinition } from "../types/shell-definition";
import { assistance, continuing } from "./assistance";

export type EditorSettings = ShellStreams & Pick<ShellDefinition, "name" | "editor" | "history">;

/** The line editor of a shell. It continues unfinished lines, and keeps private ones out of history. */
export async function createShellEditor(
  settings: EditorSettings,
  rules: LineRules,
): Promise<Editor> {
  const { createEditor } = await import("@ttykit/readline");
  const { name, editor, history } = settings;
  const filter = (line: string) => !holdsPrivate(line, rules) && history?.filter?.(line) !== false;
  const { commands, isComplete } = continuing(rules);
  const output = screenOf(settings);
  return createEditor({
    application: name,
    isComplete,
    ...assistance(rules, output),
    ...editor,
    commands: { ...commands, ...editor?.commands },
    input: inputOf(settings),
    output,
    history: { ...history, filter },
  });
}
