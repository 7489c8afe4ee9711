import { checkOptions, type OptionRules } from "@ttykit/common";
import type { Input } from "../streams";
import { attach, stopReadingSoon } from "./reader-stack";

/** What `shareInput` reads, and where it sends the bytes. */
export interface ShareInputOptions {
  /** The stream. Default `process.stdin`. */
  input?: Input;
  /** The first `handedBack` of these bytes are another reader's leftovers, and no `data` event. */
  onData(bytes: Buffer, handedBack: number): void;
  /** The stream has ended, or has failed with this error. It may be called again. */
  onEnd(error?: unknown): void;
  /** A newer reader takes the stream. Return the bytes not yet used, and it gets them first. */
  park?(): Buffer | undefined;
  /** The newer readers have gone, and the stream is flowing. */
  unpark?(): void;
}

/** One reader's place on a stream, from `shareInput` until `close`. */
export interface InputShare {
  /** Pauses the stream, so that it does not keep the process alive. `input.resume()` undoes it. */
  pause(): void;
  /** Stops reading. The next reader, of any kind, gets `unused` before anything else. */
  close(unused?: Buffer): void;
}

const RULES: OptionRules<ShareInputOptions> = {
  input: true,
  onData: ["function"],
  onEnd: ["function"],
  park: ["function"],
  unpark: ["function"],
};

/**
 * Reads a stream's bytes in turn with holds and other reads, for code that does its own decoding.
 * The newest reader gets the bytes, and none are lost between one reader and the next.
 *
 * @example
 * ```ts
 * import { shareInput } from "@ttykit/terminal";
 *
 * const share = shareInput({
 *   onData(bytes) {
 *     console.log(`The first byte is ${bytes[0]}`);
 *     share.close(bytes.subarray(1));
 *   },
 *   onEnd: () => share.close(),
 * });
 * ```
 */
export function shareInput(options: ShareInputOptions): InputShare {
  checkOptions("shareInput", options, RULES);
  const { input = process.stdin } = options;
  return {
    close: attach(input, options),
    pause() {
      input.pause();
      stopReadingSoon(input);
    },
  };
}
