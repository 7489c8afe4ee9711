import type { Output } from "@ttykit/terminal";

const mark = (text: string) => `\x1b]133;${text}\x07`;

/**
 * The prompt marks (OSC 133) that lie between two edits: where a command's output starts, and where
 * it ends. Those around the prompt are part of its frame.
 */
export class CommandMarks {
  /** The stream on which a command is running. */
  #running: Output | undefined;

  start(output: Output): void {
    this.#running = output;
    output.write(mark("C"));
  }

  end(status?: number): void {
    const output = this.#running;
    this.#running = undefined;
    if (output?.writable) output.write(mark(status === undefined ? "D" : `D;${status}`));
  }
}
