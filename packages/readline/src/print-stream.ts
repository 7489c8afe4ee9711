import type { Writable } from "node:stream";
import { builtin } from "@ttykit/common";
import { type Output, print } from "@ttykit/terminal";

// Text with no newline is printed anyway once there is this much of it.
const LONGEST_UNFINISHED = 64 * 1024;

const bytesWritten = (output: object) => (output as { bytesWritten?: number }).bytesWritten ?? 0;

/** Shows what is written during an edit in another way. */
export interface Diversion {
  write(text: string): void;
  flush(): void;
}

/** Turns writes into whole lines above an edit, and passes them straight on when there is none. */
export class PrintStream {
  readonly stream: Writable;
  readonly #output: Output;
  #unfinished = "";
  #diversion: Diversion | undefined;
  /** The unfinished line that was passed straight on, and the output's count of bytes after it. */
  #passed = { text: "", bytes: 0 };

  constructor(output: Output, isEditing: () => boolean) {
    const { Writable } = builtin("node:stream");
    const decoder = new TextDecoder();
    this.#output = output;
    this.stream = new Writable({
      write: (chunk: Uint8Array, _encoding, done) => {
        const text = decoder.decode(chunk, { stream: true });
        if (this.#diversion) this.#diversion.write(text);
        else if (isEditing()) this.#collect(text);
        else this.#pass(this.#take(this.#unfinished.length) + text);
        done();
      },
    });
    // `console.Console` decides on colour and width from these.
    for (const name of ["isTTY", "columns", "rows"] as const) {
      Object.defineProperty(this.stream, name, { get: () => output[name] });
    }
    const terminal = output as { getColorDepth?(): number };
    Object.assign(this.stream, { getColorDepth: () => terminal.getColorDepth?.() ?? 1 });
  }

  /** Prints what is left of an unfinished line. */
  flush(): void {
    this.#diversion?.flush();
    this.#print(this.#unfinished.length);
    this.#passed.text = "";
  }

  /** Hands over the unfinished line: what the output has `shown` last, and what is `waiting`. */
  divert(diversion: Diversion | undefined): { shown: string; waiting: string } {
    const shown = this.#stillLast();
    this.#diversion = diversion;
    this.#passed.text = "";
    return { shown, waiting: this.#take(this.#unfinished.length) };
  }

  #pass(text: string): void {
    const line = this.#stillLast() + text;
    this.#output.write(text);
    const unfinished = line.slice(line.lastIndexOf("\n") + 1).slice(-LONGEST_UNFINISHED);
    this.#passed = { text: unfinished, bytes: bytesWritten(this.#output) };
  }

  #stillLast(): string {
    return this.#passed.bytes === bytesWritten(this.#output) ? this.#passed.text : "";
  }

  #collect(text: string): void {
    this.#unfinished += text;
    if (this.#unfinished.length > LONGEST_UNFINISHED) this.flush();
    else if (text.includes("\n")) this.#print(this.#unfinished.lastIndexOf("\n") + 1);
  }

  #print(length: number): void {
    if (length > 0) print(this.#take(length), { output: this.#output });
  }

  #take(length: number): string {
    const taken = this.#unfinished.slice(0, length);
    this.#unfinished = this.#unfinished.slice(length);
    return taken;
  }
}
