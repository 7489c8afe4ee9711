import type { PromptSettings } from "./settings";

/** How a question ended well. */
export interface Answer {
  /** Before validation and transformation: what asking again starts from. */
  value: unknown;
  result: unknown;
  /** False when it came from `answers`, or was an unattended default. */
  asked: boolean;
}

/** What a form tells a question that it is about to ask. */
export interface FormStep {
  previous?: unknown;
  canGoBack: boolean;
}

/**
 * The side of a running form that questions and output see. A form goes back by running its
 * function again, so each call inside it passes through here: a question or a task that is already
 * over gets its remembered result, and its lines are not written twice.
 */
export interface FormScope {
  /** Finished lines that stay live, so that going back can take them away. None on plain output. */
  readonly page: readonly string[];
  /** True while the form's function runs again through what is already answered and shown. */
  readonly replaying: boolean;
  write(lines: readonly string[]): void;
  /** `ask` resolves with "back" when the user wants the question before. */
  step(message: string, ask: (step: FormStep) => Promise<Answer | "back">): Promise<Answer>;
  /** Runs slow work, or recalls its result during a replay. */
  once<Result>(message: string, work: () => Promise<Result>): Promise<Result>;
}

/** One round of `repeat`. */
export interface LoopScope {
  /** Whether any answer was read. If none was, another round would only give the same result. */
  asked: boolean;
}

// Registered, so that every installed copy knows a form or a loop that another has started.
export const FORM = Symbol.for("ttykit.prompt-form.1");
export const LOOP = Symbol.for("ttykit.prompt-loop.1");

/** Settings as a form's or a loop's prompter passes them on. */
export interface ScopedSettings extends PromptSettings {
  [FORM]?: FormScope;
  [LOOP]?: LoopScope;
}
