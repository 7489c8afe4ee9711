import { builtin } from "@ttykit/common";
import type { Output } from "@ttykit/terminal";
import type { Writer } from "../types/context";

const ignore = () => {};

export type Print = (text: string, options: { output: Output }) => void;

/** What can be done without creating a stream. */
export interface Shortcut {
  /** Returns what is left for the stream to write. */
  write(text: string): string | Uint8Array | undefined;
  /** True only if the stream is sure to be a plain pipe or file. */
  isRedirected(): boolean;
}

let printAbove: Print | undefined;

/**
 * Gives every writer terminal's `print`, which keeps a line clear of a prompt or a spinner. Whatever
 * loads the code that draws those calls this, so a plain command never loads terminal.
 */
export function printAbovePromptsWith(print: Print): void {
  printAbove = print;
}

/** After a write fails, the rest are dropped. Its functions may be taken off the object. */
export class StreamWriter implements Writer {
  readonly #open: () => Output;
  readonly #onFailure: (error: Error) => void;
  readonly #shortcut: Shortcut | undefined;
  #failed = false;

  /** `open` is first called when the stream is needed: Node is slow to create its own. */
  constructor(open: () => Output, onFailure: (error: Error) => void = ignore, shortcut?: Shortcut) {
    this.#open = open;
    this.#onFailure = onFailure;
    this.#shortcut = shortcut;
  }

  get stream(): Output {
    return this.#open();
  }

  get isTTY(): boolean {
    return !this.#shortcut?.isRedirected() && this.stream.isTTY === true;
  }

  get columns(): number | undefined {
    return this.#shortcut?.isRedirected() ? undefined : this.stream.columns;
  }

  get env(): Writer["env"] {
    return this.#shortcut?.isRedirected() ? process.env : (this.stream.env ?? process.env);
  }

  readonly write = (data: string | Uint8Array): void => {
    if (this.#failed) return;
    if (this.#shortcut && typeof data === "string") {
      const rest = this.#shortcut.write(data);
      if (rest === undefined) return;
      data = rest;
    }
    this.stream.write(data, this.#onWritten);
    // A loop that never yields would not see the callback.
    this.#onWritten(this.stream.errored);
  };

  readonly print = (text: unknown = ""): void => {
    if (!printAbove || this.#failed || !this.isTTY) {
      this.write(`${text}\n`);
      return;
    }
    printAbove(`${text}\n`, { output: this.stream });
    this.#onWritten(this.stream.errored);
  };

  readonly drain = (): Promise<void> => drained(this.stream);

  readonly #onWritten = (error?: Error | null): void => {
    if (!error || this.#failed) return;
    this.#failed = true;
    // The same error is about to be emitted, and with no listener it would end the process.
    this.stream.on("error", ignore);
    this.#onFailure(error);
  };
}

/** Always takes a turn of the event loop, so that a loop around it can be interrupted. */
function drained(stream: Output): Promise<void> {
  return new Promise((resolve) => {
    if (!stream.writableNeedDrain) return void setImmediate(resolve);
    const done = () => {
      stream.off("drain", done).off("close", done);
      resolve();
    };
    stream.on("drain", done).on("close", done);
  });
}

/** A stream that hands each chunk to `take` before `write` returns. */
export function createSink(take: (chunk: Buffer) => void): Output {
  const { Writable } = builtin("node:stream");
  return new Writable({
    write(chunk: Buffer, _encoding, done) {
      try {
        take(chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
  });
}
