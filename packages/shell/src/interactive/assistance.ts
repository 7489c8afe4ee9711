import type { ReadOptions } from "@ttykit/readline";
import { terminalSize } from "@ttykit/terminal";
import { createStyler, sanitize, truncate } from "@ttykit/text";
import { complete } from "../assist/complete";
import { highlight } from "../assist/highlight";
import { hintAt } from "../assist/hint";
import { outputOf, type Runtime } from "../run/runtime";

/** A longer line is not parsed at each key. */
const ASSISTED_LENGTH = 10_000;

/** Completion, colours and the hint, for one read. */
export function assistance(runtime: Runtime): ReadOptions {
  const output = outputOf(runtime);
  const style = createStyler(output);
  const assist = <T>(text: string, work: () => T): T | undefined => {
    try {
      return text.length <= ASSISTED_LENGTH ? work() : undefined;
    } catch {
      // The app's own functions may throw. That is reported if the line is run.
      return undefined;
    }
  };
  return {
    complete: ({ line, cursor, signal }) => complete(runtime, line, cursor, signal),
    highlight: (text) => assist(text, () => highlight(runtime, text, text.length)) ?? [],
    hint({ text, cursor, error }) {
      if (error !== undefined) return style("red", sanitize(error));
      const hint = assist(text, () => hintAt(runtime, text, cursor));
      if (!hint) return undefined;
      const parts = hint.usage.map(({ text, slot }) =>
        style(slot && slot === hint.slot ? "bold" : "dim", sanitize(text)),
      );
      const line = `${parts.join(" ")}  ${style("dim", sanitize(hint.about))}`;
      return truncate(line.trim(), terminalSize(output).columns - 1);
    },
  };
}
