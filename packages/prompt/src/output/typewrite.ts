import { takeTerminal } from "@ttykit/terminal";
import { graphemes, slice, strip, width, wrap } from "@ttykit/text";
import { FORM, type ScopedSettings } from "../flow/scope";
import type { PromptSettings } from "../settings";
import { createStage } from "../stage";
import { bar, beside, innerWidth, printable, tail } from "../theme/layout";
import { log } from "./lines";

export interface TypewriteOptions extends PromptSettings {
  /** Milliseconds for each character. Default: 30. */
  delay?: number;
}

/** Prints a log line as if it were being typed. With no terminal to watch, prints it at once. */
export async function typewrite(message: string, options: TypewriteOptions = {}): Promise<void> {
  const { delay = 30, signal } = options;
  if (!(Number.isFinite(delay) && delay >= 0)) throw new RangeError("delay must be 0 ms or more");
  signal?.throwIfAborted();
  const stage = createStage(options);
  const watched = !options.unattended && !(options as ScopedSettings)[FORM]?.replaying;
  if (stage.drawable && watched && delay > 0) {
    const { setTimeout: sleep } = process.getBuiltinModule("node:timers/promises");
    const margin = bar(stage.look);
    const typed = [margin];
    const terminal = takeTerminal({
      output: stage.output,
      view: ({ rows }) => ({ lines: tail([...stage.page, ...typed], rows) }),
    });
    try {
      // Wrapped beforehand, so that no word jumps to the next row as it grows.
      for (const row of wrap(printable(message), innerWidth(stage.columns))) {
        const index = typed.push(margin) - 1;
        let column = 0;
        for (const character of graphemes(strip(row))) {
          column += width(character);
          typed[index] = beside(margin, slice(row, 0, column));
          terminal.refresh();
          await sleep(delay, undefined, { signal }).catch(() => signal?.throwIfAborted());
        }
      }
    } finally {
      terminal.close();
    }
  }
  log(message, options);
}
