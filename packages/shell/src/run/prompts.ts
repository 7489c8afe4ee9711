import type { Prompter } from "@ttykit/prompt";
import type { ShellStreams } from "../session/streams";
import { printAbovePromptsWith } from "../session/writer";
import type { Prompts } from "../types/context";
import type { ShellDefinition } from "../types/shell-definition";

/** Questions on a shell's streams. The prompt package is loaded by the first one. */
export function lazyPrompts(
  { input, output }: ShellStreams,
  questions: ShellDefinition["questions"],
  signal: () => AbortSignal,
): Prompts {
  const ask = async (kind: keyof Prompter, inputs: unknown[]) => {
    const [{ createPrompter }, { print }] = await Promise.all([
      import("@ttykit/prompt"),
      import("@ttykit/terminal"),
    ]);
    printAbovePromptsWith(print);
    const prompter = createPrompter({ input, output, ...questions, signal: signal() });
    return Reflect.apply(prompter[kind], prompter, inputs);
  };
  return new Proxy({} as Prompts, {
    get(target, kind) {
      const isKind = typeof kind === "string" && !(kind in target) && !/^(then|toJSON)$/.test(kind);
      if (!isKind) return Reflect.get(target, kind);
      return (...inputs: unknown[]) => ask(kind as keyof Prompter, inputs);
    },
  });
}
