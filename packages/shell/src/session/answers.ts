import type { Result } from "../types/result";

/**
 * Told of the questions and the failures of a script whose answers come from a pipe or a file.
 * After a failure, answers may be left over, and one of them may be a password.
 */
export interface AnswerWatch {
  /** A handler has taken its `prompt`, so it may have questions. */
  expect(): void;
  /** Asks a question, unless it would get an answer that was meant for another. */
  ask<T>(question: () => T): Promise<T>;
  /** A command has ended. */
  finish(result: Result): void;
}
