import { checkDuration, checkOptions } from "@ttykit/common";
import { InterruptError } from "../errors";
import type { Key } from "../keys/key";
import { rawMode, suspend } from "../modes";
import { streamRules } from "../options";
import { type Input, isOwnTerminal } from "../streams";
import { KeyReader } from "./key-reader";

/** The options of `readKey` and `readKeys`. */
export interface ReadKeyOptions {
  /** Where keys come from. Default `process.stdin`. */
  input?: Input;
  /** Aborting it rejects the read with the signal's reason. */
  signal?: AbortSignal;
  /** With `false`, Ctrl-C and Ctrl-Z are keys like any other. Default true. */
  signalKeys?: boolean;
}

interface TimedOptions extends ReadKeyOptions {
  /** How long to wait, in milliseconds. 0 takes a key only if one is ready. Default `Infinity`. */
  timeout?: number;
}

interface UntimedOptions extends ReadKeyOptions {
  /** Without a timeout, the result is never `undefined`. */
  timeout?: undefined;
}

const RULES = streamRules<TimedOptions>({
  input: true,
  signal: true,
  signalKeys: true,
  timeout: true,
});
const MAX_TIMER = 2 ** 31 - 1;

/**
 * Reads one key in raw mode: `null` at the end of input, and `undefined` once `timeout` has passed
 * (0 takes a key only if one is ready). Ctrl-C rejects with `InterruptError`.
 *
 * @example
 * ```ts
 * import { readKey } from "@ttykit/terminal";
 *
 * const key = await readKey();
 * if (key?.name === "y") console.log("Yes");
 * ```
 */
export function readKey(options?: UntimedOptions): Promise<Key | null>;
/** Reads one key in raw mode, or gives `undefined` once `timeout` milliseconds have passed. */
export function readKey(options: TimedOptions): Promise<Key | null | undefined>;
export function readKey(options: TimedOptions = {}): Promise<Key | null | undefined> {
  checkOptions("readKey", options, RULES);
  return nextKey(options);
}

function nextKey(options: TimedOptions): Promise<Key | null | undefined> {
  const { input = process.stdin, signal, signalKeys = true } = options;
  const { timeout = Number.POSITIVE_INFINITY } = options;
  return new Promise((resolve, reject) => {
    // A number in a string, as from an environment variable, will do.
    checkDuration("timeout", timeout >= 0 ? Number(timeout) : timeout);
    signal?.throwIfAborted();
    const mode = rawMode(input);
    const reader = new KeyReader(input, {
      onKey(key) {
        if (signalKeys && key.name === "ctrl+c") throw new InterruptError();
        if (signalKeys && key.name === "ctrl+z" && isOwnTerminal(input)) suspend();
        else finish(() => resolve(key));
      },
      onEnd: (error) => finish(() => (error ? reject(error) : resolve(null))),
    });
    const onAbort = () => finish(() => reject(signal?.reason));
    signal?.addEventListener("abort", onAbort);

    // The immediate lets one round of I/O run, and a key that has begun to arrive is let finish.
    const expire = () =>
      setImmediate(() => {
        if (finished) return;
        if (reader.midKey) timer = setTimeout(expire, 10);
        else finish(() => resolve(undefined));
      });
    let timer = timeout <= MAX_TIMER ? setTimeout(expire, timeout) : undefined;
    let finished = false;

    function finish(settle: () => void): void {
      finished = true;
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
      reader.close();
      mode.close();
      settle();
    }
  });
}

/**
 * Yields keys until the input ends or the loop is left. The terminal stays raw between keys.
 *
 * @example
 * ```ts
 * import { readKeys } from "@ttykit/terminal";
 *
 * for await (const { name } of readKeys()) {
 *   if (name === "q") break;
 *   console.log(name);
 * }
 * ```
 */
export async function* readKeys(options: ReadKeyOptions = {}): AsyncGenerator<Key, void> {
  checkOptions("readKeys", options, RULES);
  const mode = rawMode(options.input);
  try {
    for (let key = await nextKey(options); key; key = await nextKey(options)) yield key;
  } finally {
    mode.close();
  }
}
