import { checkQuestion, type KindRules } from "../question/options";
import { askQuestion } from "../question/question";
import type { LineOptions, QuestionOptions } from "../question/types";
import { checkDefault } from "./check-default";

/** The options of `text`. */
export interface TextOptions<Checked = string, Result = Checked>
  extends QuestionOptions<string, Checked, Result>,
    Omit<LineOptions, "mask"> {}

const TEXT_RULES: KindRules<TextOptions> = {
  initial: true,
  placeholder: true,
  complete: true,
  history: true,
  multiline: true,
};

/**
 * Asks for text, in the line editor.
 *
 * @example
 * ```ts
 * import { text } from "@ttykit/prompt";
 *
 * const name = await text({ message: "Project name", default: "my-app" });
 * console.log(name);
 * ```
 */
export async function text<Checked = string, Result = Checked>(
  options: TextOptions<Checked, Result>,
): Promise<NoInfer<Result>> {
  checkQuestion("text", options, TEXT_RULES);
  checkDefault(options, "string");
  const { initial, placeholder, complete, history, multiline } = options;
  return askQuestion<string, Checked, Result>({
    ...options,
    kind: ({ previous }) => ({
      parse: (line) => ({ value: line }),
      format: (value) => value,
      line: { initial: previous ?? initial, placeholder, complete, history, multiline },
    }),
  });
}
