import { checkOptions } from "@ttykit/common";
import { screenOwners } from "../shared-state";
import { OUTPUT_RULES, type OutputOptions, screenOf } from "../streams";

/**
 * Writes a line. If a frame is live on that terminal, the line goes above it.
 *
 * @example
 * ```ts
 * import { print } from "@ttykit/terminal";
 *
 * print("Download finished");
 * print("The disk is nearly full", { output: process.stderr });
 * ```
 */
export function print(text: string, options: OutputOptions = {}): void {
  checkOptions("print", options, OUTPUT_RULES);
  const { output = process.stdout } = options;
  const lines = text.endsWith("\n") ? text : `${text}\n`;
  if (!screenOwners().get(screenOf(output))?.at(-1)?.printAbove(lines)) output.write(lines);
}
