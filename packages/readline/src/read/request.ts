import type { Hold, HoldOptions } from "@ttykit/terminal";
import type { Prompt, ReadOptions } from "../options";
import type { OpenBox } from "./box";

/** One call of `readLine`, with the editor's defaults applied. */
export interface ReadRequest {
  /** Present if the options ask for a box. */
  readonly openBox?: OpenBox;
  readonly prompt: Prompt;
  readonly options: ReadOptions;
  readonly limit: number;
  /** Stands in for `takeTerminal`, for a caller that supplies the keys and does the drawing. */
  readonly take?: (options: HoldOptions) => Hold;
}

/** A read in progress. */
export interface Read {
  readonly line: Promise<string | null>;
  /** Lets go of the input at once, and settles `line`: with `null`, or the signal's reason. */
  stop(outcome: "ended" | "aborted"): void;
}

export function isPromise<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === "function";
}

export function describeLimit(limit: number): string {
  const megabytes = limit / 2 ** 20;
  return Number.isInteger(megabytes) ? `${megabytes} MB` : `${limit} characters`;
}
