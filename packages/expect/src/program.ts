import type { StringDecoder } from "node:string_decoder";
import { builtin } from "@ttykit/common";
import type { Channel, ChannelEvents } from "./channels/channel";
import { nodeEncoding } from "./encoding";
import { ExpectError } from "./errors";
import type { ExitStatus, Settings, Size } from "./options";

/** Called at each change in a session. `hasOutput` says that text has just joined its buffer. */
type Listener = (hasOutput: boolean) => void;

/** Where a program's decoded output goes. */
interface Receiver {
  /** The text is never empty, and never ends inside a character. */
  text(text: string): void;
  end(): void;
}

/**
 * The far end of a session: a process, a device or a peer on a stream. A channel only moves bytes
 * and reports events. This decodes the bytes and remembers the events, so that anything that waits
 * can ask how things stand and `listen` for the next change. It knows nothing of what is done with
 * the output.
 */
export class Program {
  /** What messages call it. */
  readonly name: string;
  readonly settings: Settings;
  /** The default for each wait, in milliseconds. */
  timeout: number;
  size: Size;
  status: ExitStatus | null = null;
  /** Whether the last of the output has arrived, which may be before or after the exit. */
  ended = false;
  /** Why the output ended, if a read failed. */
  failure: unknown;
  /** Set once the session's own signal has aborted. */
  abort: { reason: unknown } | undefined;
  /** While a real terminal shows the output, it answers the queries, and the emulator does not. */
  handedOver = false;
  /** Set by `readToEnd`. */
  closing = false;
  #channel: Channel | undefined;
  readonly #listeners = new Set<Listener>();
  readonly #pausedBy = new Set<object>();

  constructor(name: string, settings: Settings) {
    this.name = name;
    this.settings = settings;
    this.timeout = settings.timeout;
    this.size = settings.size;
  }

  get channel(): Channel {
    if (!this.#channel) throw new Error("The session has not been opened");
    return this.#channel;
  }

  open(opener: (events: ChannelEvents) => Channel, receiver: Receiver): void {
    const encoding = nodeEncoding(this.settings.encoding);
    const decoders: StringDecoder[] = [];
    const deliver = (text = "") => text !== "" && receiver.text(text);
    this.#channel = opener({
      data(bytes, source = 0) {
        decoders[source] ??= new (builtin("node:string_decoder").StringDecoder)(encoding);
        deliver(decoders[source].write(bytes));
      },
      exit: (status) => {
        this.status = status;
        this.notify();
      },
      end: (error) => {
        for (const decoder of decoders) deliver(decoder?.end());
        this.failure = error;
        this.ended = true;
        if (!this.channel.kill) this.status = { exitCode: null, signal: null };
        this.notify();
        receiver.end();
      },
    });
    if (this.#pausedBy.size > 0) this.#channel.pause();
  }

  /** Returns a function that stops the listening. */
  listen(listener: Listener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  notify(hasOutput = false): void {
    for (const listener of this.#listeners) listener(hasOutput);
  }

  notifySoon(): void {
    if (this.#listeners.size > 0) queueMicrotask(() => this.notify());
  }

  /** Reading stops while any reader wants a pause. That slows the program, and loses nothing. */
  setPaused(reader: object, paused: boolean): void {
    const wasPaused = this.#pausedBy.size > 0;
    if (paused && !this.closing) this.#pausedBy.add(reader);
    else this.#pausedBy.delete(reader);
    if (wasPaused === this.#pausedBy.size > 0) return;
    if (wasPaused) this.#channel?.resume();
    else this.#channel?.pause();
  }

  /** Ends all pauses for good: a program that is being closed must not stay blocked on output. */
  readToEnd(): void {
    this.closing = true;
    for (const reader of this.#pausedBy) this.setPaused(reader, false);
  }
}

export function describeStatus(status: ExitStatus): string {
  if (status.signal) return `was ended by ${status.signal}`;
  return status.exitCode === null ? "has closed" : `exited with ${status.exitCode}`;
}

export function closedError({ name, status }: Program, action: string, cause?: unknown) {
  let reason = `${name} ${status ? describeStatus(status) : "has closed"}`;
  if (cause instanceof Error && !status) reason = cause.message;
  return new ExpectError("CLOSED", `Cannot ${action}: ${reason}`, cause ? { cause } : undefined);
}
