import { Interface as InterfaceClass } from "./interface";
import type { AnyCompleter, ReadLineOptions } from "./options";

/** What `createInterface` returns. */
export type Interface = InterfaceClass;

/** The class of what `createInterface` returns. As in Node, it can be called without `new`. */
export const Interface: typeof InterfaceClass = new Proxy(InterfaceClass, {
  apply: (target, _this, args) => Reflect.construct(target, args),
});

/**
 * As in `node:readline` and `node:readline/promises`.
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
  completer?: AnyCompleter,
  terminal?: boolean,
): Interface;
export function createInterface(...args: unknown[]): Interface {
  return Reflect.construct(Interface, args);
}
