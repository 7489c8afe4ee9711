import { Buffer, type Bytes } from "./buffer";
import { Emitter, type Listener } from "./emitter";

type Chunk = string | Uint8Array;
type Done = (error?: Error | null) => void;

class Stream extends Emitter {
  destroyed = false;
  errored: Error | null = null;

  destroy(error?: Error): this {
    if (this.destroyed) return this;
    this.destroyed = true;
    this.errored = error ?? null;
    queueMicrotask(() => {
      if (error) this.emit("error", error);
      this.emit("close");
    });
    return this;
  }
}

/** A stream of bytes that is fed by `push`. It flows, pauses and takes bytes back as Node's does. */
export class Readable extends Stream {
  readableFlowing: boolean | null = null;
  readableEnded = false;
  readonly readableEncoding = null;
  readonly #chunks: Bytes[] = [];
  #ending = false;

  static from(chunks: Iterable<Chunk>): Readable {
    const stream = new Readable();
    for (const chunk of [...chunks, null]) stream.push(chunk);
    return stream;
  }

  get readable(): boolean {
    return !this.readableEnded && !this.destroyed;
  }

  get readableLength(): number {
    return this.#chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  }

  override on(event: string, listener: Listener): this {
    super.on(event, listener);
    return event === "data" && this.readableFlowing !== false ? this.resume() : this;
  }

  /** `null` ends the stream. */
  push(chunk: Chunk | null, encoding?: string): boolean {
    if (chunk === null) this.#ending = true;
    else if (chunk.length > 0) this.#chunks.push(Buffer.from(chunk, encoding));
    this.#flowSoon();
    return true;
  }

  unshift(chunk: Chunk, encoding?: string): void {
    if (chunk.length > 0) this.#chunks.unshift(Buffer.from(chunk, encoding));
    this.#flowSoon();
  }

  /** All that waits, or nothing for a size of 0. */
  read(size?: number): Bytes | null {
    this.#flowSoon();
    if (size === 0 || this.#chunks.length === 0) return null;
    const bytes = Buffer.concat(this.#chunks.splice(0));
    this.emit("data", bytes);
    return bytes;
  }

  pause(): this {
    this.readableFlowing = false;
    return this;
  }

  resume(): this {
    this.readableFlowing = true;
    this.#flowSoon();
    return this;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Bytes> {
    while (!this.destroyed) {
      const bytes = this.read();
      if (bytes) yield bytes;
      else if (this.#ending) return;
      else {
        await new Promise<void>((resolve) => {
          const wake = () => {
            this.off("readable", wake).off("close", wake);
            resolve();
          };
          this.on("readable", wake).on("close", wake);
        });
      }
    }
  }

  #flowSoon(): void {
    queueMicrotask(() => {
      const flows = () => this.readableFlowing && !this.destroyed;
      while (flows() && this.#chunks.length > 0) this.emit("data", this.#chunks.shift());
      if (flows() && this.#ending) {
        this.readableEnded = true;
        this.emit("end");
        this.destroy();
      } else if (this.#chunks.length > 0 || this.#ending) this.emit("readable");
    });
  }
}

/** A stream that hands on each chunk within `write`, and so never needs to drain. */
export class Writable extends Stream {
  writableEnded = false;
  readonly writableNeedDrain = false;
  readonly #write: (chunk: Bytes, encoding: string, done: Done) => void;

  constructor(options: { write(chunk: Bytes, encoding: string, done: Done): void }) {
    super();
    this.#write = options.write;
  }

  get writable(): boolean {
    return !this.writableEnded && !this.destroyed;
  }

  write(chunk: Chunk, encoding?: string | Done, callback?: Done): boolean {
    if (typeof encoding === "function") return this.write(chunk, undefined, encoding);
    const done: Done = (error) => {
      if (callback) queueMicrotask(() => callback(error));
      if (error) this.destroy(error);
    };
    if (this.writable) this.#write(Buffer.from(chunk, encoding), "buffer", done);
    else done(new Error("The stream has closed"));
    return this.writable;
  }

  end(chunk?: Chunk): this {
    if (chunk !== undefined) this.write(chunk);
    this.writableEnded = true;
    queueMicrotask(() => {
      this.emit("finish");
      this.destroy();
    });
    return this;
  }
}
