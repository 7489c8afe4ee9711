import { clearScreen, isInteractive } from "@ttykit/terminal";
import { abortable, follow } from "../abortable";
import { PromptError } from "../errors";
import { type Answer, LOOP, type ScopedSettings, type Visit } from "../flow/scope";
import { createStage } from "../stage";
import { oneLine } from "../theme/layout";
import { askLine } from "./ask-line";
import { askPlain } from "./ask-plain";
import { askWidget } from "./ask-widget";
import { type Asking, failure, type Outcome } from "./asking";
import { type Accepted, createJudge, createValidate, type Verdict } from "./judge";
import { whileLoading } from "./loading";
import { showAnswer, showFailure } from "./summary";
import { turnsOf } from "./turns";
import type { Kind, QuestionOptions } from "./types";

export interface AnyOptions<Value>
  extends QuestionOptions<Value, unknown, unknown>,
    ScopedSettings {
  kind: Kind<Value>;
}

/** Takes a question from its options to its result: loads it, gets an answer, and shows that. */
export async function visitQuestion<Value>(
  options: AnyOptions<Value>,
  visit: Visit,
): Promise<Answer | "back"> {
  const stage = createStage(options);
  const given = givenAnswer(options);
  const asked = given === undefined && !options.unattended;
  if (!asked && given === undefined && options.default === undefined) {
    throw failure("NO_ANSWER", options);
  }
  if (asked && options.tty && !options.input && !stage.input.isTTY) {
    throw failure("NO_TERMINAL", options);
  }
  const drawn = asked ? isInteractive(stage) : stage.drawable;
  if (asked && drawn && options.clear) clearScreen(stage.output);

  const { controller, release } = follow(options.signal);
  const { signal } = controller;
  const ruleContext = { signal, messages: stage.look.messages };
  let seen = false;

  async function prepare(): Promise<Asking<Value>> {
    const check = createValidate(options.validate, ruleContext);
    const validate = (value: Value) =>
      asked ? turnsOf(stage.input).lend(signal, () => check(value)) : check(value);
    const loading = options.kind({
      ...stage.look,
      signal,
      attended: asked && stage.input.isTTY === true,
      previous: visit.previous as Value | undefined,
      validate: async (value) => ((await validate(value)) as { error?: string }).error,
    });
    seen = asked && drawn;
    const behavior = await (loading instanceof Promise && seen
      ? whileLoading(loading, stage, options, controller)
      : abortable(loading, signal));
    const fallback = options.default;
    const hidden = fallback === undefined || behavior.secret;
    return {
      wording: options,
      stage,
      behavior,
      judge: createJudge(behavior, validate, fallback, ruleContext),
      shownDefault: hidden ? undefined : behavior.format(fallback),
      canGoBack: visit.canGoBack,
      signal,
    };
  }

  let asking: Asking<Value>;
  let accepted: Accepted<Value> | "back";
  try {
    asking = await prepare();
    accepted = await (asked ? ask(asking, options, drawn) : take(asking, options, given));
  } catch (error) {
    const endsLoop = options[LOOP] && error instanceof PromptError && error.code === "END_OF_INPUT";
    if (seen && !endsLoop) showFailure(stage, options, error);
    throw error;
  } finally {
    release();
    controller.abort();
  }
  if (accepted === "back") return accepted;

  const { behavior } = asking;
  const answer = behavior.secret ? stage.look.messages.hidden : behavior.format(accepted.value);
  // A plain question that was read has its answer beside it already.
  if (drawn || !asked) showAnswer(asking, answer, drawn);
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
async function take<Value>(
  { judge, stage }: Asking<Value>,
  options: AnyOptions<Value>,
  given?: unknown,
): Promise<Accepted<Value>> {
  const verdict: Verdict<Value> = await (given === undefined
    ? judge.reading({ value: options.default as Value })
    : judge.given(given));
  if ("value" in verdict) return verdict;
  const reason = "error" in verdict ? verdict.error : stage.look.messages.invalid;
  throw failure("INVALID_ANSWER", options, reason);
}

async function ask<Value>(
  asking: Asking<Value>,
  options: AnyOptions<Value>,
  drawn: boolean,
): Promise<Accepted<Value> | "back"> {
  const outcome = await turnsOf(asking.stage.input).take(asking.signal, () =>
    withDeadline(asking, options.timeout, drawn ? askDrawn : askPlain),
  );
  if (outcome !== "ended" && outcome !== "late") return outcome;
  // Ctrl-D, or a terminal that has closed, is no consent to a default; and a loop has to end.
  const final = outcome === "ended" && (asking.stage.input.isTTY || options[LOOP]);
  if (options.default !== undefined && !final) return take(asking, options);
  throw failure(outcome === "ended" ? "END_OF_INPUT" : "TIMEOUT", options);
}

function askDrawn<Value>(asking: Asking<Value>): Promise<Outcome<Value>> {
  const { widget } = asking.behavior;
  return widget ? askWidget(asking, widget.bind(asking.behavior)) : askLine(asking);
}

async function withDeadline<Value>(
  asking: Asking<Value>,
  timeout: number | undefined,
  run: (asking: Asking<Value>) => Promise<Outcome<Value>>,
): Promise<Outcome<Value> | "late"> {
  if (timeout === undefined || timeout === Number.POSITIVE_INFINITY) return run(asking);
  const { controller, release } = follow(asking.signal);
  const { signal } = controller;
  const late = Symbol("late");
  // The extra turn of the event loop lets input that is ready be read first.
  const timer = setTimeout(() => setImmediate(() => controller.abort(late)), timeout);
  try {
    return await run({ ...asking, signal });
  } catch (error) {
    if (error === late) return "late";
    throw error;
  } finally {
    clearTimeout(timer);
    release();
  }
}
