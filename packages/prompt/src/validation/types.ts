import type { Messages } from "../theme/messages";

export type Awaitable<Value> = Value | Promise<Value>;

export interface RuleContext {
  /** Aborts when the question is over. */
  signal: AbortSignal;
  messages: Messages;
}

/**
 * A function that refuses with a message, an `Error` or `false`, and accepts with `true` or nothing;
 * or a test, and the message for failing it.
 */
export type ValidationRule<Value> =
  | ((value: Value, context: RuleContext) => Awaitable<string | Error | boolean | undefined>)
  | { test: RegExp | ((value: Value) => Awaitable<boolean>); message: string };

/** The part of Standard Schema (zod, valibot, arktype) that a question uses. */
export interface StandardSchema<Output> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
      options?: { readonly libraryOptions?: Record<string, unknown> | undefined },
    ) => Awaitable<
      | { readonly value: Output; readonly issues?: undefined }
      | { readonly issues: readonly { readonly message: string }[] }
    >;
  };
}

/** A list stops at its first failure. A schema comes last, and its output becomes the answer. */
export type Validator<Value, Checked = Value> =
  | StandardSchema<Checked>
  | ValidationRule<Value>
  | readonly [...ValidationRule<Value>[], StandardSchema<Checked>]
  | readonly ValidationRule<Value>[];
