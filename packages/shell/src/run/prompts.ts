import type { Prompter } from "@ttykit/prompt";
import type { Job } from "../session/job";
import type { ShellStreams } from "../session/streams";
import { printAbovePromptsWith } from "../session/writer";
import type { Prompts } from "../types/context";
import type { ShellDefinition } from "../types/shell-definition";

const ASKS_NOTHING = /^(spinner|progress|tasks|intro|outro|log|note|typewrite)$/;

/** Questions on a shell's streams. The prompt package is loaded by the first one. */
export function lazyPrompts(
  { input, output }: ShellStreams,
  questions: ShellDefinition["questions"],
  signal: () => AbortSignal,
  { answers, settle }: Pick<Job, "answers" | "settle"> = {},
): Prompts {
  const ask = async (kind: keyof Prompter, inputs: unknown[]) => {
    const [{ createPrompter }, { print }] = await Promise.all([
      import("@ttykit/prompt"),
      import("@ttykit/terminal"),
    ]);
    printAbovePromptsWith(print);
    const prompter = createPrompter({ input, output, ...questions, signal: signal() });
    const call = () => Reflect.apply(prompter[kind], prompter, inputs);
    await settle?.();
    return answers && !ASKS_NOTHING.test(kind) ? answers.ask(call) : call();
  };
  return new Proxy({} as Prompts, {
    get(target, kind) {
      const isKind = typeof kind === "string" && !(kind in target) && !/^(then|toJSON)$/.test(kind);
      if (!isKind) return Reflect.get(target, kind);
      return (...inputs: unknown[]) => ask(kind as keyof Prompter, inputs);
    },
  });
}
