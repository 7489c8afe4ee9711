import { type Decoded, decodeKeys, KeyDecoder } from "../keys/decoder";
import type { Key } from "../keys/key";
import type { Input } from "../streams";
import { attach, type Detach } from "./reader-stack";

export interface KeyListener {
  onKey(key: Key): void;
  /** The keys of one read have been delivered. `flood` says that more is probably on its way. */
  onBatch?(flood: boolean): void;
  onReport?(text: string): void;
  onPasteOverflow?(): void;
  /** Input ended, or a callback threw. The reader is closed by then. */
  onEnd(error?: unknown): void;
}

/** How long a lone Esc waits to become a sequence. */
const ESCAPE_WAIT = 50;
/** How long a sequence or character that has plainly begun waits for the rest. */
const SEQUENCE_WAIT = 500;
/** After this much silence inside a paste, a lone Ctrl-C is a way out of it. */
const PASTE_STALL = 1000;
const FLOOD_BYTES = 1024;
const CTRL_C = 0x03;
const ESCAPE = 0x1b;
/** The most bytes that a keyboard protocol sends for one key. */
const LONGEST_KEY = 32;

function isLoneInterrupt(bytes: Buffer): boolean {
  const keys = bytes.length <= LONGEST_KEY ? decodeKeys(bytes.toString()) : [];
  return keys.length === 1 && keys[0]?.name === "ctrl+c";
}

/**
 * Delivers a stream's keys, and leaves in the stream those that it had not delivered at `close`. It
 * is the edge around the pure `KeyDecoder`, and adds what needs a clock: only a wait can tell the
 * Esc key from the start of a sequence.
 */
export class KeyReader {
  readonly #listener: KeyListener;
  readonly #decoder: KeyDecoder;
  readonly #detach: Detach;
  #timer: NodeJS.Timeout | undefined;
  #lastRead = 0;
  #ending: { error?: unknown } | undefined;
  #paused = false;
  #delivering = false;
  #closed = false;

  constructor(input: Input, listener: KeyListener, pasteLimit?: number) {
    this.#listener = listener;
    this.#decoder = new KeyDecoder(pasteLimit);
    this.#detach = attach(input, {
      onData: (bytes) => this.#onData(bytes),
      onEnd: (error) => {
        this.#ending = { error };
        this.#deliver(true);
      },
    });
  }

  /** Whether a key has begun to arrive, and will be delivered shortly. */
  get midKey(): boolean {
    return this.#timer !== undefined;
  }

  takeText(): string {
    return this.#decoder.takeText();
  }

  pause(): void {
    this.#paused = true;
  }

  resume(): void {
    this.#paused = false;
    queueMicrotask(() => this.#deliver(this.#ending !== undefined));
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#detach(this.#decoder.takeRest());
  }

  #onData(bytes: Buffer): void {
    const decoder = this.#decoder;
    if (decoder.inPaste) {
      const stalled = Date.now() - this.#lastRead > PASTE_STALL;
      if (stalled && isLoneInterrupt(bytes)) decoder.takeRest();
    }
    decoder.write(bytes);
    // Under a keyboard protocol, Ctrl-C is a sequence.
    if (this.#paused && (bytes.includes(CTRL_C) || bytes.includes(ESCAPE))) this.#skipToInterrupt();
    this.#deliver(false, bytes.length >= FLOOD_BYTES);
    if (decoder.inPaste) this.#lastRead = Date.now();
  }

  /** Ctrl-C overtakes a pause and discards the keys before it, as the terminal driver's does. */
  #skipToInterrupt(): void {
    const decoder = this.#decoder;
    const waiting = decoder.takeRest();
    decoder.write(waiting);
    for (let decoded = decoder.next(); decoded; decoded = decoder.next()) {
      if (decoded.kind === "key" && decoded.key.name === "ctrl+c") {
        this.#dispatch(decoded);
        return;
      }
    }
    decoder.takeRest();
    decoder.write(waiting);
  }

  #deliver(final: boolean, flood = false): void {
    if (this.#delivering || this.#closed) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#delivering = true;
    let delivered = false;
    while (!this.#paused && !this.#closed) {
      const decoded = this.#decoder.next(final);
      if (!decoded) break;
      delivered = true;
      this.#dispatch(decoded);
    }
    this.#delivering = false;

    if (delivered && !this.#closed) this.#listener.onBatch?.(flood);
    if (this.#paused || this.#closed) return;
    if (this.#ending) this.#end(this.#ending.error);
    else if (this.#decoder.waiting > 0 && !this.#decoder.inPaste) this.#waitForRest();
  }

  #waitForRest(): void {
    const waiting = this.#decoder.takeRest();
    this.#decoder.write(waiting);
    const isWholeKey = /^\x1b[\x1b\]P_]?$/.test(waiting.toString("latin1", 0, 3));
    const timer = setTimeout(
      // Timers run before I/O. If the process was busy, the rest may be there to read already.
      () => setImmediate(() => this.#timer === timer && this.#deliver(true)),
      isWholeKey ? ESCAPE_WAIT : SEQUENCE_WAIT,
    );
    this.#timer = timer;
  }

  #dispatch(decoded: Decoded): void {
    try {
      if (decoded.kind === "key") this.#listener.onKey(decoded.key);
      else if (decoded.kind === "report") this.#listener.onReport?.(decoded.text);
      else this.#listener.onPasteOverflow?.();
    } catch (error) {
      this.#end(error);
    }
  }

  #end(error: unknown): void {
    this.close();
    this.#listener.onEnd(error);
  }
}
