import { checkChoice } from "@ttykit/common";
import { nextBoundary } from "@ttykit/text";
import { checkQuestion, type KindRules } from "../question/options";
import { askQuestion } from "../question/question";
import type { Behavior, KindContext, QuestionOptions, Reading, Widget } from "../question/types";
import type { Look } from "../theme/theme";
import { checkDefault } from "./check-default";

/** The options of `confirm`. */
export interface ConfirmOptions<Checked = boolean, Result = Checked>
  extends QuestionOptions<boolean, Checked, Result> {
  /** "key" (the default) answers at once on y or n. "word" wants yes or no in full, then Enter. */
  mode?: "key" | "word";
  /** Takes only a capital: Y or N, Yes or No. Default: `false`. */
  strict?: boolean;
}

const CONFIRM_RULES: KindRules<ConfirmOptions> = { mode: true, strict: true };

/**
 * Asks for yes or no.
 *
 * @example
 * ```ts
 * import { confirm } from "@ttykit/prompt";
 *
 * if (await confirm({ message: "Continue?", default: true })) console.log("Going on");
 * ```
 */
export async function confirm<Checked = boolean, Result = Checked>(
  options: ConfirmOptions<Checked, Result>,
): Promise<NoInfer<Result>> {
  checkQuestion("confirm", options, CONFIRM_RULES);
  checkDefault(options, "boolean");
  const { mode = "key", strict = false } = options;
  checkChoice("option mode", mode, ["key", "word"]);
  return askQuestion<boolean, Checked, Result>({
    ...options,
    kind: (context) => behavior(context, mode === "word", strict, options.default),
  });
}

const initial = (word: string) => word.slice(0, nextBoundary(word, 0));

function behavior(
  context: KindContext<boolean>,
  wholeWord: boolean,
  strict: boolean,
  fallback: boolean | undefined,
): Behavior<boolean> {
  const { messages } = context;
  const spell = (word: string) => {
    const text = wholeWord ? word : initial(word);
    return strict
      ? initial(text).toUpperCase() + text.slice(initial(text).length)
      : text.toLowerCase();
  };
  const [yes, no] = [spell(messages.yes), spell(messages.no)];
  const refusal = { error: messages.notYesOrNo(yes, no) };

  function parse(line: string): Reading<boolean> {
    const answer = line.trim();
    if (strict && initial(answer) !== initial(answer).toUpperCase()) return refusal;
    const means = (word: string) =>
      [word, wholeWord ? word : initial(word)].some(
        (form) => form.toLowerCase() === answer.toLowerCase(),
      );
    // Words that share an initial leave that letter without a meaning.
    const [isYes, isNo] = [means(messages.yes), means(messages.no)];
    return isYes === isNo ? refusal : { value: isYes };
  }

  // The arrows would let a strict question be answered without its capital.
  const start = strict ? fallback : (context.previous ?? fallback);
  return {
    parse,
    format: (value) => (value ? messages.yes : messages.no),
    adopt: (given) =>
      /^(true|false)$/.test(String(given))
        ? { value: String(given) === "true" }
        : parse(String(given)),
    hint: () => `${yes}/${no}`,
    widget: wholeWord ? undefined : () => toggle(context, { start, strict, yes, no }, parse),
  };
}

interface Toggle {
  start: boolean | undefined;
  strict: boolean;
  yes: string;
  no: string;
}

const FLIPS = new Set(["left", "right", "up", "down", "tab", "shift+tab", "space"]);

function toggle(
  { paint, symbols, messages }: Look,
  { start, strict, yes, no }: Toggle,
  parse: (line: string) => Reading<boolean>,
): Widget<boolean> {
  let value = start;
  const option = (on: boolean, label: string) =>
    on
      ? `${paint("success", symbols.radioOn)} ${label}`
      : paint("muted", `${symbols.radioOff} ${label}`);
  return {
    onKey(key) {
      if (key.name === "enter") return value === undefined ? parse("") : { value };
      if (!FLIPS.has(key.name)) return key.text === "" ? undefined : parse(key.text);
      if (strict) return parse("");
      value = value === undefined ? key.name !== "right" : !value;
      return undefined;
    },
    view() {
      const options = [option(value === true, messages.yes), option(value === false, messages.no)];
      return { lines: [options.join(paint("muted", " / "))] };
    },
    hints: () => [`${yes}/${no}`],
  };
}
