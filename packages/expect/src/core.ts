import type { StringDecoder } from "node:string_decoder";
import type { Channel, ChannelEvents } from "./channels/channel";
import { nodeEncoding } from "./encoding";
import type { TextQueue } from "./matching/text-queue";
import { Unread } from "./matching/unread";
import type { ExitStatus, Settings, Size } from "./options";
import type { Emulator } from "./screen/emulator";
import { Modes } from "./screen/modes";
import { Sender } from "./sending/sender";
import { Secrets } from "./watching/secrets";
import { Transcript } from "./watching/transcript";

/** Output that has just joined the buffer: as it came, and as it joined the stripped view. */
export interface Arrival {
  readonly text: string;
  readonly plain: string;
}

/** Called with new output, or with nothing when anything else about the session has changed. */
type Listener = (arrival?: Arrival) => void;

const EXCERPT = 400;
// Dropping in large steps keeps the searches that follow each drop linear in total.
const KEPT_ON_OVERFLOW = 0.75;

/** The state of a session, and the path that its output takes. */
export class Core {
  readonly unread = new Unread();
  readonly secrets = new Secrets();
  readonly modes = new Modes();
  readonly sender = new Sender(this);
  readonly transcript: Transcript;
  /** While there is one of these, output goes to them and not to the buffer. */
  readonly taps = new Set<(text: string) => void>();
  readonly name: string;
  readonly settings: Settings;
  timeout: number;
  size: Size;
  emulator: Emulator | undefined;
  status: ExitStatus | null = null;
  ended = false;
  /** Why the output ended, if a read failed. */
  failure: unknown;
  /** Set once the session's own signal has aborted. */
  abort: { reason: unknown } | undefined;
  /** While a real terminal shows the output, it answers the queries, and the emulator does not. */
  handedOver = false;
  #channel: Channel | undefined;
  readonly #listeners = new Set<Listener>();
  readonly #decoders: StringDecoder[] = [];
  readonly #holds = new Set<object>();
  #closing = false;

  constructor(name: string, settings: Settings) {
    this.name = name;
    this.settings = settings;
    this.timeout = settings.timeout;
    this.size = settings.size;
    this.transcript = new Transcript(this);
  }

  get channel(): Channel {
    if (!this.#channel) throw new Error("The session has not been opened");
    return this.#channel;
  }

  get overLimit(): boolean {
    return this.unread.length > this.settings.limit;
  }

  /** Whether reading has stopped until some of the buffer is consumed. */
  get full(): boolean {
    return this.overLimit && this.settings.overflow === "fail" && !this.#closing;
  }

  open(opener: (events: ChannelEvents) => Channel): void {
    this.#channel = opener({
      data: (bytes, source = 0) => this.#receive(bytes, source),
      exit: (status) => {
        this.status = status;
        this.notify();
      },
      end: (error) => this.#end(error),
    });
    if (this.#holds.size > 0) this.#channel.pause();
  }

  listen(listener: Listener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  notify(arrival?: Arrival): void {
    for (const listener of this.#listeners) listener(arrival);
  }

  /** Reading stops while any holder has a hold, which slows the program down and loses nothing. */
  hold(holder: object, held: boolean): void {
    const before = this.#holds.size > 0;
    if (held && !this.#closing) this.#holds.add(holder);
    else this.#holds.delete(holder);
    if (before === this.#holds.size > 0) return;
    if (before) this.#channel?.resume();
    else this.#channel?.pause();
  }

  /** A program that is being closed must not be left blocked on its output. */
  releaseHolds(): void {
    this.#closing = true;
    for (const holder of this.#holds) this.hold(holder, false);
  }

  consume(count: number, strip: boolean): void {
    this.unread.consume(count, strip);
    this.#edited();
  }

  replaceBuffer(text: string): void {
    this.unread.replace(text);
    this.#edited();
  }

  /** The end of a range of the buffer, short enough for a message, with secrets masked. */
  excerpt(view: TextQueue, start: number, end: number): string {
    const from = Math.max(start, end - EXCERPT);
    const masked = this.secrets.maskRange(view, from, end, this.unread.preceding);
    return from > start ? `…${masked}` : masked;
  }

  #edited(): void {
    this.hold(this.unread, this.full);
    // Later, so that other waits see an arrival before they see what a match left of it.
    if (this.#listeners.size > 0) queueMicrotask(() => this.notify());
  }

  #receive(bytes: Buffer, source: number): void {
    this.#decoders[source] ??= new (process.getBuiltinModule("node:string_decoder").StringDecoder)(
      nodeEncoding(this.settings.encoding),
    );
    this.#deliver(this.#decoders[source].write(bytes));
  }

  #deliver(text: string): void {
    if (text === "") return;
    this.modes.read(text);
    this.transcript.output(text);
    this.emulator?.write(text);
    const tapped = this.taps.size > 0;
    if (tapped) this.unread.skip(text);
    for (const tap of this.taps) tap(text);
    this.notify(tapped ? undefined : { text, plain: this.unread.push(text) });
    if (this.full) this.hold(this.unread, true);
    else if (this.overLimit)
      this.unread.keepLast(Math.ceil(this.settings.limit * KEPT_ON_OVERFLOW));
  }

  #end(error: unknown): void {
    for (const decoder of this.#decoders) this.#deliver(decoder?.end() ?? "");
    this.failure = error;
    this.ended = true;
    if (!this.channel.kill) this.status = { exitCode: null, signal: null };
    this.notify();
    this.transcript.end();
  }
}

const cores = new WeakMap<object, Core>();

export function register(session: object, core: Core): void {
  cores.set(session, core);
}

export function findCore(value: object): Core | undefined {
  return cores.get(value);
}

export function coreOf(session: object): Core {
  const core = cores.get(session);
  if (!core) throw new TypeError("Expected a session from spawn or attach");
  return core;
}
