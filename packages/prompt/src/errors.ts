import { brand, CodedError } from "@ttykit/common";

/** Why a question could not be answered, or a command failed. */
export type PromptErrorCode =
  /** Esc was pressed, with `cancelOnEscape`. */
  | "CANCELLED"
  /** A task's command could not start, or did not exit with status 0. */
  | "COMMAND_FAILED"
  /** Input ended before the question was answered. */
  | "END_OF_INPUT"
  /** The answer was refused, and nobody is there to ask again. */
  | "INVALID_ANSWER"
  /** The run is unattended, and the question has neither a given answer nor a default. */
  | "NO_ANSWER"
  /** There is nothing that could be chosen. */
  | "NO_CHOICES"
  /** `tty` was set, and the process has no controlling terminal. */
  | "NO_TERMINAL"
  /** The timeout passed, and the question has no default. */
  | "TIMEOUT";

/** A question that could not be answered, or a command that failed. The message gives the cause. */
export class PromptError extends CodedError<PromptErrorCode> {
  /** Always `"PromptError"`. */
  override readonly name = "PromptError";

  static {
    brand(this, "PromptError.1");
  }
}
