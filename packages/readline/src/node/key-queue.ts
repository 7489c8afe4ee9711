import { builtin } from "@ttykit/common";
import { decodeKeys, type Input, shareInput } from "@ttykit/terminal";
import type { Key, Settings } from "./options";

/** The arguments of one `keypress` event. A whole paste is one, and so is a flood of text. */
export interface Keypress {
  readonly text: string | undefined;
  readonly key: Key | undefined;
  readonly raw: string;
}

export const PASTED: Key = { name: "paste" };

// No hand types this many keys in one turn of the event loop.
const FLOOD = 256;

/** For each input, when its last key was a CR. An interface may close between a CR and its LF. */
let returns: WeakMap<object, number> | undefined;

/**
 * The `keypress` events of an input that the editor has not had yet. Node's own decoder makes the
 * events, so a program that has started it too sees each key once, and can emit keys of its own.
 */
export class KeyQueue {
  /** While true, another reader has the input, and its keys are not ours. */
  ignoring = false;
  readonly #input: Input;
  readonly #settings: Settings;
  #onKey: () => void;
  #keys: Keypress[] = [];
  #taken = 0;
  #paste: string[] | undefined;
  /** The text of a paste that the terminal did not bracket, gathered to be inserted at once. */
  #run = "";
  /** How many keys have come in this turn of the event loop. */
  #burst = 0;
  /** Whether the last turn was a flood, which a long paste goes on from. */
  #wasFlood = false;

  constructor(settings: Settings, onKey: () => void) {
    this.#input = settings.input as Input;
    this.#settings = settings;
    this.#onKey = onKey;
    builtin("node:readline").emitKeypressEvents(this.#input, settings as never);
    this.#input.on("keypress", this.#onKeypress);
  }

  get length(): number {
    return this.#keys.length - this.#taken;
  }

  /** Whether keys are coming too fast for each to be drawn. */
  get isFlooded(): boolean {
    return this.#burst > FLOOD || this.length > FLOOD;
  }

  /** Whether the program has `keypress` listeners of its own. */
  get isOverheard(): boolean {
    return this.#input.listenerCount("keypress") > 1;
  }

  /** Hands on the text that has been gathered. */
  flush(): void {
    if (this.#endRun()) this.#onKey();
  }

  take(): Keypress | undefined {
    const keypress = this.#keys[this.#taken];
    if (++this.#taken >= this.#keys.length) this.#clear();
    return keypress;
  }

  /** Adds what another reader left over, which the decoder has seen already. */
  handBack(bytes: Buffer): void {
    for (const { name, text, raw } of decodeKeys(bytes.toString())) {
      const isPaste = name === "paste";
      this.#keys.push({ text, key: isPaste ? PASTED : { sequence: raw }, raw });
    }
  }

  takeRest(): Buffer {
    this.#endRun();
    const rest = this.#keys.slice(this.#taken).map(({ raw }) => raw);
    this.#clear();
    return Buffer.from(rest.join(""));
  }

  /** The decoder goes on to the end of its read. Keys that nobody hears go back to the input. */
  close(): void {
    const input = this.#input;
    input.off("keypress", this.#onKeypress);
    if (this.#burst === 0 || input.readable === undefined) return;
    const collect = (text: string | undefined, key: Key | undefined) => {
      if (!this.isOverheard) this.#onKeypress(text, key);
    };
    this.#onKey = () => {};
    input.on("keypress", collect);
    process.nextTick(() => {
      input.off("keypress", collect);
      const rest = this.takeRest();
      if (rest.length > 0) shareInput({ input, onData() {}, onEnd() {} }).close(rest);
    });
  }

  #endRun(): boolean {
    const text = this.#run;
    this.#run = "";
    if (text !== "") this.#keys.push({ text, key: undefined, raw: text });
    return text !== "";
  }

  readonly #endTurn = (): void => {
    this.#wasFlood = this.#burst > FLOOD;
    this.#burst = 0;
    this.flush();
  };

  #clear(): void {
    this.#keys = [];
    this.#taken = 0;
  }

  readonly #onKeypress = (text: string | undefined, key: Key | undefined): void => {
    if (this.ignoring) return;
    if (this.#burst++ === 0) process.nextTick(this.#endTurn);
    if (this.#endsCrlf(key)) return;
    const raw = key?.sequence ?? "";
    const isText = raw >= " " && raw !== "\x7f";
    if (isText && this.#burst > (this.#wasFlood ? 1 : FLOOD) && !this.#paste && !this.isOverheard) {
      this.#run += raw;
      return;
    }
    this.#endRun();
    // A lone Ctrl-C is the way out of a paste whose end was lost.
    if (raw === "\x03" && this.#burst === 1) this.#paste = undefined;
    if (key?.name === "paste-start") this.#paste = [];
    this.#paste?.push(raw);
    if (!this.#paste) this.#keys.push({ text, key, raw });
    else if (key?.name === "paste-end") {
      this.handBack(Buffer.from(this.#paste.join("")));
      this.#paste = undefined;
    } else return;
    this.#onKey();
  };

  #endsCrlf(key: Key | undefined): boolean {
    returns ??= new WeakMap();
    const returnedAt = returns.get(this.#input);
    if (key?.name === "return") returns.set(this.#input, Date.now());
    else if (returnedAt !== undefined) returns.delete(this.#input);
    if (key?.name !== "enter" || returnedAt === undefined) return false;
    return this.#burst > 1 || Date.now() - returnedAt <= this.#settings.crlfDelay;
  }
}
