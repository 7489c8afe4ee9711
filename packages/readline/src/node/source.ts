import { type Input, type InputShare, shareInput } from "@ttykit/terminal";
import type { Keyboard } from "./keyboard";
import { LineBuffer } from "./line-buffer";
import type { Settings } from "./options";

export interface SourceHost {
  readonly settings: Settings;
  /** Something has come, or the input has ended. */
  update(): void;
  onError(error: unknown): void;
}

/**
 * An interface's input: the lines that have come and are not yet taken, and whether more may come.
 * It takes turns with the other readers of the stream, so a prompt can run while an interface is
 * open, and what one has not used goes to the next.
 */
export class Source {
  /** Set by the interface on a terminal, where lines come from the edit. */
  keyboard: Keyboard | undefined;
  /** Lines that were typed before anything asked for them. */
  readonly typed: string[] = [];
  readonly piped = new LineBuffer();
  ended = false;
  readonly #host: SourceHost;
  readonly #input: Input;
  #share: InputShare | undefined;
  #flowing = true;
  #parked = false;

  constructor(host: SourceHost) {
    this.#host = host;
    this.#input = host.settings.input as Input;
    this.#attach();
  }

  get hasLine(): boolean {
    return this.piped.hasLine || this.typed.length > 0;
  }

  /** Whether the program listens to the stream too, and so needs it to flow. */
  get isOverheard(): boolean {
    return this.keyboard?.isOverheard ?? this.#input.listenerCount("data") > 1;
  }

  take(): string | undefined {
    return this.keyboard ? this.typed.shift() : this.piped.take();
  }

  setFlowing(flowing: boolean): void {
    if (flowing === this.#flowing || this.#parked || !this.#share) return;
    this.#flowing = flowing;
    if (flowing) this.#input.resume();
    else this.#share.pause();
  }

  /** Takes the stream back from a newer reader. */
  comeForward(): void {
    if (!this.#parked || !this.#share) return;
    this.#share.close();
    this.#attach();
  }

  /** With `keep`, the lines that have come stay here, and otherwise they go back to the stream. */
  close(keep: boolean): void {
    const share = this.#share;
    this.setFlowing(false);
    this.#share = undefined;
    if (!keep) this.typed.length = 0;
    const rest = keep ? undefined : this.#takeRest();
    share?.close(rest);
  }

  #takeRest(): Buffer {
    return (this.keyboard?.keys ?? this.piped).takeRest();
  }

  #setParked(parked: boolean): void {
    this.#parked = parked;
    this.#flowing = true;
    if (this.keyboard) this.keyboard.keys.ignoring = parked;
  }

  #attach(): void {
    this.#setParked(false);
    this.#share = shareInput({
      input: this.#input,
      onData: (bytes, handedBack) => this.#onData(bytes, handedBack),
      // The interface has its own listener for errors.
      onEnd: (error) => error === undefined && this.#onEnd(),
      park: () => {
        this.#setParked(true);
        this.ended = false;
        return this.#takeRest();
      },
      unpark: () => {
        this.#setParked(false);
        process.nextTick(() => this.#host.update());
      },
    });
  }

  #onData(chunk: Uint8Array, handedBack: number): void {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
    if (this.keyboard) {
      // Fresh bytes come as `keypress` events.
      if (handedBack === 0) return;
      this.keyboard.keys.handBack(bytes.subarray(0, handedBack));
    } else {
      try {
        this.piped.read(bytes, this.#input.readableEncoding, this.#host.settings.crlfDelay);
      } catch (error) {
        this.#host.onError(error);
      }
    }
    this.#host.update();
  }

  #onEnd(): void {
    this.keyboard?.keys.flush();
    this.ended = true;
    this.piped.end();
    this.#host.update();
  }
}
