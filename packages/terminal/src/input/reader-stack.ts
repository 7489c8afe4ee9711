import { guardExitAfterHangUp, stayKillable } from "@ttykit/exit-hook";
import { inputReaders, type Reader, type Readers } from "../shared-state";
import { type Input, isOwnTerminal } from "../streams";

/** Stops reading, and hands back the bytes that were not used. */
export type Detach = (unused?: Buffer) => void;

/**
 * Feeds a stream to a reader, never during this call. The newest reader gets the data. When the
 * last one detaches, unused bytes go back into the stream, where any other code can read them, and
 * the stream no longer keeps the process alive.
 */
export function attach(input: Input, reader: Reader): Detach {
  stayKillable();
  const readers = inputReaders().get(input) ?? new ReaderStack(input);
  inputReaders().set(input, readers);
  readers.add(reader);
  return (unused) => readers.remove(reader, unused);
}

/**
 * stdin stops reading on its `pause` event, but the stream's read-ahead starts it again when the
 * pause came from a `data` listener. An open pipe would then keep the process alive.
 */
export function stopReadingSoon(input: Input): void {
  stopping ??= new WeakSet();
  if (stopping.has(input)) return;
  stopping.add(input);
  setImmediate(() => {
    stopping?.delete(input);
    if (!input.readableFlowing && input.listenerCount("readable") === 0) input.emit("pause");
  });
}

let stopping: WeakSet<Input> | undefined;

/**
 * The one listener on an input stream, and the readers that wait behind it. Were each reader to
 * listen for itself, nested questions would all get every key, and what one had read too far would
 * be lost to the next.
 */
class ReaderStack implements Readers {
  readonly #input: Input;
  readonly #readers: Reader[] = [];
  readonly #parked = new Set<Reader>();
  /** Bytes for the next reader. A stream that has ended takes nothing back, so they stay here. */
  #unused: Buffer | undefined;
  #ending: { error?: unknown } | undefined;
  #wasFlowing: boolean | null = null;

  constructor(input: Input) {
    this.#input = input;
  }

  add(reader: Reader): void {
    const input = this.#input;
    if (input.readableEnded || input.destroyed) this.#ending ??= {};
    const older = this.#readers.at(-1);
    this.#readers.push(reader);
    if (older) {
      this.#parked.add(older);
      this.#putBack(older.park?.());
    } else {
      this.#wasFlowing = input.readableFlowing;
      input.on("data", this.#onData).on("error", this.#onError);
      input.on("end", this.#onEnd).on("close", this.#onEnd);
    }
    input.resume();
    if (this.#unused || this.#ending) queueMicrotask(this.#deliver);
  }

  remove(reader: Reader, unused?: Buffer): void {
    const index = this.#readers.indexOf(reader);
    if (index < 0) return;
    this.#readers.splice(index, 1);
    this.#parked.delete(reader);
    this.#putBack(unused);
    if (this.#readers.length === 0) this.#release();
    else if (index === this.#readers.length) this.#input.resume();
    if (this.#readers.length > 0) queueMicrotask(this.#deliver);
  }

  #putBack(bytes: Buffer | undefined): void {
    if (bytes?.length) this.#unused = this.#unused ? Buffer.concat([bytes, this.#unused]) : bytes;
  }

  #release(): void {
    const input = this.#input;
    input.off("data", this.#onData).off("error", this.#onError);
    input.off("end", this.#onEnd).off("close", this.#onEnd);
    if (this.#ending) return;

    // Another listener has seen these bytes already, and must not get them twice.
    if (this.#wasFlowing && input.listenerCount("data") > 0) return;
    input.pause();
    // A bare event emitter takes nothing back either.
    if (this.#unused && typeof input.unshift === "function") {
      const encoding = input.readableEncoding ?? undefined;
      input.unshift(encoding ? this.#unused.toString(encoding) : this.#unused, encoding);
      this.#unused = undefined;
    }
    // Back to "never read", in which adding a `data` listener starts the flow.
    if (this.#wasFlowing === null) Reflect.set(input, "readableFlowing", null);
    stopReadingSoon(input);
  }

  readonly #onData = (chunk: Buffer | string): void => {
    const bytes =
      typeof chunk === "string"
        ? Buffer.from(chunk, this.#input.readableEncoding ?? "utf8")
        : chunk;
    this.#unused = this.#unused ? Buffer.concat([this.#unused, bytes]) : bytes;
    this.#deliver(bytes.length);
  };

  readonly #onEnd = (): void => this.#end({});

  readonly #onError = (error: NodeJS.ErrnoException): void => {
    // These are how a terminal or a socket says that the other side has gone.
    const hungUp = error.code === "EIO" || error.code === "ECONNRESET";
    this.#end(hungUp ? {} : { error });
  };

  #end(ending: { error?: unknown }): void {
    this.#ending ??= ending;
    if (isOwnTerminal(this.#input)) guardExitAfterHangUp();
    this.#deliver();
  }

  readonly #deliver = (fresh = 0): void => {
    const reader = this.#readers.at(-1);
    if (!reader) return;
    if (this.#parked.delete(reader)) reader.unpark?.();
    const bytes = this.#unused;
    this.#unused = undefined;
    if (bytes) reader.onData(bytes, bytes.length - fresh);
    if (this.#ending && this.#readers.at(-1) === reader) reader.onEnd(this.#ending.error);
  };
}
