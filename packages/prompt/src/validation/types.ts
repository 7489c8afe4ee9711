import type { Messages } from "../theme/messages";

/** A value, or a promise of it. */
export type Awaitable<Value> = Value | Promise<Value>;

/** What a validating function gets besides the answer. */
export interface RuleContext {
  /** Aborts when the question is over. */
  signal: AbortSignal;
  /** The theme's wording, for a refusal in the user's language. */
  messages: Messages;
}

/**
 * A function that refuses with a message, an `Error` or `false`, and accepts with `true` or nothing;
 * or a test, and the message for failing it.
 */
export type ValidationRule<Value> =
  | ((value: Value, context: RuleContext) => Awaitable<string | Error | boolean | undefined>)
  | {
      /** A pattern to find in the answer, or a function that returns whether it passes. */
      test: RegExp | ((value: Value) => Awaitable<boolean>);
      /** Shown when the test fails. */
      message: string;
    };

/** The part of Standard Schema (zod, valibot, arktype) that a question uses. */
export interface StandardSchema<Output> {
  /** Where every such schema keeps its interface. */
  readonly "~standard": {
    /** The version of Standard Schema. */
    readonly version: 1;
    /** The library that made the schema. */
    readonly vendor: string;
    /** Gives the valid value, or its issues. */
    readonly validate: (
      value: unknown,
      options?: {
        /** Holds the `RuleContext`, for the schemas of `rules`. Others get no options. */
        readonly libraryOptions?: Record<string, unknown> | undefined;
      },
    ) => Awaitable<
      | {
          /** Becomes the answer. */
          readonly value: Output;
          /** Absent when the value passes. */
          readonly issues?: undefined;
        }
      | {
          /** What is wrong. Only the first is shown. */
          readonly issues: readonly {
            /** The refusal. */
            readonly message: string;
          }[];
        }
    >;
  };
}

/** A list stops at its first failure. A schema comes last, and its output becomes the answer. */
export type Validator<Value, Checked = Value> =
  | StandardSchema<Checked>
  | ValidationRule<Value>
  | readonly [...ValidationRule<Value>[], StandardSchema<Checked>]
  | readonly ValidationRule<Value>[];
