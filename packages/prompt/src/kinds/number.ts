import { checkQuestion, type KindRules } from "../question/options";
import { askQuestion } from "../question/question";
import type { QuestionOptions, Reading } from "../question/types";
import type { Messages } from "../theme/messages";
import { checkDefault } from "./check-default";

/** The options of `number`. */
export interface NumberOptions<Checked = number, Result = Checked>
  extends QuestionOptions<number, Checked, Result> {
  /** Whole numbers only. Default: `false`. */
  integer?: boolean;
  /** The least answer allowed. Default: no limit. */
  min?: number;
  /** The greatest answer allowed. Default: no limit. */
  max?: number;
  /** A number that is already typed, and can be edited. Default: none. */
  initial?: number;
  /** Shown while nothing is typed. Default: the default answer. */
  placeholder?: string;
}

const NUMBER_RULES: KindRules<NumberOptions> = {
  integer: true,
  min: true,
  max: true,
  initial: true,
  placeholder: true,
};

/**
 * Asks for a decimal number.
 *
 * @example
 * ```ts
 * import { number } from "@ttykit/prompt";
 *
 * const port = await number({ message: "Port", integer: true, min: 1, max: 65_535 });
 * console.log(port);
 * ```
 */
export async function number<Checked = number, Result = Checked>(
  options: NumberOptions<Checked, Result>,
): Promise<NoInfer<Result>> {
  checkQuestion("number", options, NUMBER_RULES);
  checkDefault(options, "number");
  const { integer = false, min = -Infinity, max = Infinity, initial, placeholder } = options;
  if (!(min <= max)) throw new RangeError(`min (${min}) must not be more than max (${max})`);
  return askQuestion<number, Checked, Result>({
    ...options,
    kind: ({ messages, previous = initial }) => ({
      parse: (line) => parseNumber(line, integer, messages),
      format: String,
      check(value) {
        if (integer && !Number.isInteger(value)) return messages.notInteger;
        if (!Number.isFinite(value)) return messages.notNumber;
        if (value < min) return messages.tooSmall(min);
        return value > max ? messages.tooLarge(max) : undefined;
      },
      line: { initial: previous?.toString(), placeholder },
    }),
  });
}

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Stricter than `Number`, which reads "" as 0, "0x10" as 16 and "1e999" as Infinity. */
export function parseNumber(line: string, integer: boolean, messages: Messages): Reading<number> {
  const text = line.trim();
  const digits = DECIMAL.exec(text)?.[1];
  const whole = INTEGER.test(text);
  if (integer && !whole) return { error: messages.notInteger };
  if (digits === undefined) return { error: messages.notNumber };

  const value = Number(text);
  const vanished = value === 0 && /[1-9]/.test(digits);
  const rounded = whole && !Number.isSafeInteger(value);
  if (vanished || rounded || !Number.isFinite(value)) return { error: messages.inexact };
  // Adding zero turns -0 into 0.
  return { value: value + 0 };
}
