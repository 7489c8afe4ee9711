import { InterruptError } from "../errors";
import type { Key } from "../keys/key";
import { rawMode, suspend } from "../modes";
import { type Input, isOwnTerminal } from "../streams";
import { KeyReader } from "./key-reader";

export interface ReadKeyOptions {
  /** Default `process.stdin`. */
  input?: Input;
  signal?: AbortSignal;
  /** With `false`, Ctrl-C and Ctrl-Z are keys like any other. */
  signalKeys?: boolean;
}

const MAX_TIMER = 2 ** 31 - 1;

/**
 * Reads one key in raw mode: `null` at the end of input, and `undefined` once `timeout` has passed
 * (0 takes a key only if one is ready). Ctrl-C rejects with `InterruptError`.
 */
export function readKey(options?: ReadKeyOptions & { timeout?: undefined }): Promise<Key | null>;
export function readKey(
  options: ReadKeyOptions & { timeout?: number },
): Promise<Key | null | undefined>;
export function readKey(
  options: ReadKeyOptions & { timeout?: number } = {},
): Promise<Key | null | undefined> {
  const { input = process.stdin, signal, signalKeys = true } = options;
  const { timeout = Number.POSITIVE_INFINITY } = options;
  return new Promise((resolve, reject) => {
    if (!(timeout >= 0)) throw new RangeError(`The timeout must be 0 or more, not ${timeout}`);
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

/** Yields keys until the input ends or the loop is left. The terminal stays raw between keys. */
export async function* readKeys(options: ReadKeyOptions = {}): AsyncGenerator<Key, void> {
  const mode = rawMode(options.input);
  try {
    for (let key = await readKey(options); key; key = await readKey(options)) yield key;
  } finally {
    mode.close();
  }
}
