import { PromptError, type PromptErrorCode } from "../errors";
import type { PromptIO } from "../io";
import { oneLine } from "../theme/layout";
import type { Accepted, AnswerChecker } from "./answer-checker";
import type { Behavior } from "./types";

/** The words of a question. */
export interface QuestionText {
  message: string;
  name?: string | undefined;
  help?: string | undefined;
}

/**
 * A question that is loaded and ready for an answer. The three ways of asking (the line editor, a
 * widget and plain lines) each take one and give an `Outcome`, so they share the wording,
 * validation and cancelling, and know nothing of options, queues or timeouts.
 */
export interface ActiveQuestion<Value> {
  wording: QuestionText;
  io: PromptIO;
  behavior: Behavior<Value>;
  checker: AnswerChecker<Value>;
  /** The default, as it may be shown. */
  shownDefault: string | undefined;
  /** Its form has an earlier question. */
  canGoBack: boolean;
  canCancel: boolean;
  /** Aborts with the caller's signal, or when time is up. */
  signal: AbortSignal;
}

/** Whether going back would do anything, within the question or in its form. */
export function canGoBack<Value>(question: ActiveQuestion<Value>): boolean {
  return question.canGoBack || question.behavior.back !== undefined;
}

/** Says what Esc does, if it does anything. */
export function escapeHint<Value>(question: ActiveQuestion<Value>): string | false {
  const { messages } = question.io.look;
  return canGoBack(question) ? messages.backHint : question.canCancel && messages.cancelHint;
}

/** An answer, the end of input, or a wish to leave: for a form's previous question, if there is one. */
export type Outcome<Value> = Accepted<Value> | "ended" | "back";

type QuestionErrorCode = Exclude<PromptErrorCode, "COMMAND_FAILED">;

const LEADS: Record<QuestionErrorCode, string> = {
  CANCELLED: "Esc was pressed at",
  END_OF_INPUT: "Input ended before an answer to",
  INVALID_ANSWER: "Invalid answer to",
  NO_ANSWER: "No given answer and no default for",
  NO_CHOICES: "Nothing to choose for",
  NO_TERMINAL: "No terminal on which to ask",
  TIMEOUT: "Timed out waiting for an answer to",
};

/** A `PromptError` whose message names the question. */
export function questionError(
  code: QuestionErrorCode,
  wording: QuestionText,
  reason?: string,
  cause?: unknown,
) {
  const name = wording.name === undefined ? "" : ` (${oneLine(wording.name)})`;
  const because = reason === undefined ? "" : `: ${oneLine(reason)}`;
  const message = `${LEADS[code]} "${oneLine(wording.message)}"${name}${because}`;
  return new PromptError(code, message, cause === undefined ? undefined : { cause });
}
