import { PromptError, type PromptErrorCode } from "../errors";
import type { Stage } from "../stage";
import { oneLine } from "../theme/layout";
import type { Accepted, Judge } from "./judge";
import type { Behavior } from "./types";

/** The words of a question. */
export interface Wording {
  message: string;
  name?: string | undefined;
  help?: string | undefined;
}

/** One question, as each way of asking sees it. */
export interface Asking<Value> {
  wording: Wording;
  stage: Stage;
  behavior: Behavior<Value>;
  judge: Judge<Value>;
  /** The default, as it may be shown. */
  shownDefault: string | undefined;
  canGoBack: boolean;
  /** Aborts with the caller's signal, or when time is up. */
  signal: AbortSignal;
}

/** Whether going back would do anything, within the question or in its form. */
export function canGoBack<Value>(asking: Asking<Value>): boolean {
  return asking.canGoBack || asking.behavior.back !== undefined;
}

export type Outcome<Value> = Accepted<Value> | "ended" | "back";

const LEADS: Record<PromptErrorCode, string> = {
  END_OF_INPUT: "Input ended before an answer to",
  INVALID_ANSWER: "Invalid answer to",
  NO_ANSWER: "No given answer and no default for",
  NO_CHOICES: "Nothing to choose for",
  NO_TERMINAL: "No terminal on which to ask",
  TIMEOUT: "Timed out waiting for an answer to",
};

export function failure(code: PromptErrorCode, wording: Wording, reason?: string, cause?: unknown) {
  const name = wording.name === undefined ? "" : ` (${oneLine(wording.name)})`;
  const because = reason === undefined ? "" : `: ${oneLine(reason)}`;
  const message = `${LEADS[code]} "${oneLine(wording.message)}"${name}${because}`;
  return new PromptError(code, message, cause === undefined ? undefined : { cause });
}
