import { question } from "../question/question";
import type { LineOptions, QuestionOptions } from "../question/types";
import { checkDefault } from "./default";

export interface TextOptions<Checked = string, Result = Checked>
  extends QuestionOptions<string, Checked, Result>,
    Omit<LineOptions, "mask"> {}

/** Asks for text, in the line editor. */
export async function text<Checked = string, Result = Checked>(
  options: TextOptions<Checked, Result>,
): Promise<NoInfer<Result>> {
  checkDefault(options, "string");
  const { initial, placeholder, complete, history, multiline } = options;
  return question<string, Checked, Result>({
    ...options,
    kind: ({ previous }) => ({
      parse: (line) => ({ value: line }),
      format: (value) => value,
      line: { initial: previous ?? initial, placeholder, complete, history, multiline },
    }),
  });
}
