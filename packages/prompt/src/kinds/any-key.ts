import { decodeKeys } from "@ttykit/terminal";
import { checkQuestion } from "../question/options";
import { askQuestion } from "../question/question";
import type { QuestionOptions } from "../question/types";
import { checkDefault } from "./check-default";

/** `key` with no choices. Where lines are read, a line stands for its first key. */
export function anyKey(options: QuestionOptions<string, unknown>): Promise<unknown> {
  checkQuestion("key", options, { choices: true });
  checkDefault(options, "string");
  return askQuestion<string, unknown>({
    ...options,
    kind: ({ messages, paint }) => ({
      parse: (line) => ({ value: decodeKeys(line.slice(0, LONGEST_KEY))[0]?.name ?? "enter" }),
      adopt: (given) => ({ value: String(given) }),
      format: (name) => name,
      widget: () => ({
        anyKey: true,
        onKey({ name }) {
          if (name === "unknown" || (name === "escape" && options.cancelOnEscape)) return undefined;
          return { value: name === "enter" ? (options.default ?? name) : name };
        },
        view: () => ({ lines: [paint("muted", messages.anyKeyHint)] }),
      }),
    }),
  });
}

const LONGEST_KEY = 32;
