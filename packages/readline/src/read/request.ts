import type { Input, Key, Output } from "@ttykit/terminal";
import type { HistoryStore } from "../history/history";
import type { Configuration } from "../keymaps/configure";
import type { CustomCommand, EditingMode, Prompt, ReadOptions } from "../options";
import type { Memory } from "../state";

/** What the reads of one editor share, and pass on from one to the next. */
export interface Shared {
  readonly input: Input;
  readonly output: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly history: HistoryStore;
  readonly commands: ReadonlyMap<string, CustomCommand>;
  mode: EditingMode;
  memory: Memory;
  /** The keys of a macro that are still to be replayed, last first. */
  readonly replay: Key[];
  configuration(): Configuration;
  reload(): void;
}

/** One call of `readLine`, with the editor's defaults applied. */
export interface Request {
  readonly prompt: Prompt;
  readonly options: ReadOptions;
  readonly limit: number;
  /** Aborted by the caller's signal, and with the reason `CLOSED` when the editor is closed. */
  readonly signal: AbortSignal;
}

export const CLOSED = Symbol("closed");

export function isPromise<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === "function";
}

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function describeLimit(limit: number): string {
  const megabytes = limit / 2 ** 20;
  return Number.isInteger(megabytes) ? `${megabytes} MB` : `${limit} characters`;
}
