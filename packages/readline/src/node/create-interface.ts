import { Interface } from "./interface";
import type { Completer, ReadLineOptions } from "./options";

/** As in `node:readline/promises`. */
export function createInterface(options: ReadLineOptions): Interface;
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
