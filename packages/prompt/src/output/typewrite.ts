import { builtin } from "@ttykit/common";
import { takeTerminal } from "@ttykit/terminal";
import { graphemes, slice, strip, width } from "@ttykit/text";
import { createIO } from "../io";
import { type AddedRules, checkSettings } from "../options";
import { FORM, type ScopedSettings } from "../scope";
import type { PromptSettings } from "../settings";
import { bar, beside, innerWidth, printable, tail, wrapWhole } from "../theme/layout";
import { noteWait } from "../waiting";
import { writeLog } from "./lines";

/** The options of `typewrite`. */
export interface TypewriteOptions extends PromptSettings {
  /** Milliseconds for each character. Default: 30. */
  delay?: number;
}

const TYPEWRITE_RULES: AddedRules<TypewriteOptions> = { delay: true };

/**
 * Prints a log line as if it were being typed. With no terminal to watch, prints it at once.
 *
 * @example
 * ```ts
 * import { typewrite } from "@ttykit/prompt";
 *
 * await typewrite("Welcome aboard", { delay: 20 });
 * ```
 */
export async function typewrite(message: string, options: TypewriteOptions = {}): Promise<void> {
  checkSettings("typewrite", options, TYPEWRITE_RULES);
  const { delay = 30, signal } = options;
  if (!(Number.isFinite(delay) && delay >= 0)) throw new RangeError("delay must be 0 ms or more");
  signal?.throwIfAborted();
  const io = createIO(options);
  const watched = !options.unattended && !(options as ScopedSettings)[FORM]?.replaying;
  if (io.drawable && watched && delay > 0) {
    const { setTimeout: sleep } = builtin("node:timers/promises");
    const margin = bar(io.look);
    const typed = [margin];
    const terminal = takeTerminal({
      output: io.output,
      captureOutput: io.captureOutput,
      view: ({ rows }) => ({ lines: tail([...io.page, ...typed], rows) }),
    });
    try {
      // Wrapped beforehand, so that no word jumps to the next row as it grows.
      for (const row of wrapWhole(printable(message), innerWidth(io.columns))) {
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
      noteWait(io.output);
    }
  }
  writeLog(message, options);
}
