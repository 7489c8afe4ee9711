import { warningsPrinted } from "@ttykit/common";
import { clearScreen, isInteractive } from "@ttykit/terminal";
import { abortable, followSignal } from "../abortable";
import { PromptError } from "../errors";
import { createIO } from "../io";
import { type Answer, type FormStep, LOOP, type ScopedSettings } from "../scope";
import { oneLine } from "../theme/layout";
import { noteSlow } from "../waiting";
import { type ActiveQuestion, type Outcome, questionError } from "./active-question";
import { type Accepted, createAnswerChecker, createValidate, type Verdict } from "./answer-checker";
import { askLine } from "./ask-line";
import { askPlain } from "./ask-plain";
import { askWidget } from "./ask-widget";
import { ignoringImpatience, NOTICEABLE } from "./impatience";
import { whileLoading } from "./loading";
import { checkLineOptions } from "./options";
import { queueOf } from "./queue";
import { showAnswer, showFailure } from "./summary";
import type { Kind, QuestionOptions } from "./types";

export interface AnyOptions<Value>
  extends QuestionOptions<Value, unknown, unknown>,
    ScopedSettings {
  kind: Kind<Value>;
}

/** Takes a question from its options to its result: loads it, gets an answer, and shows that. */
export async function runQuestion<Value>(
  options: AnyOptions<Value>,
  step: FormStep,
): Promise<Answer | "back"> {
  const io = createIO(options);
  const given = givenAnswer(options);
  const asked = given === undefined && !options.unattended;
  if (!asked && given === undefined && options.default === undefined) {
    throw questionError("NO_ANSWER", options);
  }
  if (asked && options.tty && !options.input && !io.input.isTTY) {
    throw questionError("NO_TERMINAL", options);
  }
  const drawn = asked ? isInteractive({ input: io.input, output: io.output }) : io.drawable;
  if (asked && drawn && options.clear) clearScreen(io.output);

  const { controller, release } = followSignal(options.signal);
  const { signal } = controller;
  const ruleContext = { signal, messages: io.look.messages };
  const canCancel = options.cancelOnEscape === true;
  let seen = false;

  async function prepare(): Promise<ActiveQuestion<Value>> {
    const check = createValidate(options.validate, ruleContext);
    const validate = (value: Value) =>
      asked
        ? queueOf(io.input).bypassDuring(signal, () =>
            noteSlow(io.output, NOTICEABLE, check(value)),
          )
        : check(value);
    const loading = options.kind({
      ...io.look,
      signal,
      attended: asked && io.input.isTTY === true,
      previous: step.previous as Value | undefined,
      validate: async (value) => ((await validate(value)) as { error?: string }).error,
    });
    seen = asked && drawn;
    const behavior = await (loading instanceof Promise && seen
      ? whileLoading(
          noteSlow(io.output, 0, loading),
          io,
          options,
          controller,
          canCancel && !step.canGoBack,
        )
      : abortable(loading, signal));
    if (behavior.line) checkLineOptions(behavior.line, asked && drawn && !behavior.widget);
    const fallback = options.default;
    const hidden = fallback === undefined || behavior.secret;
    return {
      wording: options,
      io,
      behavior,
      checker: createAnswerChecker(behavior, validate, fallback, ruleContext),
      shownDefault: hidden ? undefined : behavior.format(fallback),
      canGoBack: step.canGoBack,
      canCancel,
      signal,
    };
  }

  let question: ActiveQuestion<Value>;
  let accepted: Accepted<Value> | "back";
  try {
    question = await prepare();
    accepted = await (asked
      ? ask(question, options, drawn)
      : answerUnasked(question, options, given));
  } catch (error) {
    const endsLoop = options[LOOP] && error instanceof PromptError && error.code === "END_OF_INPUT";
    if (seen && !endsLoop) showFailure(io, options, error);
    throw error;
  } finally {
    release();
    controller.abort();
  }
  if (accepted === "back") return accepted;

  const { behavior } = question;
  const answer = behavior.secret ? io.look.messages.hidden : behavior.format(accepted.value);
  // A plain question that was read has its answer beside it already.
  if (drawn || !asked) showAnswer(question, answer, drawn);
  options.transcript?.({ name: options.name, message: oneLine(options.message), answer });
  await behavior.onAnswer?.(accepted.value);
  const result = options.transform ? await options.transform(accepted.checked) : accepted.checked;
  return { value: behavior.secret ? undefined : accepted.value, result, asked };
}

function givenAnswer({ answers, name }: { answers?: object; name?: string }): unknown {
  if (!answers || name === undefined || !Object.hasOwn(answers, name)) return undefined;
  return Reflect.get(answers, name);
}

/** Settles the question without input: on the given answer if there is one, else the default. */
async function answerUnasked<Value>(
  { checker, io }: ActiveQuestion<Value>,
  options: AnyOptions<Value>,
  given?: unknown,
): Promise<Accepted<Value>> {
  const verdict: Verdict<Value> = await (given === undefined
    ? checker.reading({ value: options.default as Value })
    : checker.given(given));
  if ("value" in verdict) return verdict;
  const reason = "error" in verdict ? verdict.error : io.look.messages.invalid;
  throw questionError("INVALID_ANSWER", options, reason);
}

async function ask<Value>(
  question: ActiveQuestion<Value>,
  options: AnyOptions<Value>,
  drawn: boolean,
): Promise<Accepted<Value> | "back"> {
  const outcome = await queueOf(question.io.input).enqueue(question.signal, async () => {
    const warnings = warningsPrinted();
    if (warnings) await warnings;
    return ignoringImpatience(question.io, drawn, () =>
      withDeadline(question, options.timeout, drawn ? askDrawn : askPlain),
    );
  });
  if (outcome === "back" && !question.canGoBack) throw questionError("CANCELLED", options);
  if (outcome !== "ended" && outcome !== "late") return outcome;
  // Ctrl-D, or a terminal that has closed, is no consent to a default; and a loop has to end.
  const final = outcome === "ended" && (question.io.input.isTTY || options[LOOP]);
  if (options.default !== undefined && !final) return answerUnasked(question, options);
  throw questionError(outcome === "ended" ? "END_OF_INPUT" : "TIMEOUT", options);
}

function askDrawn<Value>(question: ActiveQuestion<Value>): Promise<Outcome<Value>> {
  const { widget } = question.behavior;
  return widget ? askWidget(question, widget.bind(question.behavior)) : askLine(question);
}

async function withDeadline<Value>(
  question: ActiveQuestion<Value>,
  timeout: number | undefined,
  run: (question: ActiveQuestion<Value>) => Promise<Outcome<Value>>,
): Promise<Outcome<Value> | "late"> {
  if (timeout === undefined || timeout === Number.POSITIVE_INFINITY) return run(question);
  const { controller, release } = followSignal(question.signal);
  const { signal } = controller;
  const late = Symbol("late");
  // The extra turn of the event loop lets input that is ready be read first.
  const timer = setTimeout(() => setImmediate(() => controller.abort(late)), timeout);
  try {
    return await run({ ...question, signal });
  } catch (error) {
    if (error === late) return "late";
    throw error;
  } finally {
    clearTimeout(timer);
    release();
  }
}
