import { Interface } from "./interface";
import type { Completer, ReadLineOptions } from "./options";

/**
 * As in `node:readline/promises`.
 *
 * @example
 * ```ts
 * import { createInterface } from "@ttykit/readline/node";
 *
 * const rl = createInterface({ input: process.stdin, output: process.stdout });
 * console.log(await rl.question("Name: "));
 * rl.close();
 * ```
 */
export function createInterface(options: ReadLineOptions): Interface;
/** The same, with the options as arguments. */
export function createInterface(
  input: NodeJS.ReadableStream,
  output?: NodeJS.WritableStream,
  completer?: Completer,
  terminal?: boolean,
): Interface;
export function createInterface(
  input: ReadLineOptions | NodeJS.ReadableStream,
  output?: NodeJS.WritableStream,
  completer?: Completer,
  terminal?: boolean,
): Interface {
  const positional = typeof input !== "object" || input === null || !("input" in input);
  return new Interface(positional ? { input, output, completer, terminal } : input);
}
